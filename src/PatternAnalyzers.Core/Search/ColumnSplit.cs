namespace PatternAnalyzers.Core.Search;

/// <param name="Id">Rows are always kept in order of this.</param>
/// <param name="Condition">What a value must still pass to match the row.</param>
/// <param name="IsSought">Whether this part of a search is to find a value that reaches the row.</param>
internal readonly record struct Row(int Id, Condition Condition, bool IsSought = false);

/// <summary>Constructors that no remaining test tells apart.</summary>
internal sealed class Branch(int representative)
{
    public int Representative { get; } = representative;

    public List<(int Start, int End)> Runs { get; } = [];

    /// <summary>The rows that test the column and survive this branch, specialised.</summary>
    public List<Row> Survivors { get; } = [];

    /// <summary>Some surviving row has nothing left to test.</summary>
    public bool IsCovered { get; set; }

    public ConstructorSet Constructors => ConstructorSet.OfSortedRuns(Runs);
}

/// <summary>
/// Splits rows on one column. The cost follows the tests that the rows hold, not the number of constructors: those
/// that nobody names share a branch, and a row visits only the branches that it can survive.
/// </summary>
internal sealed class ColumnSplit
{
    private readonly List<Row> indifferent;
    private readonly WorkBudget budget;

    /// <param name="rows">The rows.</param>
    /// <param name="leader">The condition whose first column is split.</param>
    /// <param name="limit">Constructors from this one on are left out.</param>
    /// <param name="budget">The budget.</param>
    public ColumnSplit(List<Row> rows, Condition leader, int limit, WorkBudget budget)
    {
        this.budget = budget;
        Column = leader.FirstColumn;
        indifferent = new(rows.Count);
        var turn = leader.FirstTurn;
        var tests = new List<ConstructorSet>();
        var testing = new List<TestingRow>();
        budget.Spend(rows.Count + ConstructorClasses.SetupSteps);
        foreach (var row in rows)
        {
            var firstTest = tests.Count;
            var needsATest = row.Condition.MayTest(turn) && row.Condition.CollectTests(turn, tests, budget);
            if (tests.Count == firstTest)
                indifferent.Add(row);
            else
                testing.Add(new(row, firstTest, tests.Count, needsATest));
        }

        // Excluded constructors count for some rows only, so they never share a branch with the others.
        if (limit > Column.PossibleCount)
            tests.Add(ConstructorSet.Range(Column.PossibleCount, limit));
        var classes = new ConstructorClasses(tests, limit, budget);
        Branches = classes.Branches;
        foreach (var (row, firstTest, endTest, needsATest) in testing)
        {
            foreach (var branch in needsATest ? classes.Passing(tests, firstTest, endTest) : Branches)
            {
                budget.Spend(1);
                var rest = row.Condition.Given(turn, branch.Representative, budget);
                if (rest != Condition.False)
                    branch.Survivors.Add(row with { Condition = rest });
                branch.IsCovered |= rest == Condition.True;
            }
        }
    }

    public Column Column { get; }

    public List<Branch> Branches { get; }

    /// <summary>The specialised matrix. Callers must not change it.</summary>
    public List<Row> RowsOf(Branch branch)
    {
        var survivors = branch.Survivors;
        if (survivors.Count == 0 || indifferent.Count == 0)
            return survivors.Count == 0 ? indifferent : survivors;
        var rows = new List<Row>(indifferent.Count + survivors.Count);
        budget.Spend(rows.Capacity);
        var next = 0;
        foreach (var row in indifferent)
        {
            while (next < survivors.Count && survivors[next].Id < row.Id)
                rows.Add(survivors[next++]);
            rows.Add(row);
        }

        while (next < survivors.Count)
            rows.Add(survivors[next++]);
        return rows;
    }

    private sealed record TestingRow(Row Row, int FirstTest, int EndTest, bool NeedsATest);
}
