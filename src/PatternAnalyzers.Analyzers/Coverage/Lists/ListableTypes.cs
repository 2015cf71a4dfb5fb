using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// The enums, classes and interfaces whose cases a member can list, and those cases. Answers are kept for each catalog.
/// </summary>
internal sealed class ListableTypes
{
    private static readonly ConditionalWeakTable<TypeCatalog, ListableTypes> ByCatalog = new();

    private readonly TypeCatalog catalog;
    private readonly ConcurrentDictionary<ISymbol, INamedTypeSymbol[]> ownersByType = new(
        SymbolEqualityComparer.Default
    );
    private readonly ConcurrentDictionary<ISymbol, CaseSet> casesByOwner = new(SymbolEqualityComparer.Default);

    private ListableTypes(TypeCatalog catalog) => this.catalog = catalog;

    public static ListableTypes For(TypeCatalog catalog) => ByCatalog.GetValue(catalog, static key => new(key));

    /// <summary>
    /// Returns the types that something may be a case of: an enum member's enum, or a type's supertypes.
    /// </summary>
    public INamedTypeSymbol[] OwnersOf(ISymbol @case)
    {
        // "typeof(Color)" mentions no member of Color.
        if (@case is INamedTypeSymbol { TypeKind: TypeKind.Enum })
            return [];

        var type = @case as INamedTypeSymbol ?? @case.ContainingType;
        return ownersByType.TryGetValue(type, out var owners) ? owners : ownersByType.GetOrAdd(type, FindOwners(type));
    }

    public CaseSet CasesOf(INamedTypeSymbol owner, CancellationToken cancellation) =>
        casesByOwner.TryGetValue(owner, out var cases)
            ? cases
            : casesByOwner.GetOrAdd(owner, new CaseSet(FindCases(owner, cancellation)));

    private INamedTypeSymbol[] FindOwners(INamedTypeSymbol type)
    {
        if (type.TypeKind == TypeKind.Enum)
            return catalog.MayWatch(type) && catalog.IsClosedEnum(type) ? [type] : [];
        if (catalog.IsFrameworkType(type))
            return [];

        var supertypes = type.SelfAndSupertypes().Skip(1).Where(catalog.MayWatch);
        return [.. supertypes.Select(supertype => (INamedTypeSymbol)supertype.OriginalDefinition)];
    }

    private IReadOnlyList<ISymbol> FindCases(INamedTypeSymbol owner, CancellationToken cancellation)
    {
        if (owner.TypeKind == TypeKind.Enum)
            return EnumMembers.Of(owner).Cases;
        if (!catalog.IsClosedHierarchy(owner, cancellation))
            return catalog.ConcreteSubtypesOf(owner, cancellation);

        // Nothing can create or register an abstract case, so its subtypes are asked for instead.
        var concreteCases = catalog
            .LeafCasesOf(owner, cancellation)
            .SelectMany(leaf => leaf.IsAbstract ? catalog.ConcreteSubtypesOf(leaf, cancellation) : [leaf]);
        return [.. concreteCases.Distinct<ISymbol>(SymbolEqualityComparer.Default)];
    }

    /// <summary>The cases of one type, in declaration order and as a set.</summary>
    internal sealed record CaseSet(IReadOnlyList<ISymbol> InOrder)
    {
        private HashSet<ISymbol> Set => field ??= new(InOrder, SymbolEqualityComparer.Default);

        public bool Contains(ISymbol @case) => Set.Contains(@case);
    }
}
