using System.Globalization;
using PatternAnalyzers.Generated.Tests.Checks;

namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>Checks that the reports on a switch do not depend on where its types are declared.</summary>
/// <param name="batch">The switches.</param>
/// <param name="diagnostics">For each placement, the diagnostics by file.</param>
/// <param name="findings">Where differences are recorded.</param>
internal sealed class PlacementCheck(
    ComposedBatch batch,
    IReadOnlyDictionary<Placement, ILookup<SyntaxTree, Diagnostic>> diagnostics,
    Findings findings
)
{
    public void Check(SwitchFile file)
    {
        findings.Count("compared in every placement");
        Compare(file, Placement.CompiledAssembly, Placement.SourceReference);
        Compare(file, Placement.CompiledAssembly, Placement.ReferenceAssembly);
        if (!MayRestOnAMissingSetter(file.Switch))
            Compare(file, Placement.CompiledAssembly, Placement.SameProject);
        else if (IsProven(file, Placement.CompiledAssembly) && !IsProven(file, Placement.SameProject))
            Fail("a switch is proven from outside only", file, Placement.CompiledAssembly, Placement.SameProject);
        else if (IsProven(file, Placement.SameProject) && !IsProven(file, Placement.CompiledAssembly))
            findings.Count("proven in the same project only");
    }

    /// <summary>
    /// From outside its assembly, <c>{ get; }</c> looks like <c>{ get; private set; }</c>. That matters only where
    /// other code can run between two readings of it.
    /// </summary>
    private static bool MayRestOnAMissingSetter(ComposedSwitch subject)
    {
        var readsTwice = subject.EarlierTest is not null || subject.Arms.Any(arm => arm.IsGuarded);
        var runsCode =
            subject.Interlude is not null
            || subject.Tested.Carrier.RunsCode
            || subject.Conditions.Any(condition => condition.RunsCode);
        var patterns = subject.Conditions.SelectMany(condition => condition.Meaning?.SelfAndInner ?? []);
        return readsTwice
            && runsCode
            && (
                subject.Tested.Owner is { Setter: Setter.None, IsStruct: false }
                || patterns.OfType<Recursive>().Any(ReadsGetOnlyProperty)
            );
    }

    private static bool ReadsGetOnlyProperty(Recursive pattern) =>
        pattern.Type.Kind switch
        {
            CompositeKind.Class => pattern.Members.Any(member => member.Setter is null or Setter.None),
            CompositeKind.Record => pattern.Members.Any(member => member.Setter is Setter.None),
            CompositeKind => false,
        };

    // The example in the compiler's own message is not compared, since the analyzer has no part in it.
    private static string Summary(Diagnostic diagnostic)
    {
        var head = $"{diagnostic.Location.GetLineSpan().Span} {diagnostic.Id}";
        if (diagnostic.Id.StartsWith("PAT", StringComparison.Ordinal))
            return $"{head}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}";
        return diagnostic.IsSuppressed ? head + " suppressed" : head;
    }

    private bool IsProven(SwitchFile file, Placement placement) => file.IsProvenBy(diagnostics[placement][file.Tree]);

    // PAT010 asks to close a type, so it is only for the project that declares the type.
    private string Reports(SwitchFile file, Placement placement) =>
        string.Join(
            "\n",
            diagnostics[placement][file.Tree]
                .Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden)
                .Where(diagnostic => diagnostic.Id != "PAT010" || placement != Placement.SameProject)
                .Select(Summary)
                .Order(StringComparer.Ordinal)
        );

    private void Compare(SwitchFile file, Placement first, Placement second)
    {
        if (Reports(file, first) != Reports(file, second))
            Fail($"{first} and {second} differ", file, first, second);
    }

    private void Fail(string kind, SwitchFile file, Placement first, Placement second) =>
        findings.Fail(
            kind,
            batch.Seed,
            $"{first}:\n{Reports(file, first)}\n{second}:\n{Reports(file, second)}\n{batch.Describe(file)}"
        );
}
