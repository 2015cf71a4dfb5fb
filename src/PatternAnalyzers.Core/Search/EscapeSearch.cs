namespace PatternAnalyzers.Core.Search;

/// <summary>Maranget's usefulness for a row of wildcards: is there a value that matches none of these rows?</summary>
/// <remarks>
/// It splits on the row with the fewest tests left. That row is the nearest to covering everything, and any row that it
/// subsumes is never looked into, which gives the safeguard of the paper's section 7.2 without comparing rows.
/// </remarks>
internal sealed class EscapeSearch(Matrix matrix, WorkBudget budget)
{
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

            // The paper's default matrix: a constructor that no row accepts is at least as good as any other.
            if (
                split.Branches.Find(branch =>
                    branch.Survivors.Count == 0 && IsFree(split.Column, branch, assumptions)
                ) is
                { } best
            )
            {
                rows = split.RowsOf(best);
                continue;
            }

            foreach (
                var branch in split
                    .Branches.Where(branch => !branch.IsCovered)
                    .OrderBy(branch => branch.Survivors.Count)
            )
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
    public IEnumerable<IAssumptions?> Outcomes(Column column, Branch branch, IAssumptions? assumptions) =>
        assumptions is null || IsFree(column, branch, assumptions)
            ? [assumptions]
            : branch
                .Constructors.Members()
                .Select(constructor => assumptions.With(column, constructor))
                .Where(outcome => outcome is not null);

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

    private bool IsFree(Column column, Branch branch, IAssumptions? assumptions) =>
        assumptions is null
        || branch
            .Constructors.Members()
            .Any(constructor =>
            {
                budget.Spend(1);
                return !column.IsConditional(constructor);
            });
}
