using System.Collections.Immutable;

namespace PatternAnalyzers.Known;

/// <summary>A line that recording would add. A report carries its own, so that Fix All analyses nothing again.</summary>
/// <param name="Heading">The full name of the type that the line is filed under.</param>
/// <param name="Line">The line.</param>
internal sealed record KnownCaseEntry(string Heading, KnownCasesLine Line)
{
    private const string Property = "KnownCases";

    public static ImmutableDictionary<string, string?> ToProperties(IEnumerable<KnownCaseEntry> entries) =>
        ImmutableDictionary<string, string?>.Empty.Add(
            Property,
            string.Join("\n", entries.Distinct().Select(entry => $"{entry.Heading}\t{entry.Line}"))
        );

    public static IEnumerable<KnownCaseEntry> In(Diagnostic diagnostic) =>
        diagnostic.Properties.TryGetValue(Property, out var text) && text is { Length: > 0 }
            ? from entry in text.Split('\n')
              let parts = entry.Split('\t')
              select new KnownCaseEntry(parts[0], KnownCasesLine.Parse(parts[1]))
            : [];
}
