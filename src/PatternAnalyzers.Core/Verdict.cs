// How a switch is checked
//
// The terms are those of Luc Maranget's "Warnings for pattern matching" (2007); docs/algorithm.md compares the code
// with that paper. Suppose that a Term is either a Num or a Neg(Term Operand):
//
//     term switch
//     {
//         Num => 0,
//         Neg(Num) => 1,
//         Neg(not Neg) => 2,
//     }
//
// 1. The caller turns the switch into a PatternMatrix. Each question that the arms ask is a column, and each answer to
//    it is a constructor. Here the columns are "term" and "operand", and both have the constructors Num and Neg. Each
//    arm is a row of tests:
//
//        row 0:  term is Num
//        row 1:  term is Neg and operand is Num
//        row 2:  term is Neg and operand is not Neg
//
// 2. A pattern is useful after some rows if there is a value that matches it and none of them. Both things that we want
//    to know are questions of usefulness. The switch has a gap if one more arm "_" would be useful, and an arm is dead
//    if it is not useful after the arms above it.
//
// 3. Usefulness is decided by splitting a column: try each of its constructors, and specialize the rows for it, which
//    means crossing out the tests that it passes and the rows that it fails.
//
//        term = Num:         row 0 has no test left, so it takes all these values.
//        term = Neg:         row 1 is now "operand is Num", and row 2 "operand is not Neg". Split again.
//            operand = Num:  rows 1 and 2 have no test left. Row 1 comes first, and takes all these values.
//            operand = Neg:  no row is left, so nothing takes these values.
//
// 4. The last line is a gap. The choices that led to it, "term = Neg, operand = Neg", are its witness, which the caller
//    prints as Neg(Neg). Row 2 came first nowhere, so its arm is dead.
//
// The whole tree of splits can be exponentially large, so it is never built. Each question has a search of its own,
// which visits only what it needs and is stopped by a WorkBudget if even that is too much:
//
//     Is there a gap?                      UsefulnessSearch
//     Which arms and alternatives live?    UsefulRowSearch, on the rows of a RowTable
//     Which values are missing?            WitnessWalk
//     Which values does each arm take?     CanonicalFormWalk

using PatternAnalyzers.Core.Search;

namespace PatternAnalyzers.Core;

/// <summary>The result of the algorithm: which values a matrix leaves out, and which of its arms are dead.</summary>
/// <remarks>
/// <see cref="HasGap"/> is computed at once, and everything else only when it is read. Each search throws
/// <see cref="WorkLimitException"/> when its budget runs out. A member that takes no budget uses the one that the
/// verdict was created with.
/// </remarks>
internal sealed class Verdict
{
    private readonly WorkBudget budget;
    private readonly RowTable table;
    private readonly UsefulnessSearch usefulness;
    private bool? isCatchAllReachable;

    private Verdict(PatternMatrix matrix, WorkBudget budget)
    {
        Matrix = matrix;
        this.budget = budget;
        table = new(matrix, FormulaCompiler.CreateMostTestedFirst(matrix, budget), budget);
        usefulness = new(matrix, budget);
        HasGap = usefulness.IsWildcardUseful(table.GetCoveringRows(), column => column.RequiredCount);
    }

    public PatternMatrix Matrix { get; }

    /// <summary>Whether some value that the switch must cover matches no unguarded arm.</summary>
    public bool HasGap { get; }

    /// <summary>
    /// Whether some value would reach a catch-all after the arms. Unlike <see cref="HasGap"/>, this also counts values
    /// that need no arm, such as an enum value that has no name.
    /// </summary>
    public bool IsCatchAllReachable =>
        isCatchAllReachable ??=
            HasGap || usefulness.IsWildcardUseful(table.GetCoveringRows(), column => column.PossibleCount);

    /// <summary>The indexes of the arms that no value reaches, in ascending order.</summary>
    public IReadOnlyList<int> DeadArms => field ??= table.FindDeadArms(IsRowUseful);

    /// <summary>
    /// The labels of the <c>or</c> alternatives that no value reaches. Those inside a dead arm or inside another dead
    /// alternative are left out.
    /// </summary>
    public IReadOnlyList<object> DeadAlternatives => field ??= table.FindDeadAlternatives(IsRowUseful);

