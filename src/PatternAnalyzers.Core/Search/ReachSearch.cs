namespace PatternAnalyzers.Core.Search;

/// <summary>Maranget's usefulness for all rows at once: which rows does some value reach?</summary>
/// <remarks>
/// Each sought row follows its own tests, which drops the rows that are incompatible with it, and then has to escape
/// what is left above it. Rows that lead with the same column share that split, so a flat switch is linear. A row never
/// enters the split of a column that it does not lead with, so sharing never multiplies the work.
/// </remarks>
internal sealed class ReachSearch
{
    private readonly RowTable table;
    private readonly EscapeSearch escape;
    private readonly WorkBudget budget;
    private readonly bool[] reached;

    private ReachSearch(RowTable table, EscapeSearch escape, WorkBudget budget)
    {
        this.table = table;
        this.escape = escape;
        this.budget = budget;
        reached = new bool[table.Count];
    }

    public static bool[] Run(RowTable table, EscapeSearch escape, WorkBudget budget)
    {
        var search = new ReachSearch(table, escape, budget);
        search.Explore(table.Rows, escape.Initial, 0);
        return search.reached;
    }

    private bool IsOpen(Row row) => row.IsSought && !reached[row.Id];

    private void Explore(List<Row> rows, IAssumptions? assumptions, int depth)
    {
        budget.Descend(depth);
        budget.Spend(rows.Count);
        var end = EndOfReachable(rows);
        List<int>? splitTurns = null;
        for (var position = 0; position < end; position++)
        {
            var row = rows[position];
            if (!IsOpen(row))
                continue;
            if (row.Condition == Condition.True)
                reached[row.Id] = EscapesRowsAbove(rows, position, assumptions, depth);
            else if (IsNew(row.Condition.FirstTurn, splitTurns ??= []))
                Follow(RowsLedBy(row.Condition.FirstTurn, rows, end), row.Condition, assumptions, depth);
        }

        static bool IsNew(int turn, List<int> sorted)
        {
            var place = sorted.BinarySearch(turn);
            if (place < 0)
                sorted.Insert(~place, turn);
            return place < 0;
        }
    }

    /// <summary>Nothing gets past a row that takes every value.</summary>
    private int EndOfReachable(List<Row> rows)
    {
        for (var position = 0; position < rows.Count; position++)
        {
            if (rows[position].Condition == Condition.True && table.ScopeOf(rows[position]) == RowTable.Everyone)
                return position + 1;
        }

        return rows.Count;
    }

    private bool EscapesRowsAbove(List<Row> rows, int position, IAssumptions? assumptions, int depth)
    {
        budget.Spend(position);
        var sought = rows[position];
        List<Row>? above = null;
        for (var i = 0; i < position; i++)
        {
            var scope = table.ScopeOf(rows[i]);
            if (scope == RowTable.Everyone || scope == table.ScopeOf(sought))
                (above ??= new(position - i)).Add(rows[i]);
        }

        return above is null || escape.Escapes(above, table.LimitsOf(sought), assumptions, depth + 1);
    }

    /// <summary>The open rows that lead with one column, and the rows that can take values from them.</summary>
    private List<Row> RowsLedBy(int turn, List<Row> rows, int end)
    {
        budget.Spend(end);
        var kept = new List<Row>(end);
        HashSet<int>? scopesBelow = null;
        for (var position = end - 1; position >= 0; position--)
        {
            var row = rows[position];
            var scope = table.ScopeOf(row);
            var isSought = IsOpen(row) && row.Condition.FirstTurn == turn;
            if (isSought && scope != RowTable.Everyone)
                (scopesBelow ??= []).Add(scope);
            if (isSought || (scope == RowTable.Everyone ? kept.Count > 0 : scopesBelow?.Contains(scope) == true))
                kept.Add(row with { IsSought = isSought });
        }

        kept.Reverse();
        return kept;
    }

    private void Follow(List<Row> rows, Condition leader, IAssumptions? assumptions, int depth)
    {
        var column = leader.FirstColumn;
        var limit = 0;
        foreach (var row in rows)
            limit = row.IsSought ? Math.Max(limit, table.LimitOf(row, column)) : limit;
        var split = new ColumnSplit(rows, leader, limit, budget);
        foreach (var branch in split.Branches)
        {
            var anySought = false;
            for (var i = 0; i < branch.Survivors?.Count; i++)
            {
                var row = branch.Survivors[i];
                var isSought = IsOpen(row) && branch.Representative < table.LimitOf(row, column);
                branch.Survivors[i] = row with { IsSought = isSought };
                anySought |= isSought;
            }

            if (!anySought)
                continue;
            foreach (var outcome in escape.Outcomes(column, branch, assumptions))
                Explore(split.RowsOf(branch), outcome, depth + 1);
        }
    }
}
