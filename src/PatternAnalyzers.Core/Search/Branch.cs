namespace PatternAnalyzers.Core.Search;

/// <summary>
/// One outcome of a <see cref="ColumnSplit"/>: constructors that every test in the rows treats alike, so that the rows
/// need to be specialized only once for all of them.
/// </summary>
internal sealed class Branch(int firstConstructor)
{
    private ConstructorSet.Builder runs;
    private ConstructorSet? constructors;

    /// <summary>The lowest constructor of the branch, which stands for all of them when a row is specialized.</summary>
    public int FirstConstructor { get; } = firstConstructor;

    /// <summary>
    /// What is left of the rows that test the column and can still match in this branch, or null if there are none. The
    /// rows that do not test the column are added by <see cref="ColumnSplit.Specialize"/>.
    /// </summary>
    public List<Row>? SpecializedRows { get; private set; }

    /// <summary>Whether one of <see cref="SpecializedRows"/> has no test left, and so matches every value.</summary>
    public bool IsCovered { get; private set; }

    /// <summary>All constructors of the branch. Do not read this before the last <see cref="AddRun"/>.</summary>
    public ConstructorSet Constructors => constructors ??= runs.ToSet();

    /// <summary>Adds the constructors from the start up to, but not including, the end. Runs must ascend.</summary>
    public void AddRun(int start, int end) => runs.Append(start, end);

    public void AddSpecializedRow(Row row)
    {
        SpecializedRows ??= new(1);
        SpecializedRows.Add(row);
        IsCovered |= row.Formula == Formula.True;
    }
}
