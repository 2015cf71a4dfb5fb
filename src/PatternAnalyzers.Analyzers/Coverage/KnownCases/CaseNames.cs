using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>The names by which a line can mean one case. Any alias stands for its enum value.</summary>
internal sealed class CaseNames(ISymbol @case)
{
    private readonly IReadOnlyList<ISymbol> aliases = @case is IFieldSymbol member
        ? EnumMembers.AliasesOf(member)
        : (IReadOnlyList<ISymbol>)[@case];

    public IEnumerable<string> All => ShortNames.Concat(FullNames);

    private string[] FullNames => field ??= [.. aliases.Select(NameList.NameOf)];

    private string[] ShortNames => field ??= [.. aliases.Select(WithoutNamespace)];

    /// <summary>Such as <c>OrderState.Cancelled</c>, which is how recording writes a case after <c>skips</c>.</summary>
    public static string WithoutNamespace(ISymbol symbol)
    {
        if (symbol.ContainingType is { } outer && symbol is not ITypeParameterSymbol)
            return $"{WithoutNamespace(outer)}.{symbol.Name}";
        return symbol is IArrayTypeSymbol ? nameof(Array) : symbol.Name;
    }

    public bool HasFullNameIn(NameList list) => AnyIsIn(FullNames, list);

    public bool HasAnyNameIn(NameList list) => AnyIsIn(ShortNames, list) || AnyIsIn(FullNames, list);

    private static bool AnyIsIn(string[] names, NameList list)
    {
        foreach (var name in names)
        {
            if (list.Contains(name))
                return true;
        }

        return false;
    }
}
