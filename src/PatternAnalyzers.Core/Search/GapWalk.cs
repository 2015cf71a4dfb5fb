namespace PatternAnalyzers.Core.Search;

/// <summary>Yields the regions that no arm takes: the paper's algorithm I, continued past the first witness.</summary>
internal sealed class GapWalk : RegionWalk
{
    private GapWalk(PatternMatrix matrix, RegionOrder order, WorkBudget budget)
        : base(matrix, order, budget) { }

    public static IEnumerable<Region> Of(PatternMatrix matrix, RegionOrder order, WorkBudget budget)
    {
        foreach (var region in new GapWalk(matrix, order, budget).Walk(order.AlwaysCut))
            yield return region;
    }

    protected override Condition? Leader(List<Row> rows) =>
        rows.Exists(row => row.Condition == Condition.True) ? null : Earliest(rows);

    protected override Region? LeafAt(List<Row> rows) => rows.Count == 0 ? RegionHere(arm: null, LimitOf) : null;

    protected override int LimitOf(Column column) => column.RequiredCount;

    protected override bool Skips(Branch branch) => branch.IsCovered;

    // The walk is hopeful on the way down. After a step that found nothing, one search decides whether the other steps
    // are worth taking, so no barren subtree is walked whole.
    protected override bool IsWorthResuming(Fork fork)
    {
        if (Found > fork.FoundBeforeStep || fork.Current is not { } last)
            return true;
        if (Found == fork.FoundBefore && !fork.IsKnownFertile && !HasValueOutside(fork.Rows, LimitOf))
            return false;
        fork.IsKnownFertile = true;
        if (ColumnsAreIndependent)
            fork.Barren.Add(last.Branch);
        return true;
    }
}
