using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering.Columns;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering;

/// <summary>
/// Makes the columns of a switch, from the switched value down. A slot's columns depend on all that the arms ask of it,
/// so they are made before any row. This file has the columns of one slot.
/// </summary>
internal sealed partial class SlotBuilder(LoweringContext context)
{
    private readonly List<(Pattern Exists, TypeColumn Column)> mayBeEmpty = [];

    public List<Column> Columns { get; } = [];

    /// <summary>In reading order.</summary>
    public List<Slot> Slots { get; } = [];

    private List<Pattern> Contradictions { get; } = [];

    /// <summary>Whether the switched value, an element of it, or a tested member has a closed type.</summary>
    public bool InvolvesClosedType { get; private set; }

    /// <summary>Whether some member is read through two types, and could in theory differ between them.</summary>
    public bool HasSeveralViews { get; private set; }

    public bool NamesACase { get; private set; }

    /// <summary>Whether some constructor binds a type parameter, so that columns may contradict each other.</summary>
    public bool Teaches =>
        Columns.Exists(column =>
            column is ImplyingColumn implying && implying.HasImplication(implication => !implication.Equations.IsEmpty)
        );

    /// <summary>A slot that no arm splits may still have no case left, and then no value gets as far as it.</summary>
    public List<Pattern> Impossible(bool teaches) =>
        [
            .. Contradictions,
            .. mayBeEmpty
                .Where(slot => teaches || slot.Column.Variants.Count == 0)
                .Select(slot => new Pattern.And([slot.Exists, new Pattern.Inspect(slot.Column)])),
        ];

    public Slot Build(SlotPlan plan, Column? parent = null, int depth = 0)
    {
        context.Budget.Descend(depth);
        var type = plan.Type.Unwrapped();
        var isClosed =
            (plan.IsTested || plan.IsSwitched)
            && (plan.ClosedUnion is not null || context.Catalog.IsClosed(type, context.Cancellation));
        AddImplicitMembers(plan);
        var slot = NewSlot(plan, parent);
        slot.IsClosed = isClosed;
        InvolvesClosedType |= isClosed;
        NamesACase |=
            isClosed
            && (
                plan.Comparisons.Count > 0
                || plan.Members.Exists(member => slot.Cases.FlaggedBy(member.Access.Member) is not null)
                || plan.Types.Exists(test => !slot.Tests.IsAlways(test))
            );

        var last = Columns[Columns.Count - 1];
        RespellStrings(plan, slot);
        AddValueColumns(plan, slot, last);
        foreach (var opaque in plan.Opaque.Distinct())
            (slot.Opaque[opaque] = new(null)).AppendTo(Columns, last);
        AddMembers(plan, slot, last, depth);
        return slot;
    }

    private Slot NewSlot(SlotPlan plan, Column? parent)
    {
        var type = plan.Type.Unwrapped();

        // The cases of an untested slot matter only if unification can rule them out.
        var needsCases = plan.IsTested || plan.IsAlwaysNamed || type.Bounds().Any(bound => bound.Arguments().Count > 0);
        var tests = plan.Types.Distinct(RuntimeTypeComparer.Exact).ToList();
        var variants = needsCases
            ? Variant.Of(plan.Declared, tests, context)
            : [new(0, Case.Whole(type, context.NoEquations), null, context.NoEquations)];
        var cases = new TypeColumn(variants, plan.Null, context);
        cases.AppendTo(Columns, parent);
        var slot = new Slot(plan, cases, new(cases, type, tests, context));
        Slots.Add(slot);
        foreach (var flag in slot.Tests.Flags)
            flag.AppendTo(Columns, Columns[Columns.Count - 1]);
        if (type is ITypeParameterSymbol parameter && plan.IsTested)
            cases.DependOn(parameter, slot.Tests);
        if (variants.Count == 0 || cases.HasImplication(_ => true))
            mayBeEmpty.Add((plan.Exists, cases));
        return slot;
    }

    private void AddValueColumns(SlotPlan plan, Slot slot, Column parent)
    {
        var type = plan.Type.Unwrapped();
        foreach (
            var group in plan
                .Comparisons.Where(test => !slot.Respelled.ContainsKey(test))
                .GroupBy(test => test.Type, RuntimeTypeComparer.Exact)
        )
            Add(group.Key, group.Select(test => test.Constant));
        if (
            plan.IsAlwaysNamed
            && (type.TypeKind == TypeKind.Enum || type.SpecialType == SpecialType.System_Boolean)
            && slot.Values.Count == 0
        )
            Add(type, type.TypeKind == TypeKind.Enum ? [] : [true]);

        void Add(ITypeSymbol compared, IEnumerable<object> constants)
        {
            ValueColumn column = NumberScale.Of(compared) is { } scale
                ? new NumberColumn(
                    compared,
                    plan.IsNeverNegative ? scale with { Min = 0 } : scale,
                    constants,
                    context.Catalog.IsClosedEnum(compared)
                )
                : new TextColumn(compared, constants.Cast<string>());
            context.Budget.Spend(column.Count);
            column.AppendTo(Columns, parent);
            slot.Values[compared] = column;
        }
    }
}
