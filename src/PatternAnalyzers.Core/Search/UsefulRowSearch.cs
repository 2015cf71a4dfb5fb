namespace PatternAnalyzers.Core.Search;

/// <summary>
/// Finds the useful rows of a <see cref="RowTable"/>: those with a value that matches them and that no row above takes.
/// The rows that it checks are called candidates, and it checks them all in one search.
/// </summary>
/// <remarks>
/// <para>
/// For one candidate, it splits the columns that the candidate tests, and enters the branches where it still matches.
/// That drops the rows which have no value in common with it. Once the candidate has no test left, it is useful if a
/// wildcard would be useful after the rows that remain above it, which <see cref="UsefulnessSearch"/> decides.
/// </para>
/// <para>
/// Candidates with the same first column share that split, so a switch over the members of one enum takes linear time.
/// A row is never a candidate in the split of any other column, so sharing never multiplies the work.
/// </para>
/// </remarks>
internal sealed class UsefulRowSearch
{
    private readonly RowTable table;
    private readonly UsefulnessSearch usefulness;
    private readonly WorkBudget budget;
    private readonly bool[] isRowUseful;

    private UsefulRowSearch(RowTable table, UsefulnessSearch usefulness, WorkBudget budget)
    {
        this.table = table;
        this.usefulness = usefulness;
        this.budget = budget;
        isRowUseful = new bool[table.RowIdCount];
    }

    /// <summary>Returns whether each row is a useful candidate, indexed by <see cref="Row.Id"/>.</summary>
    public static bool[] Run(RowTable table, UsefulnessSearch usefulness, WorkBudget budget)
    {
        var search = new UsefulRowSearch(table, usefulness, budget);
        search.MarkUsefulRows(table.Rows, usefulness.InitialAssumptions, depth: 0);
        return search.isRowUseful;
    }

    /// <summary>Adds a number to a sorted list and returns true, or returns false if it is there already.</summary>
    private static bool TryAddSorted(List<int> sorted, int number)
    {
        var index = sorted.BinarySearch(number);
        if (index >= 0)
            return false;
        sorted.Insert(~index, number);
        return true;
    }

    /// <summary>Whether the row is a candidate that no value has been found for yet.</summary>
    private bool IsPending(Row row) => row.IsCandidate && !isRowUseful[row.Id];

    /// <summary>Marks each candidate that some value reaches, given the constructors chosen so far.</summary>
    private void MarkUsefulRows(List<Row> rows, IAssumptions? assumptions, int depth)
    {
        budget.SpendOnRecursion(depth);
        budget.Spend(rows.Count);
        var end = FindEndOfReachableRows(rows);
        List<int>? searchIndexesSplit = null;
        for (var index = 0; index < end; index++)
        {
            var row = rows[index];
            if (!IsPending(row))
                continue;
            if (row.Formula == Formula.True)
            {
                isRowUseful[row.Id] = IsUsefulAfterRowsAbove(rows, index, assumptions, depth);
                continue;
            }

            // One split serves all the candidates that have this first column.
            var searchIndex = row.Formula.FirstSearchIndex;
            searchIndexesSplit ??= [];
            if (TryAddSorted(searchIndexesSplit, searchIndex))
                SplitAndMarkUsefulRows(SelectRowsForSplit(rows, end, searchIndex), row.Formula, assumptions, depth);
        }
    }

    /// <summary>Returns the index after the first row that takes every value, or else the number of rows.</summary>
    private int FindEndOfReachableRows(List<Row> rows)
    {
        for (var index = 0; index < rows.Count; index++)
        {
            if (rows[index].Formula == Formula.True && table.GetScope(rows[index]) == RowTable.GlobalScope)
                return index + 1;
        }

        return rows.Count;
    }

    /// <summary>Whether some value gets past the rows above a candidate that has no test left.</summary>
    private bool IsUsefulAfterRowsAbove(List<Row> rows, int candidateIndex, IAssumptions? assumptions, int depth)
    {
        budget.Spend(candidateIndex);
        var candidate = rows[candidateIndex];
        List<Row>? rowsAbove = null;
        for (var index = 0; index < candidateIndex; index++)
        {
            var scope = table.GetScope(rows[index]);
            if (scope == RowTable.GlobalScope || scope == table.GetScope(candidate))
            {
                rowsAbove ??= new(candidateIndex - index);
                rowsAbove.Add(rows[index]);
            }
        }

        return rowsAbove is null
            || usefulness.IsWildcardUseful(rowsAbove, table.CreateLimitFunction(candidate), assumptions, depth + 1);
    }

    /// <summary>
    /// Returns, from the rows before <paramref name="end"/>, the pending candidates whose first column has the search
    /// index, and the rows that can take values from them. In the result, only the former are candidates.
    /// </summary>
    private List<Row> SelectRowsForSplit(List<Row> rows, int end, int searchIndex)
    {
        // Go upwards, because whether a row matters depends on the candidates below it.
        budget.Spend(end);
        var selected = new List<Row>(end);
        HashSet<int>? candidateScopes = null;
        for (var index = end - 1; index >= 0; index--)
        {
            var row = rows[index];
            var scope = table.GetScope(row);
            var isCandidate = IsPending(row) && row.Formula.FirstSearchIndex == searchIndex;
            if (isCandidate && scope != RowTable.GlobalScope)
            {
                candidateScopes ??= [];
                candidateScopes.Add(scope);
            }

            if (isCandidate || CanTakeFromCandidateBelow(scope))
                selected.Add(row with { IsCandidate = isCandidate });
        }

        selected.Reverse();
        return selected;

        bool CanTakeFromCandidateBelow(int scope)
        {
            if (scope == RowTable.GlobalScope)
                return selected.Count > 0;
            return candidateScopes is not null && candidateScopes.Contains(scope);
        }
    }

    /// <summary>
    /// Splits the first column of <paramref name="pivot"/>, and continues the search in each branch where a pending
    /// candidate can still match.
    /// </summary>
    private void SplitAndMarkUsefulRows(List<Row> rows, Formula pivot, IAssumptions? assumptions, int depth)
    {
        var column = pivot.FirstColumn;
        var highestLimit = 0;
        foreach (var row in rows)
        {
            if (row.IsCandidate)
                highestLimit = Math.Max(highestLimit, table.GetConstructorLimit(row, column));
        }

        var split = new ColumnSplit(rows, pivot, highestLimit, budget);
        foreach (var branch in split.Branches)
        {
            // Every candidate tests the column, so those that can match here are among the branch's own rows.
            if (branch.SpecializedRows is not { } branchRows)
                continue;

            // A row stops being a candidate if an earlier branch showed it useful, or if this one is above its limit.
            var hasCandidate = false;
            for (var i = 0; i < branchRows.Count; i++)
            {
                var row = branchRows[i];
                var isCandidate = IsPending(row) && branch.FirstConstructor < table.GetConstructorLimit(row, column);
                branchRows[i] = row with { IsCandidate = isCandidate };
                hasCandidate |= isCandidate;
            }

            if (!hasCandidate)
                continue;
            foreach (var branchAssumptions in usefulness.GetAssumptionsToTry(column, branch, assumptions))
                MarkUsefulRows(split.Specialize(branch), branchAssumptions, depth + 1);
        }
    }
}
