namespace PatternAnalyzers.Core.Search;

/// <summary>
/// Walks the decision tree of a matrix, columns in reading order and constructors in declaration order, and yields its
/// leaves one at a time: either the gaps (the paper's section 5, continued past the first) or the regions that arms take.
/// </summary>
internal sealed class RegionWalk
{
    private readonly Matrix matrix;
    private readonly bool seeksGaps;
    private readonly WorkBudget budget;
    private readonly ConditionCompiler compiler;
    private readonly EscapeSearch escape;
    private readonly List<Condition> impossible;
    private readonly List<Choice> path = [];
    private int found;

    private RegionWalk(Matrix matrix, bool seeksGaps, WorkBudget budget)
    {
        this.matrix = matrix;
        this.seeksGaps = seeksGaps;
        this.budget = budget;
        compiler = ConditionCompiler.InReadingOrder(matrix, budget);
        escape = new(matrix, budget);
        impossible = [.. matrix.Impossible.Select(pattern => compiler.Compile(pattern))];
    }

    private bool ColumnsAreIndependent => impossible.Count == 0 && matrix.Assumptions is null;

    public static IEnumerable<Region> Gaps(Matrix matrix, WorkBudget budget) => Walk(matrix, seeksGaps: true, budget);

    public static IEnumerable<Region> Taken(Matrix matrix, WorkBudget budget) => Walk(matrix, seeksGaps: false, budget);

    private static IEnumerable<Region> Walk(Matrix matrix, bool seeksGaps, WorkBudget budget)
    {
        var walk = new RegionWalk(matrix, seeksGaps, budget);
        var forks = new Stack<Fork>();
        for (var rows = walk.FirstRows(); rows is not null; rows = walk.NextRows(forks))
        {
            if (walk.Leader(rows) is { } leader)
                forks.Push(walk.ForkAt(rows, leader));
            else if (walk.RegionAt(rows) is { } region)
                yield return region;
        }
    }

    private List<Row> FirstRows()
    {
        var patterns = matrix
            .Arms.Select(arm => arm.IsGuarded ? Pattern.Nothing : arm.Pattern)
            .Concat(seeksGaps ? matrix.AlwaysNamed : []);
        return
        [
            .. patterns
                .Select((pattern, id) => new Row(id, compiler.Compile(pattern)))
                .Where(row => row.Condition != Condition.False),
        ];
    }

    /// <summary>The condition with the earliest column that still matters; null at a leaf.</summary>
    private Condition? Leader(List<Row> rows)
    {
        Condition? leader = null;
        foreach (var row in rows)
        {
            if (row.Condition == Condition.True)
                return seeksGaps ? null : leader;
            if (leader is null || row.Condition.FirstTurn < leader.FirstTurn)
                leader = row.Condition;
        }

        return leader;
    }

    private Region? RegionAt(List<Row> rows)
    {
        if (seeksGaps != (rows.Count == 0))
            return null;
        budget.Spend(path.Count);
        Func<Column, int> limitOf = seeksGaps ? column => column.RequiredCount : matrix.Arms[rows[0].Id].LimitOf;
        if (path.Exists(choice => choice.Constructors.First >= limitOf(choice.Column)) || !HasValueOutside([], limitOf))
            return null;
        found++;
        return new([.. path], seeksGaps ? null : rows[0].Id);
    }

    /// <summary>Whether some value on the current path matches none of the rows.</summary>
    private bool HasValueOutside(List<Row> rows, Func<Column, int> limitOf)
    {
        if (ColumnsAreIndependent)
            return escape.Escapes(rows, limitOf);
        var offPath = path.Select(choice =>
            compiler.Test(choice.Column, choice.Constructors.Complement(choice.Column.Count))
        );

        // A choice of every constructor rules nothing out, but what they teach must still be assumed.
        var onPath = path.Select(choice => compiler.Compile(new Pattern.Inspect(choice.Column)));
        var conditions = rows.Select(row => row.Condition).Concat(impossible).Concat(offPath).Concat(onPath);
        return escape.Escapes(
            [
                .. conditions
                    .Where(condition => condition != Condition.False)
                    .Select((condition, id) => new Row(id, condition)),
            ],
            limitOf
        );
    }

    private Fork ForkAt(List<Row> rows, Condition leader)
    {
        var column = leader.FirstColumn;
        var split = new ColumnSplit(rows, leader, seeksGaps ? column.RequiredCount : column.Count, budget);
        var covered = seeksGaps
            ? ConstructorSet.Union(
                split.Branches.Where(branch => branch.IsCovered).Select(branch => branch.Constructors)
            )
            : ConstructorSet.Empty;
        var steps = new List<Step>();
        foreach (var branch in split.Branches.Where(branch => !(seeksGaps && branch.IsCovered)))
        {
            budget.Spend(branch.Runs.Sum(run => run.End - run.Start));
            foreach (var group in branch.Constructors.Members().GroupBy(column.RankOf))
                steps.Add(new(branch, group.Key, new(column, ConstructorSet.Of(group), covered)));
        }

        return new(
            rows,
            split,
            new(steps.OrderBy(step => step.Rank).ThenBy(step => step.Choice.Constructors.Last)),
            found
        );
    }

    /// <summary>Takes the next step of the deepest fork that has one; null when the walk is over.</summary>
    private List<Row>? NextRows(Stack<Fork> forks)
    {
        for (; forks.Count > 0; forks.Pop())
        {
            var fork = forks.Peek();
            path.RemoveRange(forks.Count - 1, path.Count - (forks.Count - 1));
            if (seeksGaps && fork.Current is { } last && found == fork.FoundBeforeStep)
            {
                // The walk is hopeful on the way down. After a step that found nothing, one search decides whether
                // the other steps are worth taking, so no barren subtree is walked whole.
                if (
                    found == fork.FoundBefore
                    && !fork.IsKnownFertile
                    && !HasValueOutside(fork.Rows, column => column.RequiredCount)
                )
                    continue;
                fork.IsKnownFertile = true;
                if (ColumnsAreIndependent)
                    fork.Barren.Add(last.Branch);
            }

            while (fork.Steps.Count > 0)
            {
                var step = fork.Steps.Dequeue();
                if (fork.Barren.Contains(step.Branch))
                    continue;
                (fork.Current, fork.FoundBeforeStep) = (step, found);
                path.Add(step.Choice);
                return fork.Split.RowsOf(step.Branch);
            }
        }

        return null;
    }

    private sealed record Step(Branch Branch, int Rank, Choice Choice);

    private sealed record Fork(List<Row> Rows, ColumnSplit Split, Queue<Step> Steps, int FoundBefore)
    {
        public HashSet<Branch> Barren { get; } = [];

        public Step? Current { get; set; }

        public int FoundBeforeStep { get; set; }

        public bool IsKnownFertile { get; set; }
    }
}
