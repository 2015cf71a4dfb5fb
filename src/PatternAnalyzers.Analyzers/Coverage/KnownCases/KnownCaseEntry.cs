using System.Collections.Immutable;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>A line that a fix would add or remove. A report carries its own, so that Fix All analyses nothing again.</summary>
/// <param name="Heading">In the first format, the full name of the type that the line is filed under.</param>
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
            ? text.Split('\n')
                .Select(entry => entry.Split(['\t'], 2))
                .Select(parts => new KnownCaseEntry(parts[0], KnownCasesLine.Parse(parts[1])))
            : [];

    /// <summary>A switch on the middle of a hierarchy files its cases with those of a switch on the top.</summary>
    public static string HeadingOf(ITypeSymbol family) =>
        NameList.NameOf(
            family
                .SelfAndBases()
                .Skip(1)
                .TakeWhile(super =>
                    super.SpecialType == SpecialType.None
                    && SymbolEqualityComparer.Default.Equals(super.ContainingAssembly, family.ContainingAssembly)
                )
                .LastOrDefault()
                ?? family
        );
}
