using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering.Columns;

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
    public IPropertySymbol? Flag { get; private init; }

    public Case Narrowest => Subclass ?? Leaf;

    /// <summary>Whether the values have no type but this one, so that every type test is decided.</summary>
    public bool IsExact => Narrowest.Term.Type.IsExact();

    public IEnumerable<TypeTerm> Terms => Subclass is null ? [Leaf.Term] : [Subclass.Term, Leaf.Term];

    /// <summary>Cuts the values of some declared types, which are several only inside a union, by the classes tested for.</summary>
    public static List<Variant> Of(
        IReadOnlyList<ITypeSymbol> declared,
        IReadOnlyList<ITypeSymbol> tests,
        LoweringContext context
    )
    {
        if (declared.Count == 1 && context.Catalog.FlaggedCasesOf(declared[0]) is { } flagged)
            return
            [
                .. flagged.Select(
                    (one, i) =>
                        new Variant(
                            i,
                            Case.Whole(one.Type ?? declared[0], context.NoEquations),
                            null,
                            context.NoEquations
                        )
                        {
                            Flag = one.Flag,
                        }
                ),
            ];
        var variants = new List<Variant>();
        List<Case>? classes = null;
        ILookup<ITypeSymbol, Case>? byAncestor = null;
        var leafIndex = 0;
        foreach (var type in declared)
        {
            foreach (var leaf in Leaves(type, context))
            {
                context.Budget.Spend(1);
                var leafType = leaf.Term.Type;
                if (!leafType.IsExact())
                {
                    classes ??= TestedClasses(tests, context);
                    byAncestor ??= ByAncestor(classes);
                    foreach (var subclass in leafType.TypeKind == TypeKind.Interface ? classes : byAncestor[leafType])
                    {
                        context.Budget.Spend(1);
                        if (Narrow(leaf, subclass) is { } equations && MeetsConstraints(subclass, type))
                            variants.Add(
                                new(leafIndex, leaf, subclass, equations) { Parameter = type as ITypeParameterSymbol }
                            );
                    }
                }

                variants.Add(new(leafIndex++, leaf, null, leaf.Equations) { Parameter = type as ITypeParameterSymbol });
            }
        }

        return variants;
    }

    private static IEnumerable<Case> Leaves(ITypeSymbol type, LoweringContext context)
    {
        if (type is not ITypeParameterSymbol)
            return context.CasesOf(type.TypeKind == TypeKind.Dynamic ? context.Compilation.ObjectType : type);
        var bounds = type.Bounds();
        var narrowest = bounds
            .Where(bound => context.Catalog.IsClosedHierarchy(bound, context.Cancellation))
            .Concat(bounds.Where(bound => bound.TypeKind != TypeKind.Interface))
            .DefaultIfEmpty(context.Compilation.ObjectType)
            .First();
        return context.CasesOf(narrowest).Where(leaf => MeetsConstraints(leaf, type));
    }

    private static bool MeetsConstraints(Case candidate, ITypeSymbol type)
    {
        var own = candidate.Term.Type;
        var isRoot = own.SpecialType == SpecialType.System_Object;
        var mayBeStruct =
            own.IsValueType
            || own.TypeKind == TypeKind.Interface
            || own.SpecialType is SpecialType.System_ValueType or SpecialType.System_Enum;
        return type is not ITypeParameterSymbol
            || isRoot
            || ((mayBeStruct || !type.IsValueType) && type.Bounds().All(own.MayOverlap));
    }

    // A closed type stands for its cases, so a test for it is a test for each of them.
    private static List<Case> TestedClasses(IReadOnlyList<ITypeSymbol> tests, LoweringContext context)
    {
        var seen = new HashSet<ITypeSymbol>(RuntimeTypeComparer.Exact);
        var classes = new List<Case>();
        foreach (var test in tests)
        {
            foreach (
                var candidate in context.IsSumOfCases(test)
                    ? context.CasesOf(test)
                    : [Case.Whole(test, context.NoEquations)]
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
