using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// Makes the columns of a switch from the plans of its slots, from the switched value down. A slot's columns depend on all
/// that the arms ask of it, so they are made before any row.
/// </summary>
/// <param name="context">The types and the budget.</param>
/// <param name="mergesViews">See <see cref="MemberGroups.Of"/>.</param>
/// <param name="mayChange">See <see cref="MemberGroups.Of"/>.</param>
internal sealed class SlotBuilder(TypeContext context, bool mergesViews, Func<MemberAccess, bool> mayChange)
{
    private readonly List<Pattern> contradictions = [];

    /// <summary>Whether the switch may test for null at any slot, and not only where its patterns show it.</summary>
    public bool ExpectsAnyNull { get; init; }

    public List<Column> Columns { get; } = [];

    /// <summary>In reading order.</summary>
    public List<Slot> Slots { get; } = [];

    /// <summary>Whether the switched value, an element of it, or a tested member has a closed type.</summary>
    public bool InvolvesClosedType { get; private set; }

    /// <summary>Whether some member is read through two types, and could in theory differ between them.</summary>
    public bool HasSeveralViews { get; private set; }

    public bool NamesACase => Slots.Exists(slot => slot.IsClosed && NamesACaseOf(slot));

    /// <summary>Whether some constructor binds a type parameter, so that columns may contradict each other.</summary>
    public bool Teaches => Columns.Exists(column => column is ImplyingColumn { Teaches: true });

    /// <summary>A slot that no arm splits may still have no case left, and then no value gets as far as it.</summary>
    public List<Pattern> Impossible()
    {
        var (impossible, teaches) = (new List<Pattern>(contradictions), Teaches);
        foreach (var slot in Slots)
        {
            if (slot.Variants.Count == 0 || (teaches && slot.TypeColumn.HasImplications))
                impossible.Add(new Pattern.And([slot.Plan.Exists, new Pattern.Inspect(slot.TypeColumn)]));
        }

        return impossible;
    }

    public Slot Build(SlotPlan plan, Column? parent = null, int depth = 0)
    {
        context.Budget.Descend(depth);
        MemberPlans.MentionImplicit(plan);
        var slot = NewSlot(plan, parent);
        InvolvesClosedType |= slot.IsClosed;

        var last = Columns[Columns.Count - 1];
        if (plan.Elements.Count > 0)
            new ListPlans(slot, context).RespellStrings();
        AddValueColumns(slot, last);
        for (var i = 0; i < plan.Opaque.Count; i++)
        {
            if (!slot.Opaque.ContainsKey(plan.Opaque[i]))
                slot.Add(plan.Opaque[i], Appended(new UndecidedTestColumn(null), last));
        }

        if (plan.Members.Count > 0)
            AddMembers(slot, last, depth + 1);
        return slot;
    }

    private static bool NamesACaseOf(Slot slot) =>
        slot.Plan.Comparisons.Count > 0
        || slot.Plan.Members.Any(member => slot.TypeColumn.ConstructorTestedBy(member.Access.Member) is not null)
        || !slot.TestedTypes.AreAllAlways;

    private T Appended<T>(T column, Column? parent)
        where T : Column
    {
        column.AppendTo(Columns, parent);
        return column;
    }

    private Slot NewSlot(SlotPlan plan, Column? parent)
    {
        var type = plan.Type.Unwrapped();

        // The cases of an untested slot matter only if unification can rule them out.
        var needsCases = plan.IsTested || plan.IsAlwaysNamed || type.HasBoundWithArguments();
        var variants = needsCases
            ? Variant.Of(plan.Declared, plan.Types, context)
            : [new(0, Case.Whole(type, context.NoEquations), null, context.NoEquations)];

        // Deserialised data can hold a null that annotations exclude, and a switch that tests for one expects that.
        var isNullExpected = plan.Null == NullRequirement.Excluded && (plan.IsTestedForNull || ExpectsAnyNull);
        var column = Appended(new TypeColumn(variants, isNullExpected ? NullRequirement.Possible : plan.Null), parent);
        var slot = new Slot(plan, column, new(column, type, plan.Types, context))
        {
            IsClosed = (plan.IsTested || plan.IsSwitched) && (plan.ClosedUnion is not null || context.IsClosed(type)),
        };
        Slots.Add(slot);
        for (var i = 0; i < slot.TestedTypes.UndecidedTests.Count; i++)
            Appended(slot.TestedTypes.UndecidedTests[i], Columns[Columns.Count - 1]);
        if (type is ITypeParameterSymbol parameter && plan.IsTested)
            column.DependOn(parameter, slot.TestedTypes.FailedBy, context.NoEquations);
        return slot;
    }

    private void AddValueColumns(Slot slot, Column parent)
    {
        var type = slot.Type.Unwrapped();
        if (slot.Plan.Comparisons.Count > 0)
            AddComparedColumns(slot, parent);
        if (!slot.Plan.IsAlwaysNamed || slot.Values.Count > 0)
            return;
        if (type.TypeKind == TypeKind.Enum || type.SpecialType == SpecialType.System_Boolean)
            AddValueColumn(slot, type, type.TypeKind == TypeKind.Enum ? [] : [true], parent);
    }

    private void AddComparedColumns(Slot slot, Column parent)
    {
        var constants = slot
            .Plan.Comparisons.Where(test => slot.Respelled(test) is null)
            .ToLookup(test => test.Type, test => test.Constant, RuntimeTypeComparer.Exact);
        foreach (var ofType in constants)
            AddValueColumn(slot, ofType.Key, ofType, parent);
    }

    private void AddValueColumn(Slot slot, ITypeSymbol type, IEnumerable<object> constants, Column parent)
    {
        ValueColumn column = NumberScale.Of(type) is { } scale
            ? new NumberColumn(
                type,
                slot.Plan.IsNeverNegative ? scale with { Min = 0 } : scale,
                constants,
                context.Catalog.IsClosedEnum(type)
            )
            : new TextColumn(type, constants.Cast<string>());
        context.Budget.Spend(column.Count);
        slot.Add(Appended(column, parent));
    }

    private void AddMembers(Slot slot, Column parent, int depth)
    {
        var (members, hasSeveralViews) = MemberGroups.Of(slot.Plan.Members, mergesViews, mayChange);
        HasSeveralViews |= hasSeveralViews;
        foreach (var member in members)
        {
            var plan = MemberPlans.Of(member, slot, context);
            if (member.IsLength)
                AddLengthAndElements(slot, member, plan, parent, depth);
            else
                slot.Add(new MemberSlot(Build(plan, parent, depth), member.Mentions));
        }
    }

    private void AddLengthAndElements(Slot slot, MemberGroup member, SlotPlan plan, Column parent, int depth)
    {
        var plans = new ListPlans(slot, context);
        var lists = plans.ListsOf(member, plan, mergesViews);
        var length = new MemberSlot(Build(plan, parent, depth), member.Mentions);
        slot.Add(length);
        foreach (var tests in lists)
        {
            var (elements, mentions) = (
                new Dictionary<int, Slot>(),
                tests.Select(test => test.List).Distinct().ToList()
            );
            var list = new ListSlots(mentions[0], length, ListPlans.PrefixOf(tests), elements);
            foreach (var (position, element) in plans.ElementsOf(list, tests, mentions))
            {
                InvolvesClosedType |= slot.Plan.IsSwitched && context.IsClosed(element.Type);
                elements[position] = Build(element, list.Lengths, depth);
            }

            slot.Add(list, mentions);
        }

        contradictions.AddRange(plans.WrongLengths(length));
    }
}
