// How a switch becomes a matrix
//
// The algorithm in PatternAnalyzers.Core knows nothing of C#. It sees columns, each a question with a few numbered
// answers called constructors, and rows, each saying which answers a clause accepts. This folder translates. Take a
// closed Shape whose cases are the sealed records Circle(bool IsFilled) and Square(int Side):
//
//     shape switch
//     {
//         Circle(true) => 1,
//         Square { Side: > 0 } => 2,
//         Square(0) => 3,
//     }
//
// 1. Slots. Each position that some clause tests gets a Slot: here shape, IsFilled and Side. The last two arms read
//    Side in different ways but get the same value, so they share its slot (MemberGroups). The tests that all the
//    clauses make of one slot are first collected in its SlotPlan.
//
// 2. Columns. Every slot has a TypeColumn, which asks "which case is it?". Its constructors are the slot's variants,
//    and null if the type can be null. A slot that is compared with constants also has a ValueColumn, which is cut just
//    finely enough to decide each comparison. Side is compared only with 0, so three constructors stand for every int.
//    This is why the columns must all be made before any row.
//
// 3. Rows. RowWriter turns each clause into the constructors that it accepts. A blank accepts all of them.
//
//        slot          | shape                | IsFilled           | Side
//        column        | type                 | type | value       | type | value
//        constructors  | Circle, Square, null | bool | false, true | int  | < 0, 0, > 0
//        --------------+----------------------+------+-------------+------+------------
//        first arm     | Circle               | bool | true        |      |
//        second arm    | Square               |      |             | int  | > 0
//        third arm     | Square               |      |             | int  | 0
//
//    No row accepts Circle with false, or Square with < 0, so those are the gaps. Null is no gap, because the
//    annotation of shape excludes it. Witness.cs tells how a gap is printed.
//
// Only a Square has a Side. Each column of a member therefore has a parent column, which a search answers first, and
// SlotPlan.ExistsWhen says for which answers the slot exists.
//
// Some tests do not follow from the case. If Circle were not sealed, a subclass could implement IDisposable, so a test
// for that would get an UndecidedTestColumn with the answers "passed" and "failed" (TestedTypes). A list pattern gets a
// slot for the length, and one for each element (ListPlans).
//
// The rule throughout is that, in doubt, the columns admit too many values. That can cost a false gap, but it can
// neither hide a real one nor make a live arm look dead.

using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>Creates the slots and the columns of one switch, from the switched value down.</summary>
/// <param name="context">The source of each type's cases, and the budget.</param>
/// <param name="merging">Which accesses count as reading the same member.</param>
/// <param name="mayChange">Returns whether the switch's own guards may write a member.</param>
internal sealed class SlotBuilder(TypeContext context, MemberMerging merging, Func<MemberAccess, bool> mayChange)
{
    // The combinations of a string's text and length that no value has.
    private readonly List<Pattern> impossibleLengths = [];

    /// <summary>
    /// Whether a guard may test for null in a way that the patterns do not show. Every slot is then treated as if it
    /// were tested for null.
    /// </summary>
    public bool MayTestAnySlotForNull { get; init; }

    /// <summary>The columns built so far. Each comes after its parent.</summary>
    public List<Column> Columns { get; } = [];

    /// <summary>The slots built so far, in reading order: each is followed by its members and elements.</summary>
    public List<Slot> Slots { get; } = [];

    /// <summary>Whether the switched value, an element of it, or a tested member has a closed type.</summary>
    public bool InvolvesClosedType { get; private set; }

    /// <summary>
    /// Whether <see cref="MemberMerging.Assumed"/> gives one slot to accesses that could in theory differ, such as
    /// those of a property through its class and through an interface.
    /// </summary>
    public bool HasMergeableMembers { get; private set; }

    /// <summary>Whether some test singles out a case of a closed type, and does not just test for null.</summary>
    public bool NamesACase => Slots.Exists(slot => slot.IsClosed && IsTestedForACase(slot));

    /// <summary>
    /// Whether some constructor implies an equation such as "<c>T</c> is <c>int</c>". Columns may then contradict each
    /// other, so a search needs <see cref="TypeAssumptions"/>.
    /// </summary>
    public bool ConstrainsTypeParameters =>
        Columns.Exists(column => column is ImplyingColumn { ConstrainsTypeParameters: true });

