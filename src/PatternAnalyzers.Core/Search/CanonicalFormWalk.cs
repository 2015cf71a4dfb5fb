namespace PatternAnalyzers.Core.Search;

/// <summary>
/// Yields the canonical form of a matrix: the values that its unguarded arms take, as regions that do not overlap. Each
/// region names the first such arm that matches it.
/// </summary>
internal sealed class CanonicalFormWalk : RegionWalk
{
    private CanonicalFormWalk(PatternMatrix matrix, RegionOrder order, WorkBudget budget)
        : base(matrix, order, budget) { }

    /// <summary>Returns the regions in order. Nothing is computed or spent until the first is read.</summary>
    public static IEnumerable<Region> FindRegions(PatternMatrix matrix, RegionOrder order, WorkBudget budget)
    {
        foreach (var region in new CanonicalFormWalk(matrix, order, budget).Walk(extraRows: []))
            yield return region;
    }

    protected override Formula? ChoosePivot(List<Row> rows) => FindFormulaWithEarliestColumn(rows);

    protected override Region? TryCreateLeafRegion(List<Row> rows)
    {
        if (rows.Count == 0)
            return null;

        // At a leaf the first row has no test left, so its arm takes all the values.
        var armIndex = rows[0].Id;
        return TryCreateRegionFromPath(armIndex, Matrix.Arms[armIndex].GetConstructorLimit);
    }

    // Which constructors count depends on the arm, so all are visited, and each leaf applies its own arm's limits.
    protected override int GetConstructorLimit(Column column) => column.Count;
}
