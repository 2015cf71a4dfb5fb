using PatternAnalyzers.Core;

namespace PatternAnalyzers.Symbols;

/// <summary>The catalog as one switch asks it, within that switch's budget.</summary>
internal sealed class TypeContext(
    TypeCatalog catalog,
    NameScope scope,
    WorkBudget budget,
    CancellationToken cancellation
)
{
    public TypeCatalog Catalog { get; } = catalog;

    public Compilation Compilation => Catalog.Compilation;

    public NameScope Scope { get; } = scope;

    public WorkBudget Budget { get; } = budget;

    public CancellationToken Cancellation { get; } = cancellation;

    public Substitution NoEquations { get; } = new(catalog.Compilation, budget);

    public bool IsClosed(ITypeSymbol type) => Catalog.IsClosed(type, Cancellation);

    /// <summary>The leaf cases of a closed hierarchy in declaration order. Any other type is its own one case.</summary>
    public List<Case> CasesOf(ITypeSymbol type) => CasesOf(type, tested: []);

    /// <summary>The same for the type of a position, which may be <c>dynamic</c> or a type parameter.</summary>
    public List<Case> CasesAt(ITypeSymbol declared) => CasesAt(declared, tested: []);

    /// <param name="declared">The type of the position.</param>
    /// <param name="tested">The types that patterns test for there.</param>
    public List<Case> CasesAt(ITypeSymbol declared, IReadOnlyList<ITypeSymbol> tested) =>
        declared is ITypeParameterSymbol parameter
            ? CasesOfBound(parameter, tested)
            : CasesOf(declared.TypeKind == TypeKind.Dynamic ? Compilation.ObjectType : declared, tested);

    /// <summary>The classes and structs in sight that are below a type, at any depth, and that can have instances and be written.</summary>
    public IEnumerable<ITypeSymbol> ConcreteSubtypesOf(ITypeSymbol type) =>
        type is not INamedTypeSymbol named
            ? []
            : AsCases(Catalog.ConcreteBelow(named.OriginalDefinition, Cancellation), named)
                .Select(subtype => subtype.Type)
                .OfType<ITypeSymbol>();

    /// <summary>Whether to be one of a type's cases is to be of that type. Under variance it may not be.</summary>
    public bool IsSumOfCases(ITypeSymbol type) => Catalog.IsClosedHierarchy(type, Cancellation) && !type.IsVariant();

    private List<Case> CasesOf(ITypeSymbol type, IReadOnlyList<ITypeSymbol> tested)
    {
        if (type is not INamedTypeSymbol named || !Catalog.IsClosedHierarchy(named, Cancellation))
            return [Case.Whole(type, NoEquations)];

        var cases = AsCases(Catalog.LeavesOf(named.OriginalDefinition, Cancellation), named);
        var groups = Catalog.GroupsThatMayHideTheirCases(named.OriginalDefinition, Cancellation);
        for (var i = 0; i < groups.Count; i++)
        {
            if (AsCases([groups[i]], named) is { Count: 1 } group)
                HiddenImplementations.ReplaceBy(group[0], cases, tested, this);
        }

        return cases;
    }

    private List<Case> CasesOfBound(ITypeParameterSymbol parameter, IReadOnlyList<ITypeSymbol> tested)
    {
        var bounds = parameter.Bounds();
        var narrowest = bounds
            .Where(bound => Catalog.IsClosedHierarchy(bound, Cancellation))
            .Concat(bounds.Where(bound => bound.TypeKind != TypeKind.Interface))
            .DefaultIfEmpty(Compilation.ObjectType)
            .First();
        return CasesOf(narrowest, tested).FindAll(leaf => leaf.MayStandFor(parameter));
    }

    private List<Case> AsCases(IReadOnlyList<INamedTypeSymbol> declarations, INamedTypeSymbol of)
    {
        var cases = new List<Case>(declarations.Count);
        for (var i = 0; i < declarations.Count; i++)
        {
            if (of.IsGenericType || declarations[i].IsGenericType)
                cases.AddRange(Case.Of(declarations[i], of, NoEquations));
            else
                cases.Add(Case.Whole(declarations[i], NoEquations));
        }

        return cases;
    }
}
