// Listing values as regions
//
// The searches answer yes or no, and may split columns in any order. A message or a fix needs the values themselves,
// in the order that a person would write them. So a walk always splits the earliest column that still matters, and goes
// depth first through the resulting tree. Take a switch on (Light light, bool moving):
//
//     arm 0:  (Red, false)
//     arm 1:  (_, true)
//
//     light = Red      moving = false    arm 0
//                      moving = true     arm 1
//     light = Amber    moving = false    no row is left
//                      moving = true     arm 1
//     light = Green    moving = false    no row is left
//                      moving = true     arm 1
//
// Each line is a leaf, and the choices on the path to it are a Region. WitnessWalk yields the leaves where no row is
// left, (Amber, false) and (Green, false). CanonicalFormWalk yields the others.
//
// An inner node of the tree is a Fork, and each of its children is a Step. No arm distinguishes Amber from Green, so
// they are one Branch of the split, with the same rows. The RegionOrder decides whether they are two steps, as here, or
// the one step "Amber or Green".
//
// The tree can be huge while a message quotes only a few regions. So the walk keeps its own stack of forks, and goes no
// further than the caller reads.

namespace PatternAnalyzers.Core.Search;

/// <summary>
/// Walks the decision tree of a matrix, and yields some of its leaves as regions. A subclass says which leaves, and so
/// which branches are worth entering. An instance serves for one walk.
/// </summary>
internal abstract class RegionWalk
{
    private readonly RegionOrder order;
    private readonly FormulaCompiler compiler;
    private readonly UsefulnessSearch usefulness;
    private readonly List<Formula> impossible;

    // The choices that lead from the root to the current node, one for each fork on the way.
    private readonly List<Choice> path = [];

    protected RegionWalk(PatternMatrix matrix, RegionOrder order, WorkBudget budget)
    {
        Matrix = matrix;
        Budget = budget;
        this.order = order;
        compiler = FormulaCompiler.CreateInReadingOrder(matrix, budget);
        usefulness = new(matrix, budget);
        impossible = [.. matrix.Impossible.Select(compiler.Compile)];
    }

    protected PatternMatrix Matrix { get; }

    protected WorkBudget Budget { get; }

    /// <summary>How many regions have been yielded so far.</summary>
    protected int RegionCount { get; private set; }

    /// <summary>Whether no choice in one column can rule out a constructor of another.</summary>
    protected bool ColumnsAreIndependent => impossible.Count == 0 && Matrix.Assumptions is null;

    /// <summary>
    /// Yields the regions for the unguarded arms, followed by the extra rows. The <see cref="Row.Id"/> of an arm's row
    /// is the arm's index.
    /// </summary>
    protected IEnumerable<Region> Walk(IEnumerable<Pattern> extraRows)
    {
        var patterns = Matrix.Arms.Select(arm => arm.IsGuarded ? Pattern.Nothing : arm.Pattern).Concat(extraRows);
        var forks = new Stack<Fork>();
        var rows = CreateRows(patterns.Select(compiler.Compile));
        while (rows is not null)
        {
            if (ChoosePivot(rows) is { } pivot)
                forks.Push(CreateFork(rows, pivot));
            else if (TryCreateLeafRegion(rows) is { } region)
                yield return region;
            rows = TakeNextStep(forks);
        }
    }

    /// <summary>Returns the formula whose first column is to be split next, or null if the rows are a leaf.</summary>
    protected abstract Formula? ChoosePivot(List<Row> rows);

    /// <summary>Returns the region to yield for the leaf that has these rows left, or null to yield none.</summary>
    protected abstract Region? TryCreateLeafRegion(List<Row> rows);

    /// <summary>Returns how many of the column's constructors, counted from zero, the walk visits.</summary>
    protected abstract int GetConstructorLimit(Column column);

    /// <summary>Whether to stay out of a branch. Its constructors then go into <see cref="Choice.Covered"/>.</summary>
    protected virtual bool ShouldSkip(Branch branch) => false;

    /// <summary>Whether to take a fork's remaining steps. Called whenever the walk returns from one of them.</summary>
    protected virtual bool ShouldResume(Fork fork, Step finishedStep) => true;

    /// <summary>
    /// Returns the formula with the earliest first column, or null if there is none. It ignores the first row that has
    /// no test left and all rows below it, which no value reaches.
    /// </summary>
    protected static Formula? FindFormulaWithEarliestColumn(List<Row> rows)
    {
        Formula? earliest = null;
        foreach (var row in rows)
        {
            if (row.Formula == Formula.True)
                break;
            if (earliest is null || row.Formula.FirstSearchIndex < earliest.FirstSearchIndex)
                earliest = row.Formula;
        }

        return earliest;
    }

    /// <summary>
    /// Returns the current path as a region of the given arm, and counts it. Returns null if no value within the limits
    /// has all the chosen constructors.
    /// </summary>
    protected Region? TryCreateRegionFromPath(int? arm, Func<Column, int> getLimit)
    {
        Budget.Spend(path.Count);
        var isOutsideLimits = path.Exists(choice => choice.Constructors.First >= getLimit(choice.Column));
        if (isOutsideLimits || !HasUnmatchedValueOnPath([], getLimit))
            return null;
        RegionCount++;
        return new([.. path], arm);
    }

