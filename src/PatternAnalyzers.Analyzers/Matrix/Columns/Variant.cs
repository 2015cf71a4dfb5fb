using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// A constructor of a <see cref="TypeColumn"/>: the values of one leaf case, or of one subclass of it that the switch
/// tests for, without those of any tested subclass further down.
/// </summary>
/// <remarks>
/// Suppose that a closed <c>Animal</c> has the cases <c>Cat</c> and <c>Dog</c>, and that some arm tests for
/// <c>Puppy : Dog</c>. The variants are then <c>Cat</c>, <c>Puppy</c>, and "any other <c>Dog</c>", in that order. A
/// type that is not closed is its own only leaf.
/// </remarks>
/// <param name="LeafIndex">The index of the leaf among the slot's leaves, which are in declaration order.</param>
/// <param name="Leaf">The case at the bottom of the closed hierarchy that the values belong to.</param>
/// <param name="Subclass">The tested subclass; null for the values of the leaf that are in no tested subclass.</param>
/// <param name="Equations">What being of both the leaf and the subclass implies about type parameters.</param>
internal sealed record Variant(int LeafIndex, Case Leaf, Case? Subclass, Substitution Equations)
{
    /// <summary>The type parameter that the values are declared as; null if they are declared otherwise.</summary>
    public ITypeParameterSymbol? TypeParameter { get; private init; }

    /// <summary>The property that is true of this variant alone, such as an F# <c>IsCircle</c>, or null.</summary>
    public IPropertySymbol? TestProperty => PropertyTestedCase?.Property;

    /// <summary>The union case that the variant stands for, if a property tests for it; otherwise null.</summary>
    public PropertyTestedCase? PropertyTestedCase { get; private init; }

    /// <summary>The tested subclass if there is one, and otherwise the leaf.</summary>
    public Case NarrowestCase => Subclass ?? Leaf;

    /// <summary>Whether all the values have the same run-time type, as those of a sealed class do.</summary>
    public bool IsExact => NarrowestCase.Term.Type.IsExactRuntimeType();

    /// <summary>The types that every value has: the tested subclass, if any, and then the leaf.</summary>
    public IEnumerable<TypeTerm> Terms => Subclass is null ? [Leaf.Term] : [Subclass.Term, Leaf.Term];

    /// <summary>
    /// The subclass and the leaf with all their bases and interfaces, and the type parameter. A type may come twice.
    /// </summary>
    public IEnumerable<ITypeSymbol> Supertypes =>
        [
            .. Subclass?.Term.Type.SelfAndSupertypes() ?? [],
            .. Leaf.Term.Type.SelfAndSupertypes(),
            .. TypeParameter is null ? [] : new[] { TypeParameter },
        ];

    /// <summary>
    /// Returns the variants of a slot: for each leaf case, one for each tested subclass and then one for the rest.
    /// </summary>
    /// <param name="declaredTypes">The slot's type, or the case types of the union whose contents it is.</param>
    /// <param name="testedTypes">The types that patterns test the slot for.</param>
    /// <param name="context">The source of each type's cases, and the budget.</param>
    public static List<Variant> CreateAll(
        IReadOnlyList<ITypeSymbol> declaredTypes,
        IReadOnlyList<ITypeSymbol> testedTypes,
        TypeContext context
    )
    {
        if (declaredTypes.Count == 1 && context.Catalog.PropertyTestedCasesOf(declaredTypes[0]) is { } unionCases)
            return CreateForTestProperties(unionCases, declaredTypes[0], context.NoEquations);

        var variants = new List<Variant>();
        var leafIndex = 0;

        // These are created for the first leaf that can have subclasses.
        List<Case>? testedClasses = null;
        ILookup<ITypeSymbol, Case>? testedClassesByBase = null;
        for (var i = 0; i < declaredTypes.Count; i++)
        {
            var leaves = context.CasesOfSlotType(declaredTypes[i], testedTypes);
            var parameter = declaredTypes[i] as ITypeParameterSymbol;
            variants.Capacity = variants.Count + leaves.Count;
            foreach (var leaf in leaves)
            {
                context.Budget.Spend(1);
                var leafType = leaf.Term.Type;
                if (testedTypes.Count > 0 && !leafType.IsExactRuntimeType())
                {
                    testedClasses ??= FindTestedClasses(testedTypes, context);
                    testedClassesByBase ??= IndexByBaseClass(testedClasses);
                    var candidates =
                        leafType.TypeKind == TypeKind.Interface ? testedClasses : testedClassesByBase[leafType];
                    foreach (var subclass in candidates)
                    {
                        context.Budget.Spend(1);
                        var equations = FindEquationsForBoth(leaf, subclass);
                        if (equations is not null && subclass.MayMeetConstraintsOf(declaredTypes[i]))
                            variants.Add(new(leafIndex, leaf, subclass, equations) { TypeParameter = parameter });
                    }
                }

                variants.Add(new(leafIndex, leaf, null, leaf.Equations) { TypeParameter = parameter });
                leafIndex++;
            }
        }

        return variants;
    }

