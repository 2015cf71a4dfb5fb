namespace PatternAnalyzers.Core.Tests;

internal static class SeriesMatrix
{
    public static PatternMatrix ToMatrix(this Series series)
    {
        var columns = new List<Column>();
        foreach (var _ in series.Rows[0])
            new ToyColumn(series.Constructors).AppendTo(columns, null);
        return new(
            columns,
            [
                .. series.Rows.Select(row => new Arm(
                    new Pattern.And([
                        .. row.Index()
                            .Where(cell => cell.Item != Series.Wildcard)
                            .Select(cell => new Pattern.Is(columns[cell.Index], ConstructorSet.Of(cell.Item))),
                    ])
                )),
            ]
        );
    }
}