    /// <summary>Returns the rows that keep a search from reporting values which cannot exist.</summary>
    public List<Pattern> FindImpossibleCombinations()
    {
        var impossible = new List<Pattern>(impossibleLengths);
        var constrainsTypeParameters = ConstrainsTypeParameters;
        foreach (var slot in Slots)
        {
            // A slot may have no case at all, or none that fits the type arguments, and then no value contains it. A
            // search notices that only if it looks at the column, which this row makes it do even if no clause does.
            if (slot.Variants.Count == 0 || (constrainsTypeParameters && slot.TypeColumn.HasImplications))
                impossible.Add(new Pattern.And([slot.Plan.ExistsWhen, new Pattern.Inspect(slot.TypeColumn)]));
        }

        return impossible;
    }

    /// <summary>Creates the slot for a plan, with its columns and the slots of all its members and elements.</summary>
    /// <param name="plan">The plan, to which every test of the slot must have been added.</param>
    /// <param name="parent">The column to answer before this slot's; null for the switched value.</param>
    /// <param name="depth">How many slots enclose this one.</param>
    public Slot Build(SlotPlan plan, Column? parent = null, int depth = 0)
    {
        context.Budget.SpendOnRecursion(depth);
        MemberPlans.AddImplicitMembers(plan);
        var slot = CreateSlotWithTypeColumns(plan, parent);
        InvolvesClosedType |= slot.IsClosed;

        // Which values and members exist depends on the type, so their columns wait for all those about the type.
        var lastTypeColumn = Columns[Columns.Count - 1];
        if (plan.ElementTests.Count > 0)
            new ListPlans(slot, context).ReplaceStringsWithListPatterns();
        AddValueColumns(slot, lastTypeColumn);
        AddOpaqueTestColumns(slot, lastTypeColumn);
        if (plan.MemberTests.Count > 0)
            AddMembers(slot, lastTypeColumn, depth + 1);
        return slot;
    }

    /// <summary>Whether a slot is tested with a constant, a test property, or a type that some values lack.</summary>
    private static bool IsTestedForACase(Slot slot) =>
        slot.Plan.Comparisons.Count > 0
        || slot.Plan.MemberTests.Any(test => slot.TypeColumn.ConstructorTestedBy(test.Access.Member) is not null)
        || !slot.TestedTypes.AllAlwaysMatch;

    /// <summary>Creates a slot with its <see cref="TypeColumn"/>, and a column for each undecided type test.</summary>
    private Slot CreateSlotWithTypeColumns(SlotPlan plan, Column? parent)
    {
        var type = plan.Type.UnwrapNullable();

        // The cases of an untested slot matter only if witnesses name them, or if type arguments can rule them out.
        var needsCases = plan.IsTested || plan.IsAlwaysNamed || type.HasBoundWithArguments();
        var variants = needsCases
            ? Variant.CreateAll(plan.DeclaredTypes, plan.TypesTestedFor, context)
            : [new(0, Case.ForWholeType(type, context.NoEquations), null, context.NoEquations)];

        // Deserialised data can contain a null that annotations exclude, and a switch that tests for one expects that.
        var nullRequirement = plan.NullRequirement;
        if (nullRequirement == NullRequirement.Excluded && (plan.IsTestedForNull || MayTestAnySlotForNull))
            nullRequirement = NullRequirement.Possible;

        var typeColumn = new TypeColumn(variants, nullRequirement);
        typeColumn.AppendTo(Columns, parent);
        var testedTypes = new TestedTypes(typeColumn, type, plan.TypesTestedFor, context);
        var slot = new Slot(plan, typeColumn, testedTypes)
        {
            IsClosed = (plan.IsTested || plan.IsSwitched) && (plan.ClosedUnion is not null || context.IsClosed(type)),
        };
        Slots.Add(slot);

        // Each undecided test has the column before it as its parent.
        for (var i = 0; i < testedTypes.UndecidedTests.Count; i++)
            testedTypes.UndecidedTests[i].AppendTo(Columns, Columns[Columns.Count - 1]);
        if (type is ITypeParameterSymbol parameter && plan.IsTested)
            typeColumn.DependOnTypeParameter(parameter, testedTypes.FindFailedTypes, context.NoEquations);
        return slot;
    }

