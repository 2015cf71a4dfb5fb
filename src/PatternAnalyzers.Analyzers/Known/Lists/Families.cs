using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Known.Lists;

/// <summary>The cases that a list of one type can be asked for.</summary>
internal sealed record FamilyCases(IReadOnlyList<ISymbol> InOrder)
{
    private HashSet<ISymbol> Set => field ??= new(InOrder, SymbolEqualityComparer.Default);

    public bool Has(ISymbol @case) => Set.Contains(@case);
}

/// <summary>A family is an enum, a class or an interface whose cases a member can list.</summary>
internal static class Families
{
    private static readonly ConditionalWeakTable<TypeCatalog, ConcurrentDictionary<ISymbol, FamilyCases>> Known = new();

    /// <summary>The families that an enum member or a type may be a case of.</summary>
    public static IEnumerable<INamedTypeSymbol> Of(ISymbol @case, TypeCatalog catalog)
    {
        if (@case is not INamedTypeSymbol type)
            return catalog.MayWatch(@case.ContainingType) && catalog.IsClosedEnum(@case.ContainingType)
                ? [@case.ContainingType]
                : [];
        if (catalog.IsFrameworks(type))
            return [];
        return type.Supertypes()
            .Skip(1)
            .Where(catalog.MayWatch)
            .Select(super => (INamedTypeSymbol)super.OriginalDefinition);
    }

    public static FamilyCases CasesOf(INamedTypeSymbol family, ListContext context)
    {
        var known = Known.GetValue(context.Catalog, _ => new(SymbolEqualityComparer.Default));
        return known.TryGetValue(family, out var cases)
            ? cases
            : known[family] = new(FindCases(family, context.Catalog, context.Cancellation));
    }

    /// <summary>Nothing can make an abstract case, so its subtypes stand in its place.</summary>
    private static IReadOnlyList<ISymbol> FindCases(
        INamedTypeSymbol family,
        TypeCatalog catalog,
        CancellationToken cancellation
    )
    {
        if (family.TypeKind == TypeKind.Enum)
            return EnumMembers.Of(family).Cases;
        if (!catalog.IsClosedHierarchy(family, cancellation))
            return catalog.ConcreteBelow(family, cancellation);
        var concrete = catalog
            .LeavesOf(family, cancellation)
            .SelectMany(leaf => leaf.IsAbstract ? catalog.ConcreteBelow(leaf, cancellation) : [leaf]);
        return [.. concrete.Distinct<ISymbol>(SymbolEqualityComparer.Default)];
    }
}
