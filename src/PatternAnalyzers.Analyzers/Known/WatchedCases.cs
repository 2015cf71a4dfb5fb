using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Lowering.Columns;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Known;

/// <summary>One case at one position of a switch.</summary>
/// <param name="Slot">The position.</param>
/// <param name="Symbol">The type, or the enum member.</param>
/// <param name="Family">The type that it is a case of.</param>
/// <param name="Values">Makes the pattern for the slot's values of this case, which few cases ever need.</param>
internal sealed record WatchedCase(Slot Slot, ISymbol Symbol, ITypeSymbol Family, Func<Pattern> Values);

/// <summary>The cases that no arm names, at each position where the switch names some.</summary>
internal sealed class WatchedCases(Analysis analysis)
{
    // One subtype of an open type is a special case; two are a list.
    private const int FewestSubtypesNamed = 2;

    private readonly TypeCatalog catalog = analysis.Catalog;
    private readonly CancellationToken cancellation = analysis.Cancellation;

    public IEnumerable<WatchedCase> Unnamed() =>
        analysis
            .Slots.Where(slot => analysis.AskedOf(slot).IsTested)
            .SelectMany(slot =>
                slot.Cases.Variants.Any(variant => variant.Flag is not null)
                    ? OfFlags(slot)
                    : OfTypes(slot).Concat(OfEnums(slot))
            );

    /// <summary>The subtypes in sight of an open switched type that no arm names, however few the switch does name.</summary>
    public IEnumerable<WatchedCase> UnnamedOfOpenRoot() =>
        analysis.Root is { IsClosed: false, Cases.Variants: { Count: > 0 } variants } root
        && variants[variants.Count - 1] is { Leaf.Type: { } open } variant
        && catalog.MayWatch(open)
            ? ConcreteSubtypes(open, variant)
                .Where(subtype => !analysis.AskedOf(root).Types.Exists(subtype.HasHeadOf))
                .Select(subtype => new WatchedCase(root, subtype, open, () =>
                    ValuesOf(subtype, root, variants.Count - 1)
                ))
            : [];

    public static bool NamesSeveralSubtypes(SlotPlan asked, ITypeSymbol type) =>
        asked
            .Types.Where(test => IsBelow(test, type))
            .Distinct(RuntimeTypeComparer.Exact)
            .Skip(FewestSubtypesNamed - 1)
            .Any();

    private static bool IsBelow(ITypeSymbol type, ITypeSymbol super) =>
        !type.HasHeadOf(super) && type.SupertypesLike(super).Any();

    /// <summary>A case with no type of its own goes by its flag.</summary>
    private List<WatchedCase> OfFlags(Slot slot)
    {
        var (asked, union) = (analysis.AskedOf(slot), slot.Type.Unwrapped());
        var unnamed = (
            from i in Enumerable.Range(0, slot.Cases.Variants.Count)
            let own = slot.Cases.Variants[i].Leaf.Type is { } type && !type.IsSameAs(union) ? type : null
            where
                !asked.Members.Exists(member => slot.Cases.FlaggedBy(member.Access.Member) == i)
                && (own is null || !asked.Types.Exists(own.HasHeadOf))
            select new WatchedCase(slot, own ?? slot.Cases.Variants[i].Flag ?? (ISymbol)union, union, () =>
                slot.Cases.Is([i])
            )
        ).ToList();
        return unnamed.Count < slot.Cases.Variants.Count ? unnamed : [];
    }

    private IEnumerable<WatchedCase> OfEnums(Slot slot)
    {
        foreach (var column in slot.Values.Values.OfType<NumberColumn>())
        {
            if (!catalog.IsClosedEnum(column.Type) || !catalog.MayWatch(column.Type))
                continue;
            var members = EnumMembers.Of(column.Type);
            var named = new HashSet<decimal?>(
                analysis
                    .AskedOf(slot)
                    .Comparisons.Where(test => test.Type.IsSameAs(column.Type))
                    .Select(test => column.Scale.PositionOf(test.Constant))
            );
            if (!members.Values.Any(value => named.Contains(value)))
                continue;
            foreach (var value in members.Values.Where(value => !named.Contains(value)))
                yield return new(slot, members.CaseOf(value), column.Type, () =>
                    new Pattern.And([slot.Tests.PatternOf(column.Type), column.Is(value)])
                );
        }
    }

