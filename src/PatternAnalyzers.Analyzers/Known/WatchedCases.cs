using PatternAnalyzers.Columns;
using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Known;

/// <summary>One case at one position of a switch.</summary>
/// <param name="Slot">The position.</param>
/// <param name="Symbol">The type, or the enum member.</param>
/// <param name="Family">The type that it is a case of.</param>
/// <param name="Values">Makes the pattern for the slot's values of this case, which few cases ever need.</param>
internal sealed record WatchedCase(Slot Slot, ISymbol Symbol, ITypeSymbol Family, Func<Pattern> Values);

/// <summary>The cases that no arm names, at each position where the switch names some.</summary>
/// <param name="analysis">The switch.</param>
/// <param name="isWanted">Which cases to list.</param>
/// <param name="watchesAll">Whether a closed position counts even if the switch names none of its cases.</param>
internal sealed class WatchedCases(Analysis analysis, Func<ISymbol, bool> isWanted, bool watchesAll = false)
{
    // One subtype of an open type is a special case; two are a list.
    public const int FewestSubtypesNamed = 2;

    private readonly TypeCatalog catalog = analysis.Catalog;
    private readonly CancellationToken cancellation = analysis.Cancellation;
    private readonly List<WatchedCase> found = [];

    public List<WatchedCase> Unnamed()
    {
        for (var i = 0; i < analysis.Slots.Count; i++)
        {
            var (slot, asked) = (analysis.Slots[i], analysis.AskedOf(analysis.Slots[i]));
            if (!asked.IsTested && !IsWatchedUnnamed(slot))
                continue;
            if (slot.Variants.Count > 0 && slot.Variants[0].Flag is not null)
            {
                found.AddRange(OfFlags(slot));
                continue;
            }

            if (!slot.TestedTypes.AreAllAlways || IsWatchedUnnamed(slot))
                AddTypes(slot, asked);
            foreach (var column in slot.Values.Values)
            {
                if (
                    column is NumberColumn numbers
                    && catalog.IsClosedEnum(column.Type)
                    && catalog.MayWatch(column.Type)
                )
                    AddEnumMembers(slot, asked, numbers);
            }
        }

        return found;
    }

    /// <summary>The subtypes in sight of an open switched type that no arm names, however few the switch does name.</summary>
    public IEnumerable<WatchedCase> UnnamedOfOpenRoot() =>
        analysis.Root is { IsClosed: false, Variants: { Count: > 0 } variants } root
        && variants[variants.Count - 1] is { Leaf.Type: { } open } variant
        && catalog.MayWatch(open)
            ? ConcreteSubtypes(open, variant)
                .Where(subtype => isWanted(subtype) && !analysis.AskedOf(root).Types.Any(subtype.HasHeadOf))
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
    private List<WatchedCase> OfFlags(Slot slot)
    {
        var (asked, union) = (analysis.AskedOf(slot), slot.Type.Unwrapped());
        var unnamed = (
            from i in Enumerable.Range(0, slot.Variants.Count)
            let own = slot.Variants[i].Leaf.Type is { } type && !type.IsSameAs(union) ? type : null
            where
                !asked.Members.Any(member => slot.TypeColumn.FlaggedBy(member.Access.Member) == i)
                && (own is null || !asked.Types.Any(own.HasHeadOf))
            select new WatchedCase(slot, own ?? slot.Variants[i].Flag ?? (ISymbol)union, union, () =>
                slot.TypeColumn.Is(i)
            )
        ).ToList();
        return unnamed.Count < slot.Variants.Count || IsWatchedUnnamed(slot)
            ? unnamed.FindAll(one => isWanted(one.Symbol))
            : [];
    }

    private static WatchedCase OfMember(Slot slot, NumberColumn column, IFieldSymbol member) =>
        new(slot, member, column.Type, () =>
            new Pattern.And([slot.TestedTypes.PatternOf(column.Type), column.Is(EnumMembers.ValueOf(member))])
        );

    private static WatchedCase OfLeaf(Slot slot, int constructor, ITypeSymbol leaf, ITypeSymbol family) =>
        new(slot, leaf, family, () => slot.TypeColumn.Is(constructor));

