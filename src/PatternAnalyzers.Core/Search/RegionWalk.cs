namespace PatternAnalyzers.Core.Search;

/// <summary>
/// Walks the decision tree of a matrix depth first, columns in reading order, and yields some of its leaves one at a time.
/// Which leaves, and so which branches are worth entering, is for a subclass to say.
/// </summary>
internal abstract class RegionWalk
{
    private readonly RegionOrder order;
    private readonly ConditionCompiler compiler;
    private readonly EscapeSearch escape;
    private readonly List<Condition> impossible;
    private readonly List<Choice> path = [];

    protected RegionWalk(PatternMatrix matrix, RegionOrder order, WorkBudget budget)
    {
        (Matrix, Budget, this.order) = (matrix, budget, order);
        compiler = ConditionCompiler.InReadingOrder(matrix, budget);
        escape = new(matrix, budget);
        impossible = [.. matrix.Impossible.Select(pattern => compiler.Compile(pattern))];
    }

    protected PatternMatrix Matrix { get; }

    protected WorkBudget Budget { get; }

    /// <summary>How many regions have been yielded.</summary>
    protected int Found { get; private set; }

    protected bool ColumnsAreIndependent => impossible.Count == 0 && Matrix.Assumptions is null;

    /// <summary>The row of an arm has the arm's number.</summary>
    protected IEnumerable<Region> Walk(IEnumerable<Pattern> furtherRows)
    {
        var patterns = Matrix.Arms.Select(arm => arm.IsGuarded ? Pattern.Nothing : arm.Pattern).Concat(furtherRows);
        var forks = new Stack<Fork>();
        for (
            var rows = AsRows(patterns.Select(pattern => compiler.Compile(pattern)));
            rows is not null;
            rows = NextRows(forks)
        )
        {
            if (Leader(rows) is { } leader)
                forks.Push(ForkAt(rows, leader));
            else if (LeafAt(rows) is { } region)
                yield return region;
        }
    }

    /// <summary>The condition with the earliest column that still matters; null at a leaf.</summary>
    protected abstract Condition? Leader(List<Row> rows);

    protected abstract Region? LeafAt(List<Row> rows);

    /// <summary>The constructors of a column that are walked: those before this one.</summary>
    protected abstract int LimitOf(Column column);

    protected virtual bool Skips(Branch branch) => false;

    /// <summary>Asked each time that the walk comes back to a fork.</summary>
    protected virtual bool IsWorthResuming(Fork fork) => true;

    /// <summary>Of the rows before the first that has nothing left to test, the one whose column comes first.</summary>
    protected static Condition? Earliest(List<Row> rows)
    {
        Condition? leader = null;
        foreach (var row in rows)
        {
            if (row.Condition == Condition.True)
                break;
            if (leader is null || row.Condition.FirstTurn < leader.FirstTurn)
                leader = row.Condition;
        }

        return leader;
    }

    /// <summary>The current path as a region, if some value within the limits is on it.</summary>
    protected Region? RegionHere(int? arm, Func<Column, int> limitOf)
    {
        Budget.Spend(path.Count);
        if (path.Exists(choice => choice.Constructors.First >= limitOf(choice.Column)) || !HasValueOutside([], limitOf))
            return null;
        Found++;
        return new([.. path], arm);
    }

    /// <summary>Whether some value on the current path matches none of the rows.</summary>
    protected bool HasValueOutside(List<Row> rows, Func<Column, int> limitOf)
    {
        if (ColumnsAreIndependent)
            return escape.Escapes(rows, limitOf);
        var offPath = path.Select(choice =>
            compiler.Is(choice.Column, choice.Constructors.Complement(choice.Column.Count))
        );

        // A choice of every constructor rules nothing out, but what they teach must still be assumed.
        var onPath = path.Select(choice => compiler.Compile(new Pattern.Inspect(choice.Column)));
        return escape.Escapes(
            AsRows(rows.Select(row => row.Condition).Concat(impossible).Concat(offPath).Concat(onPath)),
            limitOf
        );
    }

    private static List<Row> AsRows(IEnumerable<Condition> conditions)
    {
        var (rows, id) = (new List<Row>(), 0);
        foreach (var condition in conditions)
        {
            if (condition != Condition.False)
                rows.Add(new(id, condition));
            id++;
        }

        return rows;
    }

    private Fork ForkAt(List<Row> rows, Condition leader)
    {
        var split = new ColumnSplit(rows, leader, LimitOf(leader.FirstColumn), Budget);
        var skipped = new List<ConstructorSet>();
        foreach (var branch in split.Branches.FindAll(Skips))
            skipped.Add(branch.Constructors);
        var (covered, steps) = (ConstructorSet.Union(skipped), new List<Step>());
        foreach (var branch in split.Branches)
        {
            if (!Skips(branch))
                AddSteps(steps, split.Column, branch, covered);
        }

        steps.Sort(
            (left, right) =>
                left.Rank == right.Rank
                    ? left.Choice.Constructors.Last - right.Choice.Constructors.Last
                    : left.Rank.CompareTo(right.Rank)
        );
        return new(rows, split, new(steps), Found);
    }

    /// <summary>One for each group of a branch's constructors.</summary>
    private void AddSteps(List<Step> steps, Column column, Branch branch, ConstructorSet covered)
    {
        Budget.Spend(branch.Constructors.Count);
        var groups = new Dictionary<int, List<int>>();
        foreach (var constructor in branch.Constructors.Members())
        {
            var group = order.GroupOf(column, constructor);
            (groups.TryGetValue(group, out var members) ? members : groups[group] = []).Add(constructor);
        }

        foreach (var members in groups.Values)
        {
            var rank = int.MaxValue;
            foreach (var constructor in members)
                rank = Math.Min(rank, order.RankOf(column, constructor));
            steps.Add(new(branch, rank, new(column, ConstructorSet.OfSorted(members), covered)));
        }
    }

    /// <summary>Takes the next step of the deepest fork that has one; null when the walk is over.</summary>
    private List<Row>? NextRows(Stack<Fork> forks)
    {
        for (; forks.Count > 0; forks.Pop())
        {
            var fork = forks.Peek();
            path.RemoveRange(forks.Count - 1, path.Count - (forks.Count - 1));
            if (fork.Current is not null && !IsWorthResuming(fork))
                continue;
            while (fork.Steps.Count > 0)
            {
                var step = fork.Steps.Dequeue();
                if (fork.Barren.Contains(step.Branch))
                    continue;
                (fork.Current, fork.FoundBeforeStep) = (step, Found);
                path.Add(step.Choice);
                return fork.Split.RowsOf(step.Branch);
            }
        }

        return null;
    }

    protected sealed record Step(Branch Branch, int Rank, Choice Choice);

    protected sealed record Fork(List<Row> Rows, ColumnSplit Split, Queue<Step> Steps, int FoundBefore)
    {
        /// <summary>The branches that are known to yield nothing.</summary>
        public HashSet<Branch> Barren { get; } = [];

        public Step? Current { get; set; }

        public int FoundBeforeStep { get; set; }

        public bool IsKnownFertile { get; set; }
    }
}
