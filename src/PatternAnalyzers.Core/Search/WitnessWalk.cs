namespace PatternAnalyzers.Core.Search;

/// <summary>
/// Yields the witnesses of a matrix: the regions that a switch must cover and that no arm takes. This is the paper's
/// algorithm I (section 5), except that it goes on after the first witness.
/// </summary>
internal sealed class WitnessWalk : RegionWalk
{
    private WitnessWalk(PatternMatrix matrix, RegionOrder order, WorkBudget budget)
        : base(matrix, order, budget) { }

    /// <summary>Returns the witnesses in order. Nothing is computed or spent until the first is read.</summary>
    public static IEnumerable<Region> FindRegions(PatternMatrix matrix, RegionOrder order, WorkBudget budget)
    {
        foreach (var region in new WitnessWalk(matrix, order, budget).Walk(order.ForcedSplits))
            yield return region;
    }

    // If any row has no test left, there is no gap here, whatever the rows above it test.
    protected override Formula? ChoosePivot(List<Row> rows) =>
        rows.Exists(row => row.Formula == Formula.True) ? null : FindFormulaWithEarliestColumn(rows);

    protected override Region? TryCreateLeafRegion(List<Row> rows) =>
        rows.Count == 0 ? TryCreateRegionFromPath(arm: null, GetConstructorLimit) : null;

    protected override int GetConstructorLimit(Column column) => column.RequiredCount;

    protected override bool ShouldSkip(Branch branch) => branch.IsCovered;

    /// <summary>
    /// Whether a gap may still lie below the fork. The walk descends without first checking that one does, since
    /// usually it does. Only after a step that found none does one search decide whether the fork has any, so a subtree
    /// without gaps is never walked in full.
    /// </summary>
    protected override bool ShouldResume(Fork fork, Step finishedStep)
    {
        var stepFoundGap = RegionCount > fork.RegionCountBeforeLastStep;
        if (stepFoundGap)
            return true;

        var isKnownToHaveGap = RegionCount > fork.RegionCountOnEntry || fork.IsKnownToHaveRegion;
        if (!isKnownToHaveGap && !HasUnmatchedValueOnPath(fork.Rows, GetConstructorLimit))
            return false;
        fork.IsKnownToHaveRegion = true;

        // The other steps into the same branch have the same rows. They can find a gap that this step did not only if
        // their constructors rule out different values in other columns.
        if (ColumnsAreIndependent)
            fork.BranchesWithoutRegions.Add(finishedStep.Branch);
        return true;
    }
}
