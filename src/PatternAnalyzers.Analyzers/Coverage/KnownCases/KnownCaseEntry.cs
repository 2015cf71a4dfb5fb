using System.Collections.Immutable;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// A line that a fix would add to <c>KnownCases.txt</c>, or remove from it. Each diagnostic carries its entries in its
/// properties, so that Fix All need not analyse anything again.
/// </summary>
/// <param name="Heading">
/// In the first format, the full name of the type that the line is filed under. Otherwise empty.
/// </param>
/// <param name="Line">The line.</param>
internal sealed record KnownCaseEntry(string Heading, KnownCasesLine Line)
{
    private const string PropertyName = "KnownCases";

    /// <summary>Returns the properties for a diagnostic that is to carry some entries.</summary>
    public static ImmutableDictionary<string, string?> ToProperties(IEnumerable<KnownCaseEntry> entries)
    {
        var text = string.Join("\n", entries.Distinct().Select(entry => $"{entry.Heading}\t{entry.Line}"));
        return ImmutableDictionary<string, string?>.Empty.Add(PropertyName, text);
    }

    /// <summary>Reads back the entries that <see cref="ToProperties"/> stored.</summary>
    public static IEnumerable<KnownCaseEntry> CarriedBy(Diagnostic diagnostic)
    {
        if (!diagnostic.Properties.TryGetValue(PropertyName, out var text) || text is not { Length: > 0 })
            return [];

        return from entry in text.Split('\n')
               let parts = entry.Split(['\t'], count: 2)
               select new KnownCaseEntry(parts[0], KnownCasesLine.Parse(parts[1]));
    }

    /// <summary>
    /// Returns the heading for the cases of a type: the name of its topmost base in the same assembly. A switch on the
    /// middle of a hierarchy thus files its cases with those of a switch on the top.
    /// </summary>
    public static string HeadingFor(ITypeSymbol ownerType)
    {
        var topmostBase = ownerType.SelfAndBases().Skip(1).TakeWhile(IsOfSameHierarchy).LastOrDefault();
        return NameList.GetFullName(topmostBase ?? ownerType);

        bool IsOfSameHierarchy(ITypeSymbol baseType) =>
            baseType.SpecialType == SpecialType.None
            && SymbolEqualityComparer.Default.Equals(baseType.ContainingAssembly, ownerType.ContainingAssembly);
    }
}
