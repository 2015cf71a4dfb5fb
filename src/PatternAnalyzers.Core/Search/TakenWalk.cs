namespace PatternAnalyzers.Core.Search;

/// <summary>Yields the regions that unguarded arms take, each with the first arm that matches it.</summary>
internal sealed class TakenWalk : RegionWalk
{
    private TakenWalk(PatternMatrix matrix, RegionOrder order, WorkBudget budget)
        : base(matrix, order, budget) { }

    public static IEnumerable<Region> Of(PatternMatrix matrix, RegionOrder order, WorkBudget budget)
    {
        foreach (var region in new TakenWalk(matrix, order, budget).Walk([]))
            yield return region;
    }

    protected override Condition? Leader(List<Row> rows) => Earliest(rows);

    protected override Region? LeafAt(List<Row> rows) =>
        rows.Count == 0 ? null : RegionHere(rows[0].Id, Matrix.Arms[rows[0].Id].LimitOf);

    protected override int LimitOf(Column column) => column.Count;
}
