using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

/// <summary>The end of a message, which says how to record the cases by hand.</summary>
internal static class RecordingAdvice
{
    /// <summary>
    /// Quotes the first line just as it is to be typed. A <c>partial</c> line answers PAT003 on its own.
    /// </summary>
    public static string For(IReadOnlyList<KnownCaseEntry> entries) =>
        entries.Count == 1 || entries[0].Line.Kind == LineKind.Partial
            ? $"add '{entries[0].Line}' to {KnownCasesFile.Name}"
            : $"add lines such as '{entries[0].Line}' to {KnownCasesFile.Name}";
}
