using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>The cases that no arm names, at each position where the switch names some.</summary>
/// <param name="analysis">The switch.</param>
/// <param name="isWanted">Which cases to list.</param>
/// <param name="watchesAll">Whether a closed position counts even if the switch names none of its cases.</param>
internal sealed class WatchedCases(SwitchAnalysis analysis, Func<ISymbol, bool> isWanted, bool watchesAll = false)
{
    // One subtype of an open type is a special case; two are a list.
    public const int FewestSubtypesNamed = 2;

    private readonly TypeCatalog catalog = analysis.Catalog;
    private readonly CancellationToken cancellation = analysis.Cancellation;

    public List<CasePosition> Positions()
    {
        var positions = new List<CasePosition>();
        for (var i = 0; i < analysis.Slots.Count; i++)
        {
            var (slot, asked) = (analysis.Slots[i], analysis.TestsOf(analysis.Slots[i]));
            if (!asked.IsTested && !IsWatchedUnnamed(slot))
                continue;
            if (slot.Variants.Count > 0 && slot.Variants[0].TestProperty is not null)
            {
                AddFlaggedCases(slot, asked, positions);
                continue;
            }

            if (!slot.TestedTypes.AreAllAlways || IsWatchedUnnamed(slot))
                AddTypes(slot, asked, positions);
            foreach (var column in slot.Values.Values)
            {
                if (column is NumberColumn numbers && catalog.IsClosedEnum(column.Type))
                    AddEnumMembers(slot, numbers, positions);
            }
        }

        return positions;
    }

    /// <summary>The subtypes in sight of an open switched type that no arm names, however few the switch does name.</summary>
    public IEnumerable<WatchedCase> UnnamedOfOpenRoot() =>
        analysis.Root is { IsClosed: false, Variants: { Count: > 0 } variants } root
        && variants[variants.Count - 1] is { Leaf.Type: { } open } variant
        && catalog.MayWatch(open)
            ? ConcreteSubtypes(open, variant)
                .Where(subtype => isWanted(subtype) && !analysis.TestsOf(root).Types.Any(subtype.HasHeadOf))
                .Select(subtype => OfSubtype(root, variants.Count - 1, subtype, open))
            : [];

    public static bool NamesSeveralSubtypes(SlotPlan asked, ITypeSymbol type) =>
        asked
            .Types.Where(tested => tested.IsBelow(type))
            .Distinct(RuntimeTypeComparer.Exact)
            .Skip(FewestSubtypesNamed - 1)
            .Any();

    private bool IsWatchedUnnamed(Slot slot) => watchesAll && slot.IsClosed;

    /// <summary>A case with no type of its own goes by its flag.</summary>
    private void AddFlaggedCases(Slot slot, SlotPlan asked, List<CasePosition> positions)
    {
        var union = slot.Type.Unwrapped();
        var (cases, unnamed) = (new List<ISymbol>(), new List<WatchedCase>());
        foreach (var constructor in Enumerable.Range(0, slot.Variants.Count))
        {
            var variant = slot.Variants[constructor];
            var own = variant.Leaf.Type is { } type && !type.IsSameAs(union) ? type : null;
            cases.Add(own ?? variant.TestProperty ?? (ISymbol)union);
            var isNamed =
                asked.Members.Any(member => slot.TypeColumn.ConstructorTestedBy(member.Access.Member) == constructor)
                || (own is not null && asked.Types.Any(own.HasHeadOf));
            if (!isNamed)
                unnamed.Add(new(slot, cases[constructor], union, () => slot.TypeColumn.Is(constructor)));
        }

        if (unnamed.Count < cases.Count || IsWatchedUnnamed(slot))
            positions.Add(new(cases, cases.Count - unnamed.Count, unnamed.Where(one => isWanted(one.Symbol))));
    }

    private static WatchedCase OfMember(Slot slot, NumberColumn column, IFieldSymbol member) =>
        new(slot, member, column.Type, () =>
            new Pattern.And([slot.TestedTypes.PatternOf(column.Type), column.Is(EnumMembers.ValueOf(member))])
        );

    private WatchedCase OfSubtype(Slot slot, int constructor, ITypeSymbol subtype, ITypeSymbol family) =>
        new(slot, subtype, family, () => ValuesOf(subtype, slot, constructor));

    private void AddEnumMembers(Slot slot, NumberColumn column, List<CasePosition> positions)
    {
        var cases = EnumMembers.Of(column.Type).Cases;
        if (
            (NamedEnumMembers.At(slot, column, analysis) ?? (IsWatchedUnnamed(slot) ? new bool[cases.Count] : null))
            is not { } isNamed
        )
            return;
        var unnamed = cases
            .Where((member, place) => !isNamed[place] && isWanted(member))
            .Select(member => OfMember(slot, column, member));
        positions.Add(
            new(cases, isNamed.Count(named => named), unnamed) { MayBeWatched = catalog.MayWatch(column.Type) }
        );
    }