    private IEnumerable<WatchedCase> OfTypes(Slot slot)
    {
        var tested = analysis
            .AskedOf(slot)
            .Types.Where(test => !slot.Tests.IsAlways(test))
            .Distinct(RuntimeTypeComparer.Exact)
            .ToList();
        if (tested.Count == 0)
            yield break;
        var named = new HashSet<ITypeSymbol>(tested, RuntimeTypeComparer.Head);
        var closed = slot.Plan.ClosedUnion ?? ClosedBound(slot.Type.Unwrapped(), tested);
        var variants = slot.Cases.Variants;
        for (var i = 0; i < variants.Count; i++)
        {
            if (variants[i] is not { Subclass: null, Leaf.Type: { } leaf } variant)
                continue;
            var constructor = i;
            var open = variant.IsExact ? null : OpenTypeWithNamedSubtypes(variant, leaf, slot);

            // An abstract case whose subtypes are watched has no values of its own to let through.
            if (closed is not null && !named.Contains(leaf) && (open is null || !leaf.IsAbstract))
                yield return new(slot, leaf, closed, () => slot.Cases.Is([constructor]));
            foreach (var subtype in open is null ? [] : ConcreteSubtypes(open, variant))
            {
                if (!named.Contains(subtype))
                    yield return new(slot, subtype, open ?? leaf, () => ValuesOf(subtype, slot, constructor));
            }
        }
    }

    private ITypeSymbol? ClosedBound(ITypeSymbol type, List<ITypeSymbol> tested) =>
        type.Bounds()
            .FirstOrDefault(bound =>
                catalog.IsClosedHierarchy(bound, cancellation)
                && catalog.MayWatch(bound)
                && tested.Exists(test => IsBelow(test, bound))
            );

    private ITypeSymbol? OpenTypeWithNamedSubtypes(Variant variant, ITypeSymbol leaf, Slot slot) =>
        (variant.Parameter?.Bounds() ?? [])
            .Prepend(leaf)
            .FirstOrDefault(type =>
                catalog.MayWatch(type)
                && !catalog.IsClosedHierarchy(type, cancellation)
                && NamesSeveralSubtypes(analysis.AskedOf(slot), type)
            );

    private IEnumerable<ITypeSymbol> ConcreteSubtypes(ITypeSymbol open, Variant variant) =>
        catalog
            .ConcreteSubtypesOf(open, new(catalog.Compilation, analysis.Budget), cancellation)
            .Select(subtype => subtype.Type)
            .OfType<ITypeSymbol>()
            .Where(subtype =>
                variant.Parameter?.Bounds().All(bound => catalog.Compilation.IsAlways(subtype, bound)) != false
            );

    /// <summary>A subtype that no arm tests for has the variant of its nearest tested base, and its own answer to each flag.</summary>
    private Pattern.And ValuesOf(ITypeSymbol subtype, Slot slot, int leaf)
    {
        var variants = slot.Cases.Variants;
        var nearest = subtype
            .SelfAndBases()
            .SelectMany(super =>
                Enumerable
                    .Range(0, leaf)
                    .Where(i =>
                        variants[i].LeafIndex == variants[leaf].LeafIndex
                        && (
                            variants[i].Narrowest.Type?.IsSameAs(super)
                            ?? variants[i].Narrowest.Term.Type.HasHeadOf(super)
                        )
                    )
            )
            .DefaultIfEmpty(leaf)
            .First();
        return new([slot.Cases.Is([nearest]), .. slot.Tests.Flags.Select(AnswerTo)]);

        Pattern AnswerTo(FlagColumn flag) =>
            flag.TestedType is not { } test ? Pattern.Any
            : catalog.Compilation.IsAlways(subtype, test) ? flag.Passes
            : test.MentionsTypeParameter() || subtype.MentionsTypeParameter() ? Pattern.Any
            : new Pattern.Not(flag.Passes);
    }
}