    private WatchedCase OfSubtype(Slot slot, int constructor, ITypeSymbol subtype, ITypeSymbol family) =>
        new(slot, subtype, family, () => ValuesOf(subtype, slot, constructor));

    private void AddEnumMembers(Slot slot, SlotPlan asked, NumberColumn column)
    {
        var members = EnumMembers.Of(column.Type);
        var isNamed = IsWatchedUnnamed(slot) ? new bool[members.Count] : null;
        for (var i = 0; i < asked.Comparisons.Count; i++)
        {
            var test = asked.Comparisons[i];
            if (test.Type.IsSameAs(column.Type) && members.OrderOf(EnumMembers.ValueOf(test.Constant)) is { } place)
                (isNamed ??= new bool[members.Count])[place] = true;
        }

        for (var place = 0; place < isNamed?.Length; place++)
        {
            if (!isNamed[place] && members.CaseOf(members.Values[place]) is var member && isWanted(member))
                found.Add(OfMember(slot, column, member));
        }
    }

    private void AddTypes(Slot slot, SlotPlan asked)
    {
        HashSet<ITypeSymbol>? named = IsWatchedUnnamed(slot) ? new(RuntimeTypeComparer.Head) : null;
        for (var i = 0; i < asked.Types.Count; i++)
        {
            if (!slot.TestedTypes.IsAlways(asked.Types[i]))
                (named ??= new(RuntimeTypeComparer.Head)).Add(asked.Types[i]);
        }

        if (named is null)
            return;
        var closed = slot.Plan.ClosedUnion ?? ClosedBound(slot.Type.Unwrapped(), named);
        for (var i = 0; i < slot.Variants.Count; i++)
        {
            if (slot.Variants[i] is not { Subclass: null, Leaf.Type: { } leaf } variant)
                continue;
            var open = variant.IsExact ? null : OpenTypeWithNamedSubtypes(variant, leaf, slot);

            // An abstract case whose subtypes are watched has no values of its own to let through.
            if (closed is not null && !named.Contains(leaf) && (open is null || !leaf.IsAbstract) && isWanted(leaf))
                found.Add(OfLeaf(slot, i, leaf, closed));
            foreach (var subtype in open is null ? [] : ConcreteSubtypes(open, variant))
            {
                if (!named.Contains(subtype) && isWanted(subtype))
                    found.Add(OfSubtype(slot, i, subtype, open ?? leaf));
            }
        }
    }

    private ITypeSymbol? ClosedBound(ITypeSymbol type, HashSet<ITypeSymbol> named) =>
        type is ITypeParameterSymbol ? type.Bounds().FirstOrDefault(bound => IsWatchedAsClosed(bound, named))
        : IsWatchedAsClosed(type, named) ? type
        : null;

    private bool IsWatchedAsClosed(ITypeSymbol type, HashSet<ITypeSymbol> named) =>
        catalog.IsClosedHierarchy(type, cancellation)
        && catalog.MayWatch(type)
        && (watchesAll || named.Any(subtype => subtype.IsBelow(type)));

    private ITypeSymbol? OpenTypeWithNamedSubtypes(Variant variant, ITypeSymbol leaf, Slot slot) =>
        (variant.Parameter?.Bounds() ?? [])
            .Prepend(leaf)
            .FirstOrDefault(type =>
                catalog.MayWatch(type)
                && !catalog.IsClosedHierarchy(type, cancellation)
                && NamesSeveralSubtypes(analysis.AskedOf(slot), type)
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
        return new([slot.TypeColumn.Is(nearest), .. slot.TestedTypes.Flags.Select(AnswerTo)]);

        Pattern AnswerTo(FlagColumn flag) =>
            flag.TestedType is not { } tested ? Pattern.Any
            : catalog.Compilation.IsAlways(subtype, tested) ? flag.Passes
            : tested.MentionsTypeParameter() || subtype.MentionsTypeParameter() ? Pattern.Any
            : new Pattern.Not(flag.Passes);
    }
}
