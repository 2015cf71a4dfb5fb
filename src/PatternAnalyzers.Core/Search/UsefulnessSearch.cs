// Is there a value that matches none of these rows?
//
// In the paper's terms: would a wildcard be useful after them? Verdict.cs introduces the terms. As an example, take a
// switch on (Light light, bool moving), where a Light is Red, Amber or Green:
//
//     row 0:  light is Red and moving is false
//     row 1:  moving is true
//     row 2:  light is Green and moving is true
//
// 1. If there are no rows, the answer is yes. If some row has no test left, it matches every value: the answer is no.
// 2. Otherwise take the row with the fewest tests, which is the nearest to matching everything, and split its first
//    column. Here that is row 1, and the column is "moving".
// 3. If all the rows that test this column fail for some constructor, try only that one. It leaves just the rows that
//    do not test the column, which the paper calls the default matrix. Every other constructor leaves those rows too,
//    and perhaps more, so it cannot do better.
// 4. Otherwise try each branch, until one says yes. Here "true" is covered by row 1, and "false" leaves the single row
//    "light is Red". For that row, step 3 applies: Amber and Green leave no rows, so the answer is yes.
//
// Row 2 never caused a split, because row 1 matches all its values with fewer tests. The paper deletes such rows
// beforehand by comparing every pair (section 7.2). Taking the shortest row gives the same protection without that.

namespace PatternAnalyzers.Core.Search;

/// <summary>Decides whether some value matches none of a list of rows. The other searches build on this one.</summary>
internal sealed class UsefulnessSearch(PatternMatrix matrix, WorkBudget budget)
{
    // For a matrix without assumptions: enter a branch once, with null.
    private static readonly IAssumptions?[] OnceWithoutAssumptions = [null];

    /// <summary>The assumptions that hold before any constructor is chosen, or null if the matrix has none.</summary>
    public IAssumptions? InitialAssumptions => matrix.Assumptions;

    /// <summary>
    /// Whether some value matches none of the rows. In each column, only the constructors below
    /// <paramref name="getLimit"/> are tried.
    /// </summary>
    public bool IsWildcardUseful(List<Row> rows, Func<Column, int> getLimit) =>
        IsWildcardUseful(rows, getLimit, InitialAssumptions, depth: 0);

    /// <summary>
    /// Whether some value that agrees with the assumptions matches none of the rows. This overload continues a search
    /// that has already chosen some constructors, and has recursed to <paramref name="depth"/>.
    /// </summary>
    public bool IsWildcardUseful(List<Row> rows, Func<Column, int> getLimit, IAssumptions? assumptions, int depth)
    {
        budget.SpendOnRecursion(depth);
        while (FindShortestFormula(rows) is { } shortest)
        {
            if (shortest == Formula.True)
                return false;
            var split = new ColumnSplit(rows, shortest, getLimit(shortest.FirstColumn), budget);

            if (FindDefaultBranch(split, assumptions) is { } defaultBranch)
            {
                rows = split.Specialize(defaultBranch);
                continue;
            }

            foreach (var branch in FindUncoveredBranches(split))
            {
                foreach (var branchAssumptions in GetAssumptionsToTry(split.Column, branch, assumptions))
                {
                    if (IsWildcardUseful(split.Specialize(branch), getLimit, branchAssumptions, depth + 1))
                        return true;
                }
            }

            return false;
        }

        return true;
    }

    /// <summary>
    /// Returns the assumptions for each search of a branch that is needed. If one of its constructors implies nothing,
    /// one search with unchanged assumptions is enough, since the others could only rule out more values. Otherwise
    /// there is one for each constructor that does not contradict the assumptions, and so perhaps none.
    /// </summary>
    public IAssumptions?[] GetAssumptionsToTry(Column column, Branch branch, IAssumptions? assumptions)
    {
        if (assumptions is null)
            return OnceWithoutAssumptions;
        if (HasConstructorThatImpliesNothing(column, branch))
            return [assumptions];
        return AssumeEachConstructor(assumptions, column, branch);
    }

    /// <summary>Adds each constructor to the assumptions separately, and returns the consistent results.</summary>
    private static IAssumptions?[] AssumeEachConstructor(IAssumptions assumptions, Column column, Branch branch) =>
        [
            .. branch
                .Constructors.Enumerate()
                .Select(constructor => assumptions.TryAssume(column, constructor))
                .Where(extended => extended is not null),
        ];

    /// <summary>
    /// Returns the branches that no single row covers. Those with the fewest rows come first, since they are the
    /// likeliest to leave a value unmatched.
    /// </summary>
    private static IEnumerable<Branch> FindUncoveredBranches(ColumnSplit split)
    {
        var uncovered = split.Branches.FindAll(branch => !branch.IsCovered);
        return uncovered.Count > 1 ? uncovered.OrderBy(branch => branch.SpecializedRows?.Count ?? 0) : uncovered;
    }

    /// <summary>Returns the formula of the first row with the fewest tests, or null if there are no rows.</summary>
    private static Formula? FindShortestFormula(List<Row> rows)
    {
        Formula? shortest = null;
        foreach (var row in rows)
        {
            if (shortest is null || row.Formula.AtomCount < shortest.AtomCount)
                shortest = row.Formula;
        }

        return shortest;
    }

    /// <summary>
    /// Returns a branch whose rows are the default matrix, or null if there is none. If any branch has an unmatched
    /// value, this one has. That holds only if entering it adds no assumption, which might rule the value out.
    /// </summary>
    private Branch? FindDefaultBranch(ColumnSplit split, IAssumptions? assumptions)
    {
        foreach (var branch in split.Branches)
        {
            if (branch.SpecializedRows is not null)
                continue;
            if (assumptions is null || HasConstructorThatImpliesNothing(split.Column, branch))
                return branch;
        }

        return null;
    }

    /// <summary>Whether the branch has a constructor that cannot contradict those of other columns.</summary>
    private bool HasConstructorThatImpliesNothing(Column column, Branch branch)
    {
        foreach (var constructor in branch.Constructors.Enumerate())
        {
            budget.Spend(1);
            if (!column.MayContradictOtherColumns(constructor))
                return true;
        }

        return false;
    }
}
