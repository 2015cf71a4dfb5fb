namespace PatternAnalyzers.Core.Search;

/// <param name="Id">Rows are always kept in order of this.</param>
/// <param name="Condition">What a value must still pass to match the row.</param>
/// <param name="IsSought">Whether this part of a search is to find a value that reaches the row.</param>
internal readonly record struct Row(int Id, Condition Condition, bool IsSought = false);

/// <summary>Constructors that no remaining test tells apart.</summary>
internal sealed class Branch(int representative)
{
    private ConstructorSet.Builder runs;
    private ConstructorSet? constructors;

    public int Representative { get; } = representative;

    /// <summary>The rows that test the column and survive this branch, specialised; null if there are none.</summary>
    public List<Row>? Survivors { get; private set; }

    /// <summary>Some surviving row has nothing left to test.</summary>
    public bool IsCovered { get; private set; }

    public ConstructorSet Constructors => constructors ??= runs.ToSet();

    public void AddRun(int start, int end) => runs.Append(start, end);

    public void AddSurvivor(Row row)
    {
        (Survivors ??= new(1)).Add(row);
        IsCovered |= row.Condition == Condition.True;
    }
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
        var turn = leader.FirstTurn;
        var (sets, shares) = (new List<ConstructorSet>(), new List<Share>());
        budget.Spend(rows.Count + ConstructorClasses.SetupSteps);
        for (var i = 0; i < rows.Count; i++)
        {
            var (condition, first) = (rows[i].Condition, sets.Count);
            var needsOne = condition.MayTest(turn) && condition.CollectAtoms(turn, sets, budget);
            if (sets.Count > first)
                shares.Add(new(i, first, sets.Count, needsOne));
        }

        indifferent = new(rows.Count - shares.Count);
        for (int i = 0, next = 0; i < rows.Count; i++)
        {
            if (next < shares.Count && shares[next].Row == i)
                next++;
            else
                indifferent.Add(rows[i]);
        }

        // Excluded constructors count for some rows only, so they never share a branch with the others.
        if (limit > Column.PossibleCount)
            sets.Add(ConstructorSet.Range(Column.PossibleCount, limit));
        var classes = new ConstructorClasses(sets, limit, budget);
        Branches = classes.Branches;

        foreach (var (i, first, end, needsOne) in shares)
        {
            foreach (var branch in needsOne ? classes.InAnyOf(sets, first, end) : Branches)
            {
                budget.Spend(1);
                var rest = rows[i].Condition.Given(turn, branch.Representative, budget);
                if (rest != Condition.False)
                    branch.AddSurvivor(rows[i] with { Condition = rest });
            }
        }
    }

    public Column Column { get; }

    public List<Branch> Branches { get; }

    /// <summary>The specialised matrix. Callers must not change it.</summary>
    public List<Row> RowsOf(Branch branch)
    {
        var survivors = branch.Survivors;
        if (survivors is null || indifferent.Count == 0)
            return survivors ?? indifferent;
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

    /// <summary>Which of the sets are a row's atoms on the column, and whether the row fails if they all do.</summary>
    private readonly record struct Share(int Row, int First, int End, bool NeedsOne);
}
