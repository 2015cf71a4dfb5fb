namespace PatternAnalyzers.Core.Search;

/// <summary>
/// Divides the constructors of one column into branches, and specializes the rows for each. If the rows test for
/// <c>Red</c> and for <c>Red or Green</c>, the branches are Red, Green, and all other colours together.
/// </summary>
/// <remarks>
/// The cost depends on the number of tests in the rows, not on the number of constructors: those that no row names
/// share a branch, and a row that needs certain constructors is specialized only for their branches.
/// </remarks>
internal sealed class ColumnSplit
{
    /// <summary>The fixed cost of any split, in steps. One step is about the time that one row takes.</summary>
    private const int SetupSteps = 16;

    // The rows that do not test the column, and so are the same in every branch.
    private readonly List<Row> wildcardRows;
    private readonly WorkBudget budget;

    /// <summary>
    /// Splits the rows on the first column of <paramref name="pivot"/>, which is the formula of one of them. Only the
    /// constructors below <paramref name="limit"/> get branches.
    /// </summary>
    public ColumnSplit(List<Row> rows, Formula pivot, int limit, WorkBudget budget)
    {
        this.budget = budget;
        Column = pivot.FirstColumn;
        var searchIndex = pivot.FirstSearchIndex;
        budget.Spend(rows.Count + SetupSteps);

        // 1. Collect the sets of constructors that the rows test for.
        var testedSets = new List<ConstructorSet>();
        var testingRows = new List<TestingRow>();
        for (var rowIndex = 0; rowIndex < rows.Count; rowIndex++)
        {
            var formula = rows[rowIndex].Formula;
            var firstSet = testedSets.Count;
            var failsOutsideSets =
                formula.MayTest(searchIndex) && formula.CollectTestedSets(searchIndex, testedSets, budget);
            if (testedSets.Count > firstSet)
                testingRows.Add(new(rowIndex, firstSet, testedSets.Count, failsOutsideSets));
        }

        wildcardRows = FindWildcardRows(rows, testingRows);

        // 2. Group the constructors that are in the same sets. Excluded constructors can reach only some rows, so they
        // get a set that keeps them from sharing a branch with the others.
        if (limit > Column.PossibleCount)
            testedSets.Add(ConstructorSet.Range(Column.PossibleCount, limit));
        var partition = new ConstructorPartition(testedSets, limit, budget);
        Branches = partition.Branches;

        // 3. Specialize each row that tests the column, for the branches in which it may match.
        foreach (var (rowIndex, firstSet, endSet, failsOutsideSets) in testingRows)
        {
            var row = rows[rowIndex];
            var branches = failsOutsideSets ? partition.FindBranchesInSets(testedSets, firstSet, endSet) : Branches;
            foreach (var branch in branches)
            {
                budget.Spend(1);
                var specialized = row.Formula.Specialize(searchIndex, branch.FirstConstructor, budget);
                if (specialized != Formula.False)
                    branch.AddSpecializedRow(row with { Formula = specialized });
            }
        }
    }

    public Column Column { get; }

    /// <summary>The branches, in order of their lowest constructors.</summary>
    public List<Branch> Branches { get; }

    /// <summary>
    /// Returns the rows that can match in a branch, without their tests of this column. This is the paper's specialized
    /// matrix, or its default matrix if the branch has no rows of its own. The list may be shared: do not change it.
    /// </summary>
    public List<Row> Specialize(Branch branch)
    {
        var specializedRows = branch.SpecializedRows;
        if (specializedRows is null)
            return wildcardRows;
        if (wildcardRows.Count == 0)
            return specializedRows;

        // Merge the two lists, keeping the rows in order.
        var rows = new List<Row>(wildcardRows.Count + specializedRows.Count);
        budget.Spend(rows.Capacity);
        var next = 0;
        foreach (var row in wildcardRows)
        {
            while (next < specializedRows.Count && specializedRows[next].Id < row.Id)
                rows.Add(specializedRows[next++]);
            rows.Add(row);
        }

        while (next < specializedRows.Count)
            rows.Add(specializedRows[next++]);
        return rows;
    }

    /// <summary>Returns the rows that are not among <paramref name="testingRows"/>.</summary>
    private static List<Row> FindWildcardRows(List<Row> rows, List<TestingRow> testingRows)
    {
        var wildcardRows = new List<Row>(rows.Count - testingRows.Count);
        var nextTestingRow = 0;
        for (var rowIndex = 0; rowIndex < rows.Count; rowIndex++)
        {
            if (nextTestingRow < testingRows.Count && testingRows[nextTestingRow].RowIndex == rowIndex)
                nextTestingRow++;
            else
                wildcardRows.Add(rows[rowIndex]);
        }

        return wildcardRows;
    }

    /// <summary>A row that tests the column being split.</summary>
    /// <param name="RowIndex">Its index in the list of rows.</param>
    /// <param name="FirstSet">The index of the first set that it tests for, in the list of all tested sets.</param>
    /// <param name="EndSet">The index after its last set.</param>
    /// <param name="FailsOutsideSets">Whether it surely fails for a constructor that is in none of its sets.</param>
    private readonly record struct TestingRow(int RowIndex, int FirstSet, int EndSet, bool FailsOutsideSets);
}
