using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Matrix;

/// <summary>What the clauses ask of each slot, without what earlier code has asked of it.</summary>
internal sealed class ClauseTests
{
    private readonly Dictionary<Slot, SlotPlan> plans = [];

    public ClauseTests(Slot root, IEnumerable<PatternTest> tests, WorkBudget budget) => Add(root, tests, budget);

    /// <summary>Only the slots that some test gets to.</summary>
    public IReadOnlyDictionary<Slot, SlotPlan> All => plans;

    public SlotPlan Of(Slot slot) => plans.TryGetValue(slot, out var plan) ? plan : new(slot.Type, slot.Plan.Null);

    private void Add(Slot slot, IEnumerable<PatternTest> tests, WorkBudget budget)
    {
        var plan = plans[slot] = Of(slot);
        plan.AddEach([.. tests], budget);
        var ofMembers = plan.Members.Select(member => (slot.MemberOf[member.Access].Slot, member.Inner));

        // An element that is counted from the end is also each of the first ones, in some list.
        var ofElements =
            from element in plan.Elements
            from position in slot.ListOf[element.List].Elements
            where position.Key == element.Position || (element.Position < 0 && position.Key >= 0)
            select (Slot: position.Value, element.Inner);
        foreach (var inner in ofMembers.Concat(ofElements).GroupBy(entry => entry.Slot, entry => entry.Inner))
            Add(inner.Key, inner, budget);
    }
}
