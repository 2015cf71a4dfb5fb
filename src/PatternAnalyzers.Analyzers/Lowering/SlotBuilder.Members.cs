using PatternAnalyzers.Core;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering;

/// <summary>The slots of members. Reading a member twice gives one value, so all its mentions share a slot.</summary>
internal sealed partial class SlotBuilder
{
    /// <summary>The elements of a switched tuple and the contents of a switched union count whether or not an arm looks.</summary>
    private static void AddImplicitMembers(SlotPlan plan)
    {
        var type = plan.Type.Unwrapped();
        var accesses = new List<Access>();
        if (plan.IsSwitched && type is INamedTypeSymbol { IsTupleType: true } tuple)
            accesses.AddRange(
                tuple.TupleElements.Select((_, position) => new Access(type, null, position) { Positions = accesses })
            );
        else if (plan.IsAlwaysNamed && type.IsUnion())
            accesses.Add(new(type, null));
        if (accesses.Count > 0)
            plan.Types.Add(type);
        plan.Members.AddRange(accesses.Select(access => new Test.Member(access, Test.Anything)));
    }

    /// <summary>
    /// Groups mentions by member. An override joins the member that it overrides only if that one is mentioned too, since
    /// otherwise its own, narrower type tells more.
    /// </summary>
    private IEnumerable<IGrouping<MemberKey, Access>> ByMember(List<Test.Member> mentions)
    {
        var accesses = mentions.Select(mention => mention.Access).Distinct().ToList();
        var mentioned = new HashSet<MemberKey>(accesses.Select(access => access.Keys().First()));
        var groups = accesses.GroupBy(access => access.Keys().Last(mentioned.Contains)).ToList();

        // Only an interface can give a second view of a member.
        if (
            groups.Count > 1
            && accesses.Exists(access => access.Member?.ContainingType?.TypeKind == TypeKind.Interface)
        )
        {
            var firstLength = groups.Find(group => group.Any(IsLength))?.Key;
            var merged = accesses
                .GroupBy(access =>
                    firstLength is not null && IsLength(access)
                        ? firstLength
                        : access.Keys(trustsSubclasses: true).Last(mentioned.Contains)
                )
                .ToList();
            HasSeveralViews |= merged.Count < groups.Count;
            groups = context.MergesViews ? merged : groups;
        }

        return groups.OrderBy(group => group.Min(access => access.Position < 0 ? int.MaxValue : access.Position));
    }

    private void AddMembers(SlotPlan plan, Slot slot, Column parent, int depth)
    {
        if (plan.Members.Count == 0)
            return;
        var tests = plan.Members.ToLookup(mention => mention.Access, mention => mention.Inner);
        foreach (var group in ByMember(plan.Members))
        {
            var mentions = group.ToList();
            var owners = mentions.Select(access => access.Owner).Distinct(RuntimeTypeComparer.Exact);
            var declaring = mentions.FindAll(access => access.Keys().First().Equals(group.Key));
            declaring = declaring.Count > 0 ? declaring : mentions;
            var child = declaring[0].IsUnionContents
                ? PlanContents(plan, declaring[0])
                : PlanMember(plan, declaring, mentions.TrueForAll(IsLength));
            if (
                plan.NamesAnElement
                && child.IsSwitched
                && (child.ClosedUnion is not null || IsOrHoldsClosed(child.Type))
            )
                (child.IsAlwaysNamed, child.NamesAnElement, plan.NamesAnElement) = (true, true, false);
            else if (plan.NamesAnElement && child.IsSwitched && IsTruthTable(plan.Type))
                child.IsAlwaysNamed = true;
            child.Exists = new Pattern.And([plan.Exists, new Pattern.Or([.. owners.Select(slot.Tests.PatternOf)])]);
            child.AddEach(mentions.SelectMany(access => tests[access]), context.Budget);

            var isLength = mentions.Exists(IsLength);
            var lists = isLength ? PlanLists(plan, mentions, child) : [];
            var member = new MemberSlot(Build(child, parent, depth + 1), mentions);
            slot.Members.Add(member);
            foreach (var access in mentions)
                slot.MemberOf[access] = member;
            foreach (var list in lists)
                AddList(list, plan, slot, member, child.Exists, depth);
            if (isLength)
                TieStringsToLength(slot, member, child.Exists);
        }
    }

    private static bool IsTruthTable(ITypeSymbol type)
    {
        const int mostColumns = 4;
        return type.Unwrapped()
                is INamedTypeSymbol { IsTupleType: true, TupleElements: { Length: <= mostColumns } elements }
            && elements.All(element => element.Type.SpecialType == SpecialType.System_Boolean);
    }

    private bool IsOrHoldsClosed(ITypeSymbol type) =>
        type.Unwrapped() is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements.Any(element => IsOrHoldsClosed(element.Type))
            : context.Catalog.IsClosed(type.Unwrapped(), context.Cancellation);

    private SlotPlan PlanMember(SlotPlan parent, List<Access> mentions, bool isNeverNegative = false)
    {
        var first = mentions[0];
        var isTupleElement = first.Member is null && first.Owner.IsTupleType;
        var isSwitched = isTupleElement && parent.IsSwitched && parent.Type.Unwrapped().IsTupleType;
        if (isSwitched && parent.Literal.ElementAtOrDefault(first.Position) is { } element)
            return new SlotPlan(element.Type, element.Null) { IsSwitched = true, Literal = element.Elements }.HeldBy(
                element.Holder,
                context.Catalog
            );

        // One mention for each way to write the owner; they may differ in their annotations.
        var nullState = NullState.Absent;
        ITypeSymbol? type = null;
        foreach (
            var access in mentions
                .GroupBy(access => access.Owner, SymbolEqualityComparer.IncludeNullability)
                .Select(group => group.First())
        )
        {
            var read = MemberTypes.Read(access, parent.Declared, context.NoEquations);
            nullState = DeclaredNulls.Max(nullState, DeclaredNulls.Of(read, access.Member));
            type ??= read;
        }

        var holder = first.Member.HoldsATypeArgument()
            ? TypeArgumentHolders.HolderOf(first.Member, MemberTypes.Owner(first, parent.Declared, context.NoEquations))
            : null;
        return new SlotPlan(type ?? first.Owner, nullState)
        {
            IsSwitched = isSwitched,
            IsNeverNegative = isNeverNegative,
        }.HeldBy(holder, context.Catalog);
    }

    private SlotPlan PlanContents(SlotPlan parent, Access access)
    {
        var union = MemberTypes.Owner(access, parent.Declared, context.NoEquations);
        var cases = union.UnionCases();

        // The default of a struct holds null, whatever its cases say.
        var nullState = cases
            .Select(DeclaredNulls.Of)
            .Aggregate(union.IsValueType ? NullState.Possible : NullState.Excluded, DeclaredNulls.Max);
        var contents = new SlotPlan(context.Compilation.ObjectType, nullState)
        {
            IsUnionContents = true,
            IsSwitched = parent.IsSwitched,
            IsAlwaysNamed = parent.IsAlwaysNamed,
        };
        return context.Catalog.IsClosedUnion(union) ? contents.Holding(union, cases) : contents;
    }
}
