using PatternAnalyzers.Core.Search;

namespace PatternAnalyzers.Core;

/// <summary>
/// What is missing from a matrix and what is dead in it. Whether there is a gap is found at once; the rest costs nothing
/// until it is read. Everything here throws <see cref="WorkLimitException"/> when its budget runs out.
/// </summary>
internal sealed class Verdict
{
    private readonly Matrix matrix;
    private readonly WorkBudget budget;
    private readonly RowTable table;
    private readonly EscapeSearch escape;
    private bool? leavesAnyValue;

    private Verdict(Matrix matrix, WorkBudget budget)
    {
        this.matrix = matrix;
        this.budget = budget;
        table = new(matrix, ConditionCompiler.InSearchOrder(matrix, budget), budget);
        escape = new(matrix, budget);
        HasGap = escape.Escapes(table.CoveringRows(), column => column.RequiredCount);
    }

    /// <summary>Some value that must be covered is not.</summary>
    public bool HasGap { get; }

    /// <summary>Some value would reach a catch-all, though it may be one that need not be covered.</summary>
    public bool LeavesAnyValue =>
        leavesAnyValue ??= HasGap || escape.Escapes(table.CoveringRows(), column => column.PossibleCount);

    public IReadOnlyList<int> DeadArms => field ??= table.DeadArms(Reached);

    /// <summary>The labels of the outermost dead alternatives in live arms.</summary>
    public IReadOnlyList<object> DeadAlternatives => field ??= table.DeadAlternatives(Reached);

    private bool[] Reached => field ??= ReachSearch.Run(table, escape, budget);

    public static Verdict Of(Matrix matrix, WorkBudget budget) => new(matrix, budget);

    /// <summary>The verdict on the same arms if nothing need cover the values that these patterns match. Only its gaps mean anything.</summary>
    public Verdict Excusing(IReadOnlyList<Pattern> patterns) =>
        patterns.Count == 0 || !HasGap
            ? this
            : new(matrix with { Impossible = [.. matrix.Impossible, .. patterns] }, budget);

    /// <summary>The missing values: complete, disjoint, and in declaration order.</summary>
    public IEnumerable<Region> Witnesses(WorkBudget budget) => HasGap ? RegionWalk.Gaps(matrix, budget) : [];

    /// <summary>For each pattern, whether some missing value matches it.</summary>
    public bool[] MissesSomeOf(IReadOnlyList<Pattern> patterns, WorkBudget budget)
    {
        var probes = patterns.Select(pattern => new Arm(pattern, IsGuarded: true) { SeeksGap = true });
        var probed = matrix with { Arms = [.. matrix.Arms, .. probes] };
        var table = new RowTable(probed, ConditionCompiler.InSearchOrder(probed, budget), budget, matrix.Arms.Count);
        var covered = new HashSet<int>(table.DeadArms(ReachSearch.Run(table, new(probed, budget), budget)));
        return [.. Enumerable.Range(matrix.Arms.Count, patterns.Count).Select(arm => !covered.Contains(arm))];
    }

    /// <summary>The values that unguarded arms take, as disjoint regions in declaration order.</summary>
    public IEnumerable<Region> CanonicalForm(WorkBudget budget) => RegionWalk.Taken(matrix, budget);

    /// <summary>The earlier arms that take the values which a dead arm matches.</summary>
    public IReadOnlyList<int> ArmsCovering(int deadArm, WorkBudget budget)
    {
        var dead = matrix.Arms[deadArm];
        var earlier = Enumerable.Range(0, deadArm).Where(arm => !matrix.Arms[arm].IsGuarded).ToList();
        var shares = earlier.Select(arm =>
            dead with
            {
                Pattern = Unlabelled(new Pattern.And([matrix.Arms[arm].Pattern, dead.Pattern])),
                IsGuarded = false,
            }
        );
        var idle = new HashSet<int>(Of(matrix with { Arms = [.. shares] }, budget).DeadArms);
        return [.. earlier.Where((_, position) => !idle.Contains(position))];

        static Pattern Unlabelled(Pattern pattern) => new Pattern.Not(new Pattern.Not(pattern));
    }
}
