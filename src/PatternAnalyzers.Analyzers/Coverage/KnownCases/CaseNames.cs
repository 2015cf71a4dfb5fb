using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// The names by which a line of <c>KnownCases.txt</c> can mean one case: with or without its namespace and, for an
/// enum value, by any of its aliases.
/// </summary>
internal sealed class CaseNames(ISymbol @case)
{
    private readonly IReadOnlyList<ISymbol> aliases = @case is IFieldSymbol member
        ? EnumMembers.AliasesOf(member)
        : (IReadOnlyList<ISymbol>)[@case];

    public IEnumerable<string> All => NamesWithoutNamespace.Concat(FullNames);

    private string[] FullNames => field ??= [.. aliases.Select(NameList.GetFullName)];

    private string[] NamesWithoutNamespace => field ??= [.. aliases.Select(WithoutNamespace)];

    /// <summary>
    /// Returns the name that recording writes after <c>skips</c>, such as <c>OrderState.Cancelled</c>.
    /// </summary>
    public static string WithoutNamespace(ISymbol symbol)
    {
        if (symbol.ContainingType is { } containingType && symbol is not ITypeParameterSymbol)
            return $"{WithoutNamespace(containingType)}.{symbol.Name}";
        return symbol is IArrayTypeSymbol ? nameof(Array) : symbol.Name;
    }

    public bool HasFullNameIn(NameList list) => ContainsAny(list, FullNames);

    public bool HasAnyNameIn(NameList list) => ContainsAny(list, NamesWithoutNamespace) || ContainsAny(list, FullNames);

    private static bool ContainsAny(NameList list, string[] names)
    {
        foreach (var name in names)
        {
            if (list.Contains(name))
                return true;
        }

        return false;
    }
}
