using PatternAnalyzers.Core;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Lists the cases of types for one switch. The <see cref="TypeCatalog"/> knows only declarations, such as
/// <c>Some&lt;T&gt;</c>. This turns them into the cases of a constructed type, such as <c>Some&lt;int&gt;</c> for
/// <c>Option&lt;int&gt;</c>, and charges the work to the switch's budget.
/// </summary>
internal sealed class TypeContext(
    TypeCatalog catalog,
    NameScope scope,
    WorkBudget budget,
    CancellationToken cancellation
)
{
    public TypeCatalog Catalog { get; } = catalog;

    public Compilation Compilation => Catalog.Compilation;

    /// <summary>What a pattern can name at the switch.</summary>
    public NameScope Scope { get; } = scope;

    public WorkBudget Budget { get; } = budget;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>The empty substitution, from which all unification for this switch starts.</summary>
    public Substitution NoEquations { get; } = new(catalog.Compilation, budget);

    /// <inheritdoc cref="TypeCatalog.IsClosed"/>
    public bool IsClosed(ITypeSymbol type) => Catalog.IsClosed(type, Cancellation);

    /// <summary>
    /// Returns the leaf cases of a closed hierarchy, in declaration order. Any other type, even an enum or a union, is
    /// returned as its own single case.
    /// </summary>
    public List<Case> CasesOf(ITypeSymbol type) => CasesOf(type, testedTypes: []);

    /// <summary>
    /// Returns the cases of a slot's declared type. This is like <see cref="CasesOf(ITypeSymbol)"/>, but it treats
    /// <c>dynamic</c> as <c>object</c>, and a type parameter as its constraint. The types that patterns test for in
    /// that slot can keep <see cref="HiddenImplementations"/> from being merged into one case.
    /// </summary>
    public List<Case> CasesOfSlotType(ITypeSymbol declaredType, IReadOnlyList<ITypeSymbol> testedTypes)
    {
        if (declaredType is ITypeParameterSymbol parameter)
            return CasesOfTypeParameter(parameter, testedTypes);
        return CasesOf(declaredType.TypeKind == TypeKind.Dynamic ? Compilation.ObjectType : declaredType, testedTypes);
    }

    /// <summary>
    /// Returns the non-abstract subtypes of a type that the compilation can see, at any depth, with their type
    /// arguments filled in. A subtype whose type arguments cannot be written at the switch is left out.
    /// </summary>
    public IEnumerable<ITypeSymbol> ConcreteSubtypesOf(ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol named)
            return [];
        return CreateCases(Catalog.ConcreteSubtypesOf(named.OriginalDefinition, Cancellation), named)
            .Select(subtype => subtype.Type)
            .OfType<ITypeSymbol>();
    }

    /// <summary>
    /// Whether a type is a closed hierarchy, and a value has that type exactly when it is one of the type's cases. That
    /// can fail for a covariant or contravariant interface: <c>Source&lt;T&gt;</c> is a case of
    /// <c>ISource&lt;Shape&gt;</c>, yet not every <c>Source&lt;T&gt;</c> is an <c>ISource&lt;Shape&gt;</c>.
    /// </summary>
    public bool IsEquivalentToItsCases(ITypeSymbol type) =>
        Catalog.IsClosedHierarchy(type, Cancellation) && !type.IsCovariantOrContravariant();

    private List<Case> CasesOf(ITypeSymbol type, IReadOnlyList<ITypeSymbol> testedTypes)
    {
        if (type is not INamedTypeSymbol named || !Catalog.IsClosedHierarchy(named, Cancellation))
            return [Case.ForWholeType(type, NoEquations)];

        var cases = CreateCases(Catalog.LeafCasesOf(named.OriginalDefinition, Cancellation), named);
        var closedSubtypes = Catalog.SubtypesThatMayHideTheirCases(named.OriginalDefinition, Cancellation);
        for (var i = 0; i < closedSubtypes.Count; i++)
        {
            var instantiations = CreateCases([closedSubtypes[i]], named);
            if (instantiations.Count == 1)
                HiddenImplementations.MergeLeavesIfHidden(instantiations[0], cases, testedTypes, this);
        }

        return cases;
    }

    /// <summary>
    /// Returns the cases of one of a type parameter's constraints, less those that the others rule out. A closed
    /// hierarchy is preferred, then any constraint that is not an interface, and then <c>object</c>.
    /// </summary>
    private List<Case> CasesOfTypeParameter(ITypeParameterSymbol parameter, IReadOnlyList<ITypeSymbol> testedTypes)
    {
        var bounds = parameter.Bounds();
        var preferredBound = bounds
            .Where(bound => Catalog.IsClosedHierarchy(bound, Cancellation))
            .Concat(bounds.Where(bound => bound.TypeKind != TypeKind.Interface))
            .DefaultIfEmpty(Compilation.ObjectType)
            .First();
        return CasesOf(preferredBound, testedTypes).FindAll(leaf => leaf.MayMeetConstraintsOf(parameter));
    }

    /// <summary>
    /// Turns the definitions of subtypes into cases of a base type. Where generics are involved, one definition can
    /// give no case or several.
    /// </summary>
    private List<Case> CreateCases(IReadOnlyList<INamedTypeSymbol> definitions, INamedTypeSymbol baseType)
    {
        var cases = new List<Case>(definitions.Count);
        for (var i = 0; i < definitions.Count; i++)
        {
            if (baseType.IsGenericType || definitions[i].IsGenericType)
                cases.AddRange(Case.FindInstantiations(definitions[i], baseType, NoEquations));
            else
                cases.Add(Case.ForWholeType(definitions[i], NoEquations));
        }

        return cases;
    }
}
