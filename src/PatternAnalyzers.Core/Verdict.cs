using PatternAnalyzers.Core.Search;

namespace PatternAnalyzers.Core;

/// <summary>
/// What is missing from a matrix and what is dead in it. Whether there is a gap is found at once; the rest costs nothing
/// until it is read. Everything here throws <see cref="WorkLimitException"/> when its budget runs out.
/// </summary>
internal sealed class Verdict
{
    private readonly WorkBudget budget;
    private readonly RowTable table;
    private readonly EscapeSearch escape;
    private bool? leavesAnyValue;

    private Verdict(PatternMatrix matrix, WorkBudget budget)
    {
        Matrix = matrix;
        this.budget = budget;
        table = new(matrix, ConditionCompiler.InSearchOrder(matrix, budget), budget);
        escape = new(matrix, budget);
        HasGap = escape.Escapes(table.CoveringRows(), column => column.RequiredCount);
    }

    public PatternMatrix Matrix { get; }

    /// <summary>Some value that must be covered is not.</summary>
    public bool HasGap { get; }

    /// <summary>Some value would reach a catch-all, though it may be one that need not be covered.</summary>
    public bool LeavesAnyValue =>
        leavesAnyValue ??= HasGap || escape.Escapes(table.CoveringRows(), column => column.PossibleCount);

    public IReadOnlyList<int> DeadArms => field ??= table.DeadArms(Reached);

    /// <summary>The labels of the outermost dead alternatives in live arms.</summary>
    public IReadOnlyList<object> DeadAlternatives => field ??= table.DeadAlternatives(Reached);

    private bool[] Reached => field ??= ReachSearch.Run(table, escape, budget);

    public static Verdict Of(PatternMatrix matrix, WorkBudget budget) => new(matrix, budget);

    /// <summary>The verdict on the same arms if nothing need cover the values that these patterns match. Only its gaps mean anything.</summary>
    public Verdict Excusing(IReadOnlyList<Pattern> patterns) =>
        patterns.Count == 0 || !HasGap
            ? this
            : new(Matrix with { Impossible = [.. Matrix.Impossible, .. patterns] }, budget);

    /// <summary>The missing values: complete, disjoint, and in order.</summary>
    public IEnumerable<Region> Witnesses(WorkBudget budget, RegionOrder? order = null) =>
        HasGap ? GapWalk.Of(Matrix, order ?? RegionOrder.ByConstructor, budget) : [];

    /// <summary>The values that unguarded arms take, as disjoint regions in order.</summary>
    public IEnumerable<Region> CanonicalForm(WorkBudget budget, RegionOrder? order = null) =>
        TakenWalk.Of(Matrix, order ?? RegionOrder.ByConstructor, budget);

    /// <summary>For each pattern, whether some missing value matches it.</summary>
    public bool[] MissesSomeOf(IReadOnlyList<Pattern> patterns, WorkBudget budget) =>
        Appending(
            [.. patterns.Select(pattern => new Arm(pattern, IsGuarded: true) { SeeksGap = true })],
            budget
        ).IsLive;

    /// <summary>What would be live of further arms after the others, and their dead alternatives.</summary>
    public (bool[] IsLive, IReadOnlyList<object> DeadAlternatives) Appending(IReadOnlyList<Arm> arms, WorkBudget budget)
    {
        var longer = Matrix with { Arms = [.. Matrix.Arms, .. arms] };
        var rows = new RowTable(longer, ConditionCompiler.InSearchOrder(longer, budget), budget, Matrix.Arms.Count);
        var reached = ReachSearch.Run(rows, new(longer, budget), budget);
        var isLive = new bool[arms.Count];
        for (var i = 0; i < isLive.Length; i++)
            isLive[i] = reached[rows.RowOf(Matrix.Arms.Count + i)];
        return (isLive, rows.DeadAlternatives(reached));
    }

    /// <summary>The earlier arms that take the values which a dead arm matches.</summary>
    public IReadOnlyList<int> ArmsCovering(int deadArm, WorkBudget budget)
    {
        var dead = Matrix.Arms[deadArm];
        var earlier = Enumerable.Range(0, deadArm).Where(arm => !Matrix.Arms[arm].IsGuarded).ToList();
        var shares = earlier.Select(arm =>
            dead with
            {
                Pattern = Unlabelled(new Pattern.And([Matrix.Arms[arm].Pattern, dead.Pattern])),
                IsGuarded = false,
            }
        );
        var idle = new HashSet<int>(Of(Matrix with { Arms = [.. shares] }, budget).DeadArms);
        return [.. earlier.Where((_, position) => !idle.Contains(position))];

        static Pattern Unlabelled(Pattern pattern) => new Pattern.Not(new Pattern.Not(pattern));
    }
}
