namespace PatternAnalyzers.Core.Tests;

public class WorkTests
{
    // A change in these counts can move a user's switch across the work limit, so it must be made on purpose.
    [Theory]
    [InlineData("I1000", false, 22_051)]
    [InlineData("I10000", false, 220_051)]
    [InlineData("S80", true, 244_121)]
    [InlineData("S160", true, 1_281_681)]
    [InlineData("T100", false, 199_679)]
    [InlineData("T200", false, 779_379)]
    [InlineData("V10", true, 7_819)]
    [InlineData("V20", true, 43_494)]
    public void Each_of_the_papers_hard_series_takes_a_known_number_of_steps(string name, bool hasGap, long steps)
    {
        var (verdict, spent) = Run(Series.Named(name));
        Assert.Equal((hasGap, steps), (verdict.HasGap, spent));
        Assert.Empty(verdict.DeadArms);
    }

    [Theory]
    [InlineData("I1000", "I10000", 1)]
    [InlineData("S80", "S160", 2)]
    [InlineData("T100", "T200", 1)]
    [InlineData("V10", "V20", 1)]
    public void Steps_grow_no_faster_than_a_power_of_the_size(string small, string large, int power)
    {
        var (first, second) = (Series.Named(small), Series.Named(large));
        Assert.InRange(
            (double)Run(second).Steps / Run(first).Steps,
            1,
            1.02 * Math.Pow(Cells(second) / Cells(first), power)
        );

        static double Cells(Series series) => series.Rows.Sum(row => row.Length);
    }

    [Fact]
    public void Dead_rows_do_not_multiply_each_others_work()
    {
        var series = Series.Named("S40");
        Assert.Equal(
            Enumerable.Range(41, 41),
            Run(series with { Rows = [.. series.Rows, .. series.Rows] }).Verdict.DeadArms
        );
    }

    [Fact]
    public void Witnesses_that_are_not_read_cost_no_steps()
    {
        var verdict = Run(Series.Named("S60")).Verdict;
        var budget = new WorkBudget(WorkBudget.DefaultLimit);
        var witnesses = verdict.FindWitnesses(budget);
        Assert.Equal(0, budget.Spent);
        Assert.Equal(3, witnesses.Take(3).Count());
        Assert.InRange(budget.Spent, 1, 50_000);
    }

    [Fact]
    public void A_hard_matrix_reaches_the_work_limit() =>
        Assert.Throws<WorkLimitException>(() => Run(Series.ThreeSat(150, seed: 1)));

    [Fact]
    public void A_row_too_wide_for_the_stack_reaches_the_work_limit() =>
        Assert.True(WorkBudget.IsExhaustion(Record.Exception(() => Run(new(2, [new int[50_000]])))));

    [Fact]
    public void Cancellation_is_seen_at_the_next_step()
    {
        var budget = new WorkBudget(long.MaxValue, new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => Verdict.Of(Series.ThreeSat(150, seed: 1).ToMatrix(), budget));
        Assert.Equal(1, budget.Spent);
    }

    private static (Verdict Verdict, long Steps) Run(Series series)
    {
        var budget = new WorkBudget(WorkBudget.DefaultLimit);
        var verdict = Verdict.Of(series.ToMatrix(), budget);
        _ = (verdict.DeadArms, verdict.IsCatchAllReachable, verdict.FindWitnesses(budget).Take(6).ToList());
        return (verdict, budget.Spent);
    }
}