    private void AddTypes(Slot slot, SlotPlan asked, List<CasePosition> positions)
    {
        var named = new HashSet<ITypeSymbol>(
            asked.Types.Where(type => !slot.TestedTypes.IsAlways(type)),
            RuntimeTypeComparer.Head
        );
        if (named.Count == 0 && !IsWatchedUnnamed(slot))
            return;

        var (leaves, unnamed) = (new List<ISymbol>(), new List<(int Constructor, bool HasWatchedSubtypes)>());
        var (namedCount, firstOfSlot) = (0, positions.Count);
        for (var i = 0; i < slot.Variants.Count; i++)
        {
            if (slot.Variants[i] is not { Subclass: null, Leaf.Type: { } leaf } variant)
                continue;
            var open = variant.IsExact ? null : OpenTypeWithNamedSubtypes(variant, leaf, slot);
            if (open is INamedTypeSymbol family)
                positions.Add(OfOpenType(slot, i, family, named));

            // An abstract case whose subtypes are watched has no values of its own to let through.
            var (isNamed, hasWatchedSubtypes) = (leaf.IsAtOrBelowAny(named), open is not null && leaf.IsAbstract);
            leaves.Add(leaf);
            namedCount += isNamed || hasWatchedSubtypes ? 1 : 0;
            if (!isNamed)
                unnamed.Add((i, hasWatchedSubtypes));
        }

        if ((slot.Plan.ClosedUnion ?? ClosedBound(slot.Type.Unwrapped(), named)) is not { } closed)
            return;
        var wanted =
            from one in unnamed
            let leaf = slot.Variants[one.Constructor].Leaf.Type
            where leaf is not null && isWanted(leaf)
            select new WatchedCase(slot, leaf, closed, () => slot.TypeColumn.Is(one.Constructor))
            {
                HasWatchedSubtypes = one.HasWatchedSubtypes,
            };
        positions.Insert(
            firstOfSlot,
            new(leaves, namedCount, wanted)
            {
                MayBeWatched = slot.Plan.ClosedUnion is not null || catalog.MayWatch(closed),
            }
        );
    }

    private CasePosition OfOpenType(Slot slot, int constructor, INamedTypeSymbol open, HashSet<ITypeSymbol> named)
    {
        var all = catalog.ConcreteBelow(open.OriginalDefinition, cancellation);
        return new(all, all.Count(subtype => subtype.IsAtOrBelowAny(named)), Unnamed()) { IsClosed = false };

        IEnumerable<WatchedCase> Unnamed()
        {
            foreach (var subtype in ConcreteSubtypes(open, slot.Variants[constructor]))
            {
                if (!subtype.IsAtOrBelowAny(named) && isWanted(subtype))
                    yield return OfSubtype(slot, constructor, subtype, open);
            }
        }
    }

    private ITypeSymbol? ClosedBound(ITypeSymbol type, HashSet<ITypeSymbol> named) =>
        type.Bounds()
            .FirstOrDefault(bound =>
                catalog.IsClosedHierarchy(bound, cancellation)
                && (watchesAll || named.Any(subtype => subtype.IsBelow(bound)))
            );

    private ITypeSymbol? OpenTypeWithNamedSubtypes(Variant variant, ITypeSymbol leaf, Slot slot) =>
        (variant.Parameter?.Bounds() ?? [])
            .Prepend(leaf)
            .FirstOrDefault(type =>
                catalog.MayWatch(type)
                && !catalog.IsClosedHierarchy(type, cancellation)
                && NamesSeveralSubtypes(analysis.TestsOf(slot), type)
            );

    private IEnumerable<ITypeSymbol> ConcreteSubtypes(ITypeSymbol open, Variant variant) =>
        analysis
            .Types.ConcreteSubtypesOf(open)
            .Where(subtype =>
                variant.Parameter?.Bounds().All(bound => catalog.Compilation.IsAlways(subtype, bound)) != false
            );

    /// <summary>A subtype that no arm tests for has the variant of its nearest tested base, and its own answer to each flag.</summary>
    private Pattern.And ValuesOf(ITypeSymbol subtype, Slot slot, int leaf)
    {
        var variants = slot.Variants;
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
        return new([slot.TypeColumn.Is(nearest), .. slot.TestedTypes.UndecidedTests.Select(AnswerTo)]);

        Pattern AnswerTo(UndecidedTestColumn flag) =>
            flag.TestedType is not { } tested ? Pattern.Any
            : catalog.Compilation.IsAlways(subtype, tested) ? flag.Passes
            : tested.MentionsTypeParameter() || subtype.MentionsTypeParameter() ? Pattern.Any
            : new Pattern.Not(flag.Passes);
    }
}
