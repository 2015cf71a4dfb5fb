using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Coverage;

/// <summary>Finds out what takes the cases that no arm names at a position.</summary>
/// <remarks>
/// <code>
/// (false, _) => 0,          // No arm tests the second element beside "false", so this is no oversight.
/// (true, NotFound) => 1,
/// (true, _) => 3,           // This takes Conflict. "(true, Problem other)" would say that it is meant to.
/// </code>
/// A case is left out if some value has it, matches everything else in an arm that tests the position, and is not
/// taken before the first such arm or by an arm that names the position's declared type.
/// </remarks>
internal sealed class Wildcards(SwitchAnalysis analysis)
{
    private readonly IReadOnlyList<Arm> arms = analysis.Verdict.Matrix.Arms;
    private readonly WorkBudget budget = analysis.NewBudget();

    private List<ClauseTests> TestsOfEachArm =>
        field ??= [
            .. analysis.Match.Clauses.Select(clause => new ClauseTests(analysis.Root, [clause.TestAndCondition], budget)),
        ];

    /// <summary>The switch, without the values that nobody is asked about.</summary>
    private PatternMatrix Matrix =>
        field ??= analysis.Verdict.Matrix with
        {
            Impossible =
            [
                .. analysis.Verdict.Matrix.Impossible,
                .. UnnameableCases.In(analysis),
                .. IgnoredCases.In(analysis),
            ],
        };

    /// <summary>Whether a column is one of a slot's own, or of a slot inside it.</summary>
    public static bool IsWithin(Column? column, Slot slot)
    {
        while (column is not null && column != slot.TypeColumn)
            column = column.Parent;
        return column is not null;
    }

    /// <param name="unnamed">Cases of one position.</param>
    /// <returns>Null if none of them is left out.</returns>
    public LeftOutCases? Taking(List<WatchedCase> unnamed)
    {
        var slot = unnamed[0].Slot;
        var testing = Enumerable
            .Range(0, arms.Count)
            .Where(arm => NamesACase(TestsOfEachArm[arm].Of(slot), slot))
            .ToList();
        if (testing.Count == 0)
            return null;

        var besideTests = new Pattern.Or([
            .. testing.Select(arm => WithoutTestsOf(slot, arms[arm].Pattern, isNegated: false)),
        ]);
        var takesTheRest = Enumerable
            .Range(0, arms.Count)
            .Where(arm => arm >= testing[0] && TakesTheRest(arm, unnamed[0]))
            .ToList();
        Arm[] excused =
        [
            new(new Pattern.Not(besideTests)),
            .. arms.Take(testing[0]),
            .. takesTheRest.Select(ValuesTakenBy),
        ];
        var isLeftOut = Verdict
            .Of(Matrix with { Arms = excused }, budget)
            .MissesSomeOf(unnamed.ConvertAll(one => one.AsPattern()), budget);
        List<WatchedCase> cases = [.. unnamed.Where((_, i) => isLeftOut[i])];
        if (cases.Count == 0)
            return null;

        // With every other value ruled out, the arms that are still reached are those that take these cases.
        var values = new Pattern.And([besideTests, new Pattern.Or(cases.ConvertAll(one => one.AsPattern()))]);
        var verdict = Verdict.Of(Matrix with { Impossible = [.. Matrix.Impossible, new Pattern.Not(values)] }, budget);
        var takers = Enumerable
            .Range(testing[0], arms.Count - testing[0])
            .Except(verdict.DeadArms)
            .Except(takesTheRest)
            .Where(arm => !arms[arm].IsGuarded);
        return new(cases, [.. takers], verdict.HasGap);
    }

    private static bool NamesACase(SlotPlan asked, Slot slot) =>
        asked.Types.Any(type => !slot.TestedTypes.IsAlways(type))
        || asked.Comparisons.Count > 0
        || asked.Members.Any(member => slot.TypeColumn.ConstructorTestedBy(member.Access.Member) is not null);

    /// <summary>The pattern as if each of its tests of a slot came out in its favour.</summary>
    private Pattern WithoutTestsOf(Slot slot, Pattern pattern, bool isNegated)
    {
        budget.Spend(1);
        return pattern switch
        {
            Pattern.Is test when IsWithin(test.Column, slot) => isNegated ? Pattern.Nothing : Pattern.Any,
            Pattern.Not not => new Pattern.Not(WithoutTestsOf(slot, not.Operand, !isNegated)),
            Pattern.And all => new Pattern.And([.. all.Parts.Select(part => WithoutTestsOf(slot, part, isNegated))]),
            Pattern.Or any => new Pattern.Or([.. any.Parts.Select(part => WithoutTestsOf(slot, part, isNegated))]),
            Pattern => pattern,
        };
    }

    /// <summary>Whether an arm says "all the rest": it has the bare declared type of the case's position, or of one around it.</summary>
    private bool TakesTheRest(int arm, WatchedCase one) =>
        TestsOfEachArm[arm]
            .All.Any(asked =>
                IsWithin(one.Slot.TypeColumn, asked.Key)
                && asked.Value.BareTypes.Any(type =>
                    asked.Key.TestedTypes.IsAlways(type)
                    || (asked.Key == one.Slot && SymbolEqualityComparer.Default.Equals(type, one.Family))
                )
            );

    private Arm ValuesTakenBy(int arm)
    {
        var earlier = arms.Take(arm).Where(other => !other.IsGuarded).Select(other => other.Pattern);
        return arms[arm] with
        {
            Pattern = new Pattern.And([arms[arm].Pattern, new Pattern.Not(new Pattern.Or([.. earlier]))]),
        };
    }
}