    private void AddValueColumns(Slot slot, Column parent)
    {
        if (slot.Plan.Comparisons.Count > 0)
            AddColumnsForComparisons(slot, parent);
        if (!slot.Plan.IsAlwaysNamed || slot.ValueColumns.Count > 0)
            return;

        // Witnesses need a column to name the values of an enum or a bool, even if no clause compares it.
        var type = slot.Type.UnwrapNullable();
        if (type.TypeKind == TypeKind.Enum)
            AddValueColumn(slot, type, constants: [], parent);
        else if (type.SpecialType == SpecialType.System_Boolean)
            AddValueColumn(slot, type, constants: [true], parent);
    }

    /// <summary>Adds a column for each type of constant, leaving out strings that list patterns replace.</summary>
    private void AddColumnsForComparisons(Slot slot, Column parent)
    {
        var constantsByType = slot
            .Plan.Comparisons.Where(test => slot.FindListPatternFor(test) is null)
            .ToLookup(test => test.Type, test => test.Constant, RuntimeTypeComparer.Exact);
        foreach (var constants in constantsByType)
            AddValueColumn(slot, constants.Key, constants, parent);
    }

    private void AddValueColumn(Slot slot, ITypeSymbol type, IEnumerable<object> constants, Column parent)
    {
        ValueColumn column;
        if (NumberScale.Of(type) is { } scale)
        {
            if (slot.Plan.IsNeverNegative)
                scale = scale with { Min = 0 };
            column = new NumberColumn(type, scale, constants) { IsClosedEnum = context.Catalog.IsClosedEnum(type) };
        }
        else
        {
            column = new TextColumn(type, constants.Cast<string>());
        }

        context.Budget.Spend(column.Count);
        column.AppendTo(Columns, parent);
        slot.AddValueColumn(column);
    }

    private void AddOpaqueTestColumns(Slot slot, Column parent)
    {
        var tests = slot.Plan.OpaqueTests;
        for (var i = 0; i < tests.Count; i++)
        {
            if (slot.OpaqueTestColumns.ContainsKey(tests[i]))
                continue;
            var column = new UndecidedTestColumn(testedType: null);
            column.AppendTo(Columns, parent);
            slot.AddOpaqueTestColumn(tests[i], column);
        }
    }

    private void AddMembers(Slot owner, Column parent, int depth)
    {
        var (members, hasMergeableMembers) = MemberGroups.Create(owner.Plan.MemberTests, merging, mayChange);
        HasMergeableMembers |= hasMergeableMembers;
        foreach (var member in members)
        {
            var plan = MemberPlans.Create(member, owner, context);
            if (member.IsLength)
                AddLengthAndElements(owner, member, plan, parent, depth);
            else
                owner.AddMember(new MemberSlot(Build(plan, parent, depth), member.Accesses));
        }
    }

    /// <summary>Adds the slot of a list's length, and those of the elements whose existence depends on it.</summary>
    private void AddLengthAndElements(Slot owner, MemberGroup member, SlotPlan lengthPlan, Column parent, int depth)
    {
        var listPlans = new ListPlans(owner, context);
        var testGroups = listPlans.GroupElementTests(member, merging);
        listPlans.AddLengthComparisons(lengthPlan, testGroups);
        var length = new MemberSlot(Build(lengthPlan, parent, depth), member.Accesses);
        owner.AddMember(length);
        foreach (var tests in testGroups)
        {
            var elements = new Dictionary<int, Slot>();
            var accesses = tests.Select(test => test.List).Distinct().ToList();
            var list = new ListSlots(accesses[0], length, ListPlans.PrefixLengthOf(tests), elements);
            foreach (var (position, elementPlan) in listPlans.CreateElementPlans(list, tests, accesses))
            {
                InvolvesClosedType |= owner.Plan.IsSwitched && context.IsClosed(elementPlan.Type);
                elements[position] = Build(elementPlan, list.LengthColumn, depth);
            }

            owner.AddList(list, accesses);
        }

        impossibleLengths.AddRange(listPlans.FindImpossibleLengths(length));
    }
}