    /// <summary>Returns one variant for each case. One that has no class of its own gets the union's type.</summary>
    private static List<Variant> CreateForTestProperties(
        IReadOnlyList<PropertyTestedCase> cases,
        ITypeSymbol union,
        Substitution noEquations
    )
    {
        return [.. cases.Select(CreateVariant)];

        Variant CreateVariant(PropertyTestedCase unionCase, int index)
        {
            var leaf = Case.ForWholeType(unionCase.Type ?? union, noEquations);
            return new(index, leaf, null, noEquations) { PropertyTestedCase = unionCase };
        }
    }

    /// <summary>
    /// Returns the tested types that can have a variant of their own. A closed type stands for its cases, so a test for
    /// it counts as a test for each of them.
    /// </summary>
    private static List<Case> FindTestedClasses(IReadOnlyList<ITypeSymbol> testedTypes, TypeContext context)
    {
        var seen = new HashSet<ITypeSymbol>(RuntimeTypeComparer.Exact);
        var classes = new List<Case>();
        foreach (var type in testedTypes.Distinct(RuntimeTypeComparer.Exact))
        {
            var candidates = context.IsEquivalentToItsCases(type)
                ? context.CasesOf(type)
                : [Case.ForWholeType(type, context.NoEquations)];
            foreach (var candidate in candidates)
            {
                context.Budget.Spend(1);
                if (!CanHaveOwnVariant(candidate.Term.Type))
                    continue;

                // A case that cannot be written, or that constrains type parameters, is not identified by its type.
                if (candidate.Type is null || candidate.ConstrainsTypeParameters || seen.Add(candidate.Type))
                    classes.Add(candidate);
            }
        }

        return classes;
    }

    /// <summary>Whether a type lies below <c>object</c> in the tree of classes, where siblings never overlap.</summary>
    private static bool CanHaveOwnVariant(ITypeSymbol type) =>
        type.TypeKind is not (TypeKind.Interface or TypeKind.TypeParameter or TypeKind.Dynamic)
        && type.SpecialType != SpecialType.System_Object;

    /// <summary>Lists each class under each of its direct and indirect bases, whatever their type arguments.</summary>
    private static ILookup<ITypeSymbol, Case> IndexByBaseClass(List<Case> classes) =>
        classes
            .SelectMany(subclass => subclass.Term.Type.SelfAndBases().Skip(1).Select(baseType => (baseType, subclass)))
            .ToLookup(pair => pair.baseType, pair => pair.subclass, RuntimeTypeComparer.ByDefinition);

    /// <summary>Returns the equations under which a value can be of both cases, or null if none can be.</summary>
    private static Substitution? FindEquationsForBoth(Case leaf, Case subclass)
    {
        if (leaf.Equations.Merge(subclass.Equations) is not { } equations)
            return null;
        var leafType = leaf.Term.Type;
        var instantiations = subclass
            .Term.Type.SupertypesWithDefinitionOf(leafType)
            .Select(supertype => new TypeTerm(supertype, subclass.Term.Scope))
            .ToList();
        if (leafType.TypeKind != TypeKind.Interface)
            return instantiations.Count == 0 ? null : equations.Unify(instantiations[0], leaf.Term);

        // If the class is not sealed, a class below it may add the interface.
        var mayImplement =
            !subclass.Term.Type.IsExactRuntimeType()
            || instantiations.Exists(instantiation =>
                leafType.IsCovariantOrContravariant() || equations.Unify(instantiation, leaf.Term) is not null
            );
        return mayImplement ? equations : null;
    }
}
