using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// A constructor of a <see cref="TypeColumn"/>: a leaf case, perhaps narrowed to a subclass that the switch tests for,
/// but to none of the tested subclasses below that.
/// </summary>
/// <param name="LeafIndex">The leaf's place in declaration order.</param>
/// <param name="Leaf">The leaf case.</param>
/// <param name="Subclass">The subclass.</param>
/// <param name="Equations">What both imply.</param>
internal sealed record Variant(int LeafIndex, Case Leaf, Case? Subclass, Substitution Equations)
{
    /// <summary>The type parameter that the values are declared as, if they are.</summary>
    public ITypeParameterSymbol? Parameter { get; private init; }

    /// <summary>The property that is true of this variant alone, if its union has those.</summary>
    public IPropertySymbol? TestProperty => PropertyTestedCase?.Property;

    public PropertyTestedCase? PropertyTestedCase { get; private init; }

    public Case Narrowest => Subclass ?? Leaf;

    /// <summary>Whether the values have no type but this one, so that every type test is decided.</summary>
    public bool IsExact => Narrowest.Term.Type.IsExact();

    public IEnumerable<TypeTerm> Terms => Subclass is null ? [Leaf.Term] : [Subclass.Term, Leaf.Term];

    /// <summary>Some may come twice.</summary>
    public IEnumerable<ITypeSymbol> Supertypes =>
        [
            .. Subclass?.Term.Type.Supertypes() ?? [],
            .. Leaf.Term.Type.Supertypes(),
            .. Parameter is null ? [] : new[] { Parameter },
        ];

    /// <summary>Cuts the values of some declared types, which are several only inside a union, by the classes tested for.</summary>
    public static List<Variant> Of(
        IReadOnlyList<ITypeSymbol> declared,
        IReadOnlyList<ITypeSymbol> tested,
        TypeContext context
    )
    {
        if (declared.Count == 1 && context.Catalog.PropertyTestedCasesOf(declared[0]) is { } flagged)
            return OfFlags(flagged, declared[0], context.NoEquations);
        var variants = new List<Variant>();
        List<Case>? classes = null;
        ILookup<ITypeSymbol, Case>? byAncestor = null;
        for (int i = 0, leafIndex = 0; i < declared.Count; i++)
        {
            var (leaves, parameter) = (context.CasesAt(declared[i], tested), declared[i] as ITypeParameterSymbol);
            variants.Capacity = variants.Count + leaves.Count;
            foreach (var leaf in leaves)
            {
                context.Budget.Spend(1);
                var leafType = leaf.Term.Type;
                if (tested.Count > 0 && !leafType.IsExact())
                {
                    classes ??= TestedClasses(tested, context);
                    byAncestor ??= ByAncestor(classes);
                    foreach (var subclass in leafType.TypeKind == TypeKind.Interface ? classes : byAncestor[leafType])
                    {
                        context.Budget.Spend(1);
                        if (Narrow(leaf, subclass) is { } equations && subclass.MayStandFor(declared[i]))
                            variants.Add(new(leafIndex, leaf, subclass, equations) { Parameter = parameter });
                    }
                }

                variants.Add(new(leafIndex++, leaf, null, leaf.Equations) { Parameter = parameter });
            }
        }

        return variants;
    }

    private static List<Variant> OfFlags(IReadOnlyList<PropertyTestedCase> cases, ITypeSymbol union, Substitution none) =>
        [
            .. cases.Select(
                (one, i) => new Variant(i, Case.Whole(one.Type ?? union, none), null, none) { PropertyTestedCase = one }
            ),
        ];

    // A closed type stands for its cases, so a test for it is a test for each of them.
    private static List<Case> TestedClasses(IReadOnlyList<ITypeSymbol> tested, TypeContext context)
    {
        var seen = new HashSet<ITypeSymbol>(RuntimeTypeComparer.Exact);
        var classes = new List<Case>();
        foreach (var type in tested.Distinct(RuntimeTypeComparer.Exact))
        {
            foreach (
                var candidate in context.IsSumOfCases(type)
                    ? context.CasesOf(type)
                    : [Case.Whole(type, context.NoEquations)]
            )
            {
                context.Budget.Spend(1);
                if (
                    candidate.Term.Type.TypeKind
                        is not (TypeKind.Interface or TypeKind.TypeParameter or TypeKind.Dynamic)
                    && candidate.Term.Type.SpecialType != SpecialType.System_Object
                    && (candidate.Type is null || candidate.Teaches || seen.Add(candidate.Type))
                )
                {
                    classes.Add(candidate);
                }
            }
        }

        return classes;
    }

    private static ILookup<ITypeSymbol, Case> ByAncestor(List<Case> classes) =>
        classes
            .SelectMany(subclass => subclass.Term.Type.SelfAndBases().Skip(1).Select(ancestor => (ancestor, subclass)))
            .ToLookup(edge => edge.ancestor, edge => edge.subclass, RuntimeTypeComparer.Head);

    /// <summary>The equations under which a value can be of both, or null if none can.</summary>
    private static Substitution? Narrow(Case leaf, Case subclass)
    {
        if (leaf.Equations.Merge(subclass.Equations) is not { } equations)
            return null;
        var leafType = leaf.Term.Type;
        var instantiations = subclass
            .Term.Type.SupertypesLike(leafType)
            .Select(super => new TypeTerm(super, subclass.Term.Scope))
            .ToList();
        if (leafType.TypeKind != TypeKind.Interface)
            return instantiations.Count == 0 ? null : equations.Unify(instantiations[0], leaf.Term);
        var mayImplement =
            !subclass.Term.Type.IsExact()
            || instantiations.Exists(instantiation =>
                leafType.IsVariant() || equations.Unify(instantiation, leaf.Term) is not null
            );
        return mayImplement ? equations : null;
    }
}