    /// <summary>Whether some value reaches each row of the table, indexed by <see cref="Row.Id"/>.</summary>
    private bool[] IsRowUseful => field ??= UsefulRowSearch.Run(table, usefulness, budget);

    /// <summary>Searches the matrix for a gap, and returns the verdict.</summary>
    public static Verdict Of(PatternMatrix matrix, WorkBudget budget) => new(matrix, budget);

    /// <summary>
    /// Returns a verdict on the same arms in which values that match any of the patterns are not gaps. Use only its
    /// gaps: it may call an arm dead because only the ignored values reach it.
    /// </summary>
    public Verdict IgnoreGapsMatching(IReadOnlyList<Pattern> patterns)
    {
        if (patterns.Count == 0 || !HasGap)
            return this;
        return new(Matrix with { Impossible = [.. Matrix.Impossible, .. patterns] }, budget);
    }

    /// <summary>
    /// Returns regions that together hold every gap and do not overlap, in the given order. Each is computed only when
    /// it is read.
    /// </summary>
    public IEnumerable<Region> FindWitnesses(WorkBudget budget, RegionOrder? order = null) =>
        HasGap ? WitnessWalk.FindRegions(Matrix, order ?? RegionOrder.ByConstructor, budget) : [];

    /// <summary>
    /// Returns the values that the unguarded arms take, as regions that do not overlap, in the given order. Each names
    /// the arm that takes it, and is computed only when it is read.
    /// </summary>
    public IEnumerable<Region> FindCanonicalForm(WorkBudget budget, RegionOrder? order = null) =>
        CanonicalFormWalk.FindRegions(Matrix, order ?? RegionOrder.ByConstructor, budget);

    /// <summary>Returns, for each pattern, whether it matches some gap.</summary>
    public bool[] CheckEachForGaps(IReadOnlyList<Pattern> patterns, WorkBudget budget)
    {
        // The arms are guarded so that they take no values from each other.
        var arms = patterns.Select(pattern => new Arm(pattern, IsGuarded: true) { CountsOnlyRequiredValues = true });
        return CheckAppendedArms([.. arms], budget).IsLive;
    }

    /// <summary>
    /// Returns whether each of the given arms would be live if they were added after the existing ones, and the labels
    /// of the alternatives that would be dead in them.
    /// </summary>
    public (bool[] IsLive, IReadOnlyList<object> DeadAlternatives) CheckAppendedArms(
        IReadOnlyList<Arm> arms,
        WorkBudget budget
    )
    {
        var firstNewArm = Matrix.Arms.Count;
        var extendedMatrix = Matrix with { Arms = [.. Matrix.Arms, .. arms] };
        var compiler = FormulaCompiler.CreateMostTestedFirst(extendedMatrix, budget);
        var extendedTable = new RowTable(extendedMatrix, compiler, budget, firstNewArm);
        var isRowUseful = UsefulRowSearch.Run(extendedTable, new(extendedMatrix, budget), budget);
        var isLive = new bool[arms.Count];
        for (var i = 0; i < isLive.Length; i++)
            isLive[i] = isRowUseful[extendedTable.GetRowIdOfArm(firstNewArm + i)];
        return (isLive, extendedTable.FindDeadAlternatives(isRowUseful));
    }

    /// <summary>Returns the indexes of the earlier arms that take the values which a dead arm matches.</summary>
    public IReadOnlyList<int> FindArmsCovering(int deadArm, WorkBudget budget)
    {
        // Narrow each earlier arm to the values of the dead one. Those that are still live take some of these values.
        var dead = Matrix.Arms[deadArm];
        var earlierArms = Enumerable.Range(0, deadArm).Where(arm => !Matrix.Arms[arm].IsGuarded).ToList();
        var narrowedArms = earlierArms.Select(arm =>
            dead with
            {
                Pattern = HideLabels(new Pattern.And([Matrix.Arms[arm].Pattern, dead.Pattern])),
                IsGuarded = false,
            }
        );
        var deadIndexes = new HashSet<int>(Of(Matrix with { Arms = [.. narrowedArms] }, budget).DeadArms);
        return [.. earlierArms.Where((_, index) => !deadIndexes.Contains(index))];

        // Alternatives inside a "not" get no rows, so this saves checking them.
        static Pattern HideLabels(Pattern pattern) => new Pattern.Not(new Pattern.Not(pattern));
    }
}
