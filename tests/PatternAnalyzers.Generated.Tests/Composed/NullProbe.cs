namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>
/// Asks the compiler whether a switched value may be null. A null test among a switch's own patterns changes the
/// answer, so this compiles a copy of the method that dereferences the value in place of the switch.
/// </summary>
internal static class NullProbe
{
    /// <summary>Returns the files whose copy gets CS8602, or CS8629 for a nullable value type.</summary>
    public static HashSet<SwitchFile> FilesWhereCompilerWarns(ComposedBatch batch)
    {
        var twins = batch
            .Files.Where(file => batch.Model.World.HasAnnotations && MightWarn(file.Switch))
            .ToDictionary(file => file, file => Twin(file.Switch, batch.Model));
        var project = batch.EmptyProject.AddSyntaxTrees(twins.Values);
        return [.. twins.Keys.Where(file => Warns(project, twins[file], Dereference(file.Switch)))];
    }

    // A test can make the compiler doubt a value whose declared type excludes null.
    private static bool MightWarn(ComposedSwitch subject) =>
        subject
            is { SwitchesOnOwner: false, Tested.Root.Use.IsNullable: true }
                or { SwitchesOnOwner: false, Tested.Root.Type.IsValueType: false, EarlierTest: not null };

    private static string Dereference(ComposedSwitch subject) =>
        subject.Switched + (subject.Tested.Root.Type.IsValueType ? ".Value" : "") + ".GetHashCode()";

    private static SyntaxTree Twin(ComposedSwitch subject, ComposedModel model) =>
        model.Parse(subject.Name, ComposedSwitchWriter.WriteReturning(subject, Dereference(subject)));

    private static bool Warns(Compilation project, SyntaxTree twin, string dereference)
    {
        var start = twin.ToString().LastIndexOf(dereference, StringComparison.Ordinal);
        return project
            .GetSemanticModel(twin)
            .GetMethodBodyDiagnostics(new(start, dereference.Length))
            .Any(warning => warning.Id is "CS8602" or "CS8629" && warning.Location.SourceSpan.Start == start);
    }
}
