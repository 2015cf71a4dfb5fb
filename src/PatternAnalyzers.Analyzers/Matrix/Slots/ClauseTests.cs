using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// The tests that some clauses make, sorted by slot. A slot's own <see cref="Slot.Plan"/> cannot say that, because it
/// mixes the tests of all the clauses with those of the code before the switch.
/// </summary>
internal sealed class ClauseTests
{
    private readonly Dictionary<Slot, SlotPlan> plans = [];

    /// <summary>Sorts tests of the switched value, which must be among those that the slots were built from.</summary>
    public ClauseTests(Slot root, IEnumerable<PatternTest> tests, WorkBudget budget) => Add(root, tests, budget);

    /// <summary>The tests of each slot that the clauses reach. Other slots have no entry.</summary>
    public IReadOnlyDictionary<Slot, SlotPlan> BySlot => plans;

    /// <summary>Returns a plan with just the clauses' tests of a slot. It is empty if they do not reach it.</summary>
    public SlotPlan PlanFor(Slot slot) =>
        plans.TryGetValue(slot, out var plan) ? plan : new(slot.Type, slot.Plan.NullRequirement);

    /// <summary>Adds tests to a slot's plan, and their subpatterns to the plans of its members and elements.</summary>
    private void Add(Slot slot, IEnumerable<PatternTest> tests, WorkBudget budget)
    {
        var plan = PlanFor(slot);
        plans[slot] = plan;
        plan.AddEach([.. tests], budget);
        var memberTests = plan.MemberTests.Select(test => (slot.MemberByAccess[test.Access].Slot, test.Inner));

        // In a short enough list, an element that is counted from the end is any one of those counted from the start.
        var elementTests =
            from test in plan.ElementTests
            from element in slot.ListByAccess[test.List].Elements
            where element.Key == test.Position || (test.Position < 0 && element.Key >= 0)
            select (Slot: element.Value, test.Inner);
        foreach (var innerTests in memberTests.Concat(elementTests).GroupBy(pair => pair.Slot, pair => pair.Inner))
            Add(innerTests.Key, innerTests, budget);
    }
}
