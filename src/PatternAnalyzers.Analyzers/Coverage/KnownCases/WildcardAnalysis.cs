using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// Decides which of the unnamed cases at a slot are left out, and finds the wildcards that take them.
/// </summary>
/// <remarks>
/// <code>
/// (false, _) => 0,          // No arm tests the second element beside "false", so this "_" is no oversight.
/// (true, NotFound) => 1,
/// (true, _) => 3,           // This takes Conflict. "(true, Problem other)" would say that it is meant to.
/// </code>
/// A case is left out if there is a value with that case for which all of these hold:
/// <list type="number">
/// <item>It matches some arm that names a case at the slot, apart from what that arm tests in the slot.</item>
/// <item>No arm before the first such arm takes it.</item>
/// <item>No arm takes it by the declared type of the slot, or of a slot around it.</item>
/// </list>
/// </remarks>
internal sealed class WildcardAnalysis(SwitchAnalysis analysis)
{
    private readonly IReadOnlyList<Arm> arms = analysis.Verdict.Matrix.Arms;
    private readonly WorkBudget budget = analysis.NewBudget();

    /// <summary>Whether a part of a pattern stands under an even or an odd number of <c>not</c>s.</summary>
    private enum Polarity
    {
        Positive,
        Negative,
    }

    private List<ClauseTests> TestsOfEachArm =>
        field ??= [
            .. analysis.Match.Clauses.Select(clause => new ClauseTests(
                analysis.Root,
                [clause.TestAndCondition],
                budget
            )),
        ];

    /// <summary>The switch's matrix, in which no value has a case that is ignored or cannot be named.</summary>
    private PatternMatrix Matrix =>
        field ??= analysis.Verdict.Matrix with
        {
            Impossible =
            [
                .. analysis.Verdict.Matrix.Impossible,
                .. UnnameableCases.Patterns(analysis),
                .. IgnoredCases.Patterns(analysis),
            ],
        };

    /// <summary>Whether a column belongs to a slot, or to a member or an element of that slot at any depth.</summary>
    public static bool IsWithin(Column? column, Slot slot)
    {
        while (column is not null && column != slot.TypeColumn)
            column = column.Parent;
        return column is not null;
    }

    /// <summary>Returns those of the unnamed cases of one slot that are left out, or null if none is.</summary>
    public LeftOutAtSlot? FindLeftOut(List<UnnamedCase> unnamed)
    {
        var slot = unnamed[0].Slot;
        var namingArms = Enumerable.Range(0, arms.Count).Where(arm => NamesACase(arm, slot)).ToList();
        if (namingArms.Count == 0)
            return null;

        var firstNamingArm = namingArms[0];
        var laterArms = Enumerable.Range(firstNamingArm, arms.Count - firstNamingArm).ToList();
        var armsForAllTheRest = laterArms.FindAll(arm => TakesAllTheRest(arm, unnamed[0]));
        var besideNamingArms = new Pattern.Or(
            namingArms.ConvertAll(arm => WithoutTestsOf(slot, arms[arm].Pattern, Polarity.Positive))
        );

        // These arms take the values that fail one of the three conditions, so the gaps are the values that meet all.
        Arm[] excusingArms =
        [
            new(new Pattern.Not(besideNamingArms)),
            .. arms.Take(firstNamingArm),
            .. armsForAllTheRest.Select(ValuesTakenBy),
        ];
        var isLeftOut = Verdict
            .Of(Matrix with { Arms = excusingArms }, budget)
            .CheckEachForGaps(unnamed.ConvertAll(@case => @case.AsPattern()), budget);
        List<UnnamedCase> leftOut = [.. unnamed.Where((_, i) => isLeftOut[i])];
        if (leftOut.Count == 0)
            return null;

        // If no other values existed, the arms that are still reached would be those that take the left-out cases.
        var hasLeftOutCase = new Pattern.Or(leftOut.ConvertAll(@case => @case.AsPattern()));
        var otherValues = new Pattern.Not(new Pattern.And([besideNamingArms, hasLeftOutCase]));
        var verdict = Verdict.Of(Matrix with { Impossible = [.. Matrix.Impossible, otherValues] }, budget);
        var takingArms = laterArms
            .Except(verdict.DeadArms)
            .Except(armsForAllTheRest)
            .Where(arm => !arms[arm].IsGuarded);
        return new(leftOut, [.. takingArms], GetsPastAllClauses: verdict.HasGap);
    }

    private bool NamesACase(int arm, Slot slot)
    {
        var tests = TestsOfEachArm[arm].PlanFor(slot);
        return tests.TypesTestedFor.Any(type => !slot.TestedTypes.AlwaysMatches(type))
            || tests.Comparisons.Count > 0
            || tests.MemberTests.Any(test => slot.TypeColumn.ConstructorTestedBy(test.Access.Member) is not null);
    }

    /// <summary>
    /// Widens a pattern so that it matches whatever is in a slot. For the second element, both <c>(true, NotFound)</c>
    /// and <c>(true, not NotFound)</c> become <c>(true, _)</c>.
    /// </summary>
    private Pattern WithoutTestsOf(Slot slot, Pattern pattern, Polarity polarity)
    {
        budget.Spend(1);
        var opposite = polarity == Polarity.Positive ? Polarity.Negative : Polarity.Positive;
        var neutralTest = polarity == Polarity.Positive ? Pattern.Any : Pattern.Nothing;
        return pattern switch
        {
            Pattern.Is test when IsWithin(test.Column, slot) => neutralTest,
            Pattern.Not not => new Pattern.Not(WithoutTestsOf(slot, not.Operand, opposite)),
            Pattern.And all => new Pattern.And([.. all.Parts.Select(part => WithoutTestsOf(slot, part, polarity))]),
            Pattern.Or any => new Pattern.Or([.. any.Parts.Select(part => WithoutTestsOf(slot, part, polarity))]),
            Pattern => pattern,
        };
    }

    /// <summary>
    /// Whether an arm says "all the rest, now and later" about a case. It does so by naming, with no subpatterns, the
    /// declared type of the case's slot or of a slot around it: <c>Failed(Problem other)</c> or <c>Reply other</c>.
    /// </summary>
    private bool TakesAllTheRest(int arm, UnnamedCase @case)
    {
        foreach (var testsBySlot in TestsOfEachArm[arm].BySlot)
        {
            var slot = testsBySlot.Key;
            if (!IsWithin(@case.Slot.TypeColumn, slot))
                continue;

            foreach (var type in testsBySlot.Value.BareTypes)
            {
                var isOwnerType = slot == @case.Slot && SymbolEqualityComparer.Default.Equals(type, @case.OwnerType);
                if (isOwnerType || slot.TestedTypes.AlwaysMatches(type))
                    return true;
            }
        }

        return false;
    }

    /// <summary>Returns an arm without the values that earlier arms surely take from it.</summary>
    private Arm ValuesTakenBy(int arm)
    {
        var earlierPatterns = arms.Take(arm).Where(earlier => !earlier.IsGuarded).Select(earlier => earlier.Pattern);
        var getsThere = new Pattern.Not(new Pattern.Or([.. earlierPatterns]));
        return arms[arm] with { Pattern = new Pattern.And([arms[arm].Pattern, getsThere]) };
    }
}
