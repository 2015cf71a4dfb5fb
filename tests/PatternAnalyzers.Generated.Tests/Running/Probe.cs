namespace PatternAnalyzers.Generated.Tests.Running;

/// <summary>A pattern that the product wrote or kept, with the condition of its guard if it has one.</summary>
internal sealed record WrittenPattern(string Text, string Guard = null);

/// <summary>Writes a class that tries each of some patterns, on its own, on the input of a switch.</summary>
internal static class Probe
{
    public static string Write(string name, Switch subject, IEnumerable<WrittenPattern> patterns)
    {
        // With a guard, a pattern that takes everything does not make the discard an error.
        var tests = patterns.Select(pattern =>
            $"value switch {{ {pattern.Text} when Show.Always() && ({pattern.Guard ?? "true"}) "
            + "=> true, _ => false },\n"
        );
        return $"public static class {name} {{ public static bool[] Run{subject.Parameters}) => new bool[] {{\n"
            + string.Concat(tests)
            + "}; }";
    }
}
