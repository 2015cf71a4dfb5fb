using PatternAnalyzers.Core.Search;

namespace PatternAnalyzers.Core;

/// <summary>
/// What is missing from a matrix and what is dead in it. The facts are found at once; witnesses cost nothing until
/// they are read. Everything here throws <see cref="WorkLimitException"/> when its budget runs out.
/// </summary>
internal sealed class Verdict
{
    private readonly Matrix matrix;

    private Verdict(Matrix matrix) => this.matrix = matrix;

    /// <summary>Some value that must be covered is not.</summary>
    public bool HasGap { get; private init; }

    /// <summary>Some value would reach a catch-all, though it may be one that need not be covered.</summary>
    public bool LeavesAnyValue { get; private init; }

    public IReadOnlyList<int> DeadArms { get; private init; } = [];

    /// <summary>The labels of the outermost dead alternatives in live arms.</summary>
    public IReadOnlyList<object> DeadAlternatives { get; private init; } = [];

    public static Verdict Of(Matrix matrix, WorkBudget budget)
    {
        var table = new RowTable(matrix, ConditionCompiler.InSearchOrder(matrix, budget), budget);
        var escape = new EscapeSearch(matrix, budget);
        var covering = table.CoveringRows();
        var hasGap = escape.Escapes(covering, column => column.RequiredCount);
        var reached = ReachSearch.Run(table, escape, budget);
        return new Verdict(matrix)
        {
            HasGap = hasGap,
            LeavesAnyValue = hasGap || escape.Escapes(covering, column => column.PossibleCount),
            DeadArms = table.DeadArms(reached),
            DeadAlternatives = table.DeadAlternatives(reached),
        };
    }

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
