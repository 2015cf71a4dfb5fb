namespace PatternAnalyzers.Core.Search;

/// <summary>Maranget's usefulness for a row of wildcards: is there a value that matches none of these rows?</summary>
/// <remarks>
/// It splits on the row with the fewest tests left. That row is the nearest to covering everything, and any row that it
/// subsumes is never looked into, which gives the safeguard of the paper's section 7.2 without comparing rows.
/// </remarks>
internal sealed class EscapeSearch(PatternMatrix matrix, WorkBudget budget)
{
    private static readonly IAssumptions?[] NoAssumptions = [null];

    public IAssumptions? Initial => matrix.Assumptions;

    /// <param name="rows">The rows to escape.</param>
    /// <param name="limitOf">How many of a column's constructors count as values.</param>
    public bool Escapes(List<Row> rows, Func<Column, int> limitOf) => Escapes(rows, limitOf, Initial, 0);

    public bool Escapes(List<Row> rows, Func<Column, int> limitOf, IAssumptions? assumptions, int depth)
    {
        budget.Descend(depth);
        while (Shortest(rows) is { } shortest)
        {
            if (shortest == Condition.True)
                return false;
            var split = new ColumnSplit(rows, shortest, limitOf(shortest.FirstColumn), budget);

            if (DefaultBranch(split, assumptions) is { } best)
            {
                rows = split.RowsOf(best);
                continue;
            }

            foreach (var branch in Uncovered(split))
            {
                foreach (var outcome in Outcomes(split.Column, branch, assumptions))
                {
                    if (Escapes(split.RowsOf(branch), limitOf, outcome, depth + 1))
                        return true;
                }
            }

            return false;
        }

        return true;
    }

    /// <summary>Each way to enter a branch: one, unless all its constructors teach something.</summary>
    public IAssumptions?[] Outcomes(Column column, Branch branch, IAssumptions? assumptions) =>
        assumptions is null ? NoAssumptions
        : IsFree(column, branch) ? [assumptions]
        : Extended(assumptions, column, branch);

    private static IAssumptions?[] Extended(IAssumptions assumptions, Column column, Branch branch) =>
        [
            .. branch
                .Constructors.Members()
                .Select(constructor => assumptions.With(column, constructor))
                .Where(outcome => outcome is not null),
        ];

    /// <summary>Those with the fewest rows first.</summary>
    private static IEnumerable<Branch> Uncovered(ColumnSplit split) =>
        split.Branches.FindAll(branch => !branch.IsCovered) is var open && open.Count > 1
            ? open.OrderBy(branch => branch.Survivors?.Count ?? 0)
            : open;

    private static Condition? Shortest(List<Row> rows)
    {
        Condition? shortest = null;
        foreach (var row in rows)
        {
            if (shortest is null || row.Condition.Size < shortest.Size)
                shortest = row.Condition;
        }

        return shortest;
    }

    /// <summary>The paper's default matrix: a constructor that no row accepts is at least as good as any other.</summary>
    private Branch? DefaultBranch(ColumnSplit split, IAssumptions? assumptions)
    {
        foreach (var branch in split.Branches)
        {
            if (branch.Survivors is null && (assumptions is null || IsFree(split.Column, branch)))
                return branch;
        }

        return null;
    }

    private bool IsFree(Column column, Branch branch)
    {
        foreach (var constructor in branch.Constructors.Members())
        {
            budget.Spend(1);
            if (!column.IsConditional(constructor))
                return true;
        }

        return false;
    }
}