    /// <summary>
    /// Whether some value has the constructors of the current path and matches none of the rows, which must be
    /// specialized for that path. With no rows, this says whether the path has any value at all.
    /// </summary>
    protected bool HasUnmatchedValueOnPath(List<Row> rows, Func<Column, int> getLimit)
    {
        if (ColumnsAreIndependent)
            return usefulness.IsWildcardUseful(rows, getLimit);

        // The choices may contradict each other or the rest of the value, so the search has to make them again. Rows
        // that match every value off the path keep it on the path.
        var valuesOffPath = path.Select(choice =>
            compiler.CompileTest(choice.Column, choice.Constructors.Complement(choice.Column.Count))
        );

        // A choice of all constructors gives no such row. Its column must still be split, to assume what they imply.
        var forcedSplits = path.Select(choice => compiler.Compile(new Pattern.Inspect(choice.Column)));
        var formulas = rows.Select(row => row.Formula).Concat(impossible).Concat(valuesOffPath).Concat(forcedSplits);
        return usefulness.IsWildcardUseful(CreateRows(formulas), getLimit);
    }

    /// <summary>Returns a row for each formula that is not false, with the formula's index as its id.</summary>
    private static List<Row> CreateRows(IEnumerable<Formula> formulas)
    {
        var rows = new List<Row>();
        var id = 0;
        foreach (var formula in formulas)
        {
            if (formula != Formula.False)
                rows.Add(new(id, formula));
            id++;
        }

        return rows;
    }

    /// <summary>Splits the pivot's first column, and queues the steps into its branches by rank.</summary>
    private Fork CreateFork(List<Row> rows, Formula pivot)
    {
        var split = new ColumnSplit(rows, pivot, GetConstructorLimit(pivot.FirstColumn), Budget);
        var skippedSets = new List<ConstructorSet>();
        foreach (var branch in split.Branches.FindAll(ShouldSkip))
            skippedSets.Add(branch.Constructors);
        var covered = ConstructorSet.Union(skippedSets);

        var steps = new List<Step>();
        foreach (var branch in split.Branches)
        {
            if (!ShouldSkip(branch))
                AddSteps(steps, split.Column, branch, covered);
        }

        steps.Sort(
            (left, right) =>
                left.Rank == right.Rank
                    ? left.Choice.Constructors.Last - right.Choice.Constructors.Last
                    : left.Rank.CompareTo(right.Rank)
        );
        return new(rows, split, new(steps), RegionCount);
    }

    /// <summary>Adds one step for each group that the <see cref="RegionOrder"/> divides the branch into.</summary>
    private void AddSteps(List<Step> steps, Column column, Branch branch, ConstructorSet covered)
    {
        Budget.Spend(branch.Constructors.Count);
        var constructorsByGroup = new Dictionary<int, List<int>>();
        foreach (var constructor in branch.Constructors.Enumerate())
        {
            var group = order.GroupOf(column, constructor);
            if (!constructorsByGroup.TryGetValue(group, out var constructors))
            {
                constructors = [];
                constructorsByGroup[group] = constructors;
            }

            constructors.Add(constructor);
        }

        foreach (var constructors in constructorsByGroup.Values)
        {
            var lowestRank = int.MaxValue;
            foreach (var constructor in constructors)
                lowestRank = Math.Min(lowestRank, order.RankOf(column, constructor));
            steps.Add(new(branch, lowestRank, new(column, ConstructorSet.OfSorted(constructors), covered)));
        }
    }

    /// <summary>
    /// Backs up to the deepest fork that has a step worth taking, takes it, and returns the rows that are left there.
    /// Returns null when the walk is over.
    /// </summary>
    private List<Row>? TakeNextStep(Stack<Fork> forks)
    {
        for (; forks.Count > 0; forks.Pop())
        {
            var fork = forks.Peek();
            var forkDepth = forks.Count - 1;
            path.RemoveRange(forkDepth, path.Count - forkDepth);
            if (fork.LastStep is { } finishedStep && !ShouldResume(fork, finishedStep))
                continue;
            while (fork.RemainingSteps.Count > 0)
            {
                var step = fork.RemainingSteps.Dequeue();
                if (fork.BranchesWithoutRegions.Contains(step.Branch))
                    continue;
                fork.LastStep = step;
                fork.RegionCountBeforeLastStep = RegionCount;
                path.Add(step.Choice);
                return fork.Split.Specialize(step.Branch);
            }
        }

        return null;
    }

    /// <summary>One way down from a fork: a choice of some or all constructors of one branch.</summary>
    protected sealed record Step(Branch Branch, int Rank, Choice Choice);

    /// <summary>An inner node of the tree, and how far the walk has got with it.</summary>
    /// <param name="Rows">The rows before the split.</param>
    /// <param name="Split">The split of this node's column.</param>
    /// <param name="RemainingSteps">The steps that have not been taken yet, in order.</param>
    /// <param name="RegionCountOnEntry">How many regions had been yielded when the walk arrived here.</param>
    protected sealed record Fork(List<Row> Rows, ColumnSplit Split, Queue<Step> RemainingSteps, int RegionCountOnEntry)
    {
        /// <summary>The branches that are known to yield nothing. Their remaining steps are not taken.</summary>
        public HashSet<Branch> BranchesWithoutRegions { get; } = [];

        /// <summary>The step that was taken most recently, or null before the first.</summary>
        public Step? LastStep { get; set; }

        public int RegionCountBeforeLastStep { get; set; }

        /// <summary>Whether some region is known to lie below this fork, so that no search need check again.</summary>
        public bool IsKnownToHaveRegion { get; set; }
    }
}
