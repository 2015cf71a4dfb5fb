using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>The cases that a list of one type can be asked for.</summary>
internal sealed record FamilyCases(IReadOnlyList<ISymbol> InOrder)
{
    private HashSet<ISymbol> Set => field ??= new(InOrder, SymbolEqualityComparer.Default);

    public bool Has(ISymbol @case) => Set.Contains(@case);
}

/// <summary>A family is an enum, a class or an interface whose cases a member can list.</summary>
internal static class Families
{
    private static readonly ConditionalWeakTable<TypeCatalog, Cache> ByCatalog = new();

    /// <summary>The families that an enum member or a type may be a case of.</summary>
    public static INamedTypeSymbol[] Of(ISymbol @case, TypeCatalog catalog)
    {
        // "typeof(Color)" mentions no member of Color.
        if (@case is INamedTypeSymbol { TypeKind: TypeKind.Enum })
            return [];
        var (type, known) = (@case as INamedTypeSymbol ?? @case.ContainingType, CacheOf(catalog).Families);
        return known.TryGetValue(type, out var families) ? families : known[type] = FindFamilies(type, catalog);
    }

    public static FamilyCases CasesOf(INamedTypeSymbol family, ListContext context)
    {
        var known = CacheOf(context.Catalog).Cases;
        return known.TryGetValue(family, out var cases)
            ? cases
            : known[family] = new(FindCases(family, context.Catalog, context.Cancellation));
    }

    private static Cache CacheOf(TypeCatalog catalog) => ByCatalog.GetValue(catalog, _ => new());

    private static INamedTypeSymbol[] FindFamilies(INamedTypeSymbol type, TypeCatalog catalog)
    {
        if (type.TypeKind == TypeKind.Enum)
            return catalog.MayWatch(type) && catalog.IsClosedEnum(type) ? [type] : [];
        if (catalog.IsFrameworks(type))
            return [];
        return
        [
            .. type.Supertypes()
                .Skip(1)
                .Where(catalog.MayWatch)
                .Select(super => (INamedTypeSymbol)super.OriginalDefinition),
        ];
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

    private sealed class Cache
    {
        public ConcurrentDictionary<ISymbol, INamedTypeSymbol[]> Families { get; } =
            new(SymbolEqualityComparer.Default);

        public ConcurrentDictionary<ISymbol, FamilyCases> Cases { get; } = new(SymbolEqualityComparer.Default);
    }
}
