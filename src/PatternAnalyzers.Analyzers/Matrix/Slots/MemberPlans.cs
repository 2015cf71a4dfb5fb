using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>Says of each member of a slot what type it has, whether it may be null, and when it exists.</summary>
internal static class MemberPlans
{
    private const int WidestTruthTable = 4;

    /// <summary>The elements of a switched tuple and the contents of a switched union count whether or not an arm looks.</summary>
    public static void MentionImplicit(SlotPlan plan)
    {
        var type = plan.Type.Unwrapped();

        // A positional pattern mentions them all.
        if (
            plan.Members.Count > 0
            && plan.Members[0].Access is { Member: null, Positions: not null } first
            && first.Owner.IsSameAs(type)
        )
            return;
        if (plan.IsSwitched && type is INamedTypeSymbol { IsTupleType: true, TupleElements.Length: > 0 and var count })
            plan.Mention(MemberAccess.PositionsOf(type, count));
        else if (plan.IsAlwaysNamed && type.IsUnion())
            plan.Mention([new(type, null)]);
    }

    public static SlotPlan Of(MemberGroup member, Slot owner, TypeContext context)
    {
        var declaring = member.Declaring;
        var plan = declaring[0].IsUnionContents
            ? OfContents(owner.Plan, declaring[0], context)
            : OfRead(owner.Plan, declaring, context, member.Mentions.TrueForAll(access => access.IsLength));
        if (owner.Plan.NamesAnElement && plan.IsSwitched)
            ChooseElementToName(owner.Plan, plan, context);
        plan.Exists = Pattern.Both(owner.Plan.Exists, HasAnOwner(member.Mentions, owner));
        plan.AddEach(member.Tests, context.Budget);
        return plan;
    }

    /// <summary>A member or an element, from some mentions of it.</summary>
    public static SlotPlan OfRead(
        SlotPlan owner,
        List<MemberAccess> mentions,
        TypeContext context,
        bool isNeverNegative = false
    )
    {
        var first = mentions[0];
        var isSwitched =
            first.Member is null && first.Owner.IsTupleType && owner.IsSwitched && owner.Type.Unwrapped().IsTupleType;
        if (isSwitched && first.Position < owner.Literal.Count && owner.Literal[first.Position] is { } element)
            return new SlotPlan(element.Type, element.Null) { IsSwitched = true, Literal = element.Elements }.HeldBy(
                element.Holder,
                context.Catalog
            );

        // The ways to write the owner may differ in their annotations.
        var type = MemberTypes.Read(first, owner.Declared, context.NoEquations);
        var nullState = NullAnnotations.Of(type, first.Member);
        var others = OnePerOwner(mentions, SymbolEqualityComparer.IncludeNullability);
        for (var i = 1; i < others.Count; i++)
            nullState = NullAnnotations.Max(
                nullState,
                NullAnnotations.Of(MemberTypes.Read(others[i], owner.Declared, context.NoEquations), others[i].Member)
            );
        var holder = first.Member.HoldsATypeArgument()
            ? TypeArgumentUnions.HolderOf(first.Member, MemberTypes.Owner(first, owner.Declared, context.NoEquations))
            : null;
        return new SlotPlan(type, nullState) { IsSwitched = isSwitched, IsNeverNegative = isNeverNegative }.HeldBy(
            holder,
            context.Catalog
        );
    }

    private static SlotPlan OfContents(SlotPlan owner, MemberAccess access, TypeContext context)
    {
        var union = MemberTypes.Owner(access, owner.Declared, context.NoEquations);
        var cases = union.UnionCases();

        // The default of a struct holds null, whatever its cases say.
        var nullState = cases
            .Select(NullAnnotations.Of)
            .Aggregate(union.IsValueType ? NullRequirement.Possible : NullRequirement.Excluded, NullAnnotations.Max);
        var contents = new SlotPlan(context.Compilation.ObjectType, nullState)
        {
            IsUnionContents = true,
            IsSwitched = owner.IsSwitched,
            IsAlwaysNamed = owner.IsAlwaysNamed,
        };
        return context.Catalog.IsClosedUnion(union) ? contents.Holding(union, cases) : contents;
    }

    /// <summary>Where no arm covers anything, witnesses name the first closed element of a tuple, or all of a few <c>bool</c>s.</summary>
    private static void ChooseElementToName(SlotPlan tuple, SlotPlan element, TypeContext context)
    {
        if (element.ClosedUnion is not null || IsOrHoldsClosed(element.Type, context))
            (element.IsAlwaysNamed, element.NamesAnElement, tuple.NamesAnElement) = (true, true, false);
        else if (IsTruthTable(tuple.Type))
            element.IsAlwaysNamed = true;
    }

    private static Pattern HasAnOwner(List<MemberAccess> mentions, Slot slot) =>
        OnePerOwner(mentions, RuntimeTypeComparer.Exact) is { Count: > 1 } owners
            ? new Pattern.Or([.. owners.Select(access => access.Owner).Select(slot.TestedTypes.PatternOf)])
            : slot.TestedTypes.PatternOf(mentions[0].Owner);

    private static List<MemberAccess> OnePerOwner(List<MemberAccess> mentions, IEqualityComparer<ITypeSymbol> comparer)
    {
        if (mentions.Count == 1)
            return mentions;
        var (seen, kept) = (new HashSet<ITypeSymbol>(comparer), new List<MemberAccess>(1));
        foreach (var access in mentions)
        {
            if (seen.Add(access.Owner))
                kept.Add(access);
        }

        return kept;
    }

    private static bool IsTruthTable(ITypeSymbol type) =>
        type.Unwrapped()
            is INamedTypeSymbol { IsTupleType: true, TupleElements: { Length: <= WidestTruthTable } elements }
        && elements.All(element => element.Type.SpecialType == SpecialType.System_Boolean);

    private static bool IsOrHoldsClosed(ITypeSymbol type, TypeContext context) =>
        type.Unwrapped() is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements.Any(element => IsOrHoldsClosed(element.Type, context))
            : context.IsClosed(type);
}
