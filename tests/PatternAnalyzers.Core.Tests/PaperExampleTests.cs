namespace PatternAnalyzers.Core.Tests;

/// <summary>The worked examples of Maranget's "Warnings for pattern matching", on its type Nil | One of int | Cons.</summary>
public class PaperExampleTests
{
    private const int Nil = 0;
    private const int One = 1;
    private const int Cons = 2;

    private readonly List<Column> columns = [];

    [Fact]
    public void Two_rows_on_Nil_miss_every_pair_of_longer_lists()
    {
        var (left, right) = (Column(3), Column(3));
        var verdict = Check(left.Is(Nil), right.Is(Nil));
        Assert.Equal(
            [
                [One, One],
                [One, Cons],
                [Cons, One],
                [Cons, Cons],
            ],
            Witnesses(verdict)
        );
        Assert.Empty(verdict.DeadArms);
    }

    [Fact]
    public void A_row_that_several_earlier_rows_cover_together_is_useless()
    {
        var (left, right) = (Column(3), Column(3));
        var verdict = Check(left.Is(Nil), right.Is(Nil), left.Is(One), right.Is(One), left.Is(Cons), right.Is(Cons));
        Assert.False(verdict.HasGap);
        Assert.Equal([5], verdict.DeadArms);
        Assert.Equal([0, 2, 4], verdict.FindArmsCovering(5, new(10_000)));
    }

    [Fact]
    public void A_gap_inside_a_constructor_is_named_with_its_path()
    {
        var list = Column(3);
        var item = Column(2, list);
        Assert.Equal(
            [
                [Nil],
                [One, 1],
                [Cons],
            ],
            Witnesses(Check(new Pattern.And([list.Is(One), item.Is(0)])))
        );
    }

    [Fact]
    public void A_useful_row_can_have_useless_alternatives()
    {
        var list = Column(3);
        var verdict = Check(
            Or("first", list.Is(One), list.Is(Cons)),
            Or("second", list.Is(Nil), list.Is(One), list.Is(Cons))
        );
        Assert.Empty(verdict.DeadArms);
        Assert.Equal(["second 1", "second 2"], verdict.DeadAlternatives);
    }

    [Theory]
    [InlineData(false, true, false)]
    [InlineData(true, false, true)]
    [InlineData(false, false, true)]
    [InlineData(true, true, true)]
    public void The_right_alternative_is_dead_if_the_left_one_takes_all_its_values(
        bool leftIsWildcard,
        bool rightIsWildcard,
        bool rightIsDead
    )
    {
        var one = Column(2).Is(0);
        var verdict = Check(Or("or", leftIsWildcard ? Pattern.Any : one, rightIsWildcard ? Pattern.Any : one));
        Assert.Equal(rightIsDead ? ["or 1"] : Array.Empty<object>(), verdict.DeadAlternatives);
    }

    [Fact]
    public void A_product_of_alternatives_is_not_expanded()
    {
        var row = new Pattern.And([
            .. Enumerable
                .Range(0, 100)
                .Select(_ => Column(3))
                .Select(column => Or($"{column.Index}", column.Is(0), column.Is(1))),
        ]);
        var verdict = Check(row, Pattern.Any);
        Assert.Empty(verdict.DeadAlternatives);
        Assert.Empty(verdict.DeadArms);
    }

    private static Pattern.Or Or(string name, params Pattern[] parts) =>
        new(parts, [.. parts.Select((_, i) => $"{name} {i}")]);

    private static int[][] Witnesses(Verdict verdict) =>
        [
            .. verdict
                .FindWitnesses(new(10_000))
                .Select(witness => witness.Choices.Select(choice => choice.Constructors.First).ToArray()),
        ];

    private ToyColumn Column(int constructors, Column parent = null)
    {
        var column = new ToyColumn(constructors);
        column.AppendTo(columns, parent);
        return column;
    }

    private Verdict Check(params Pattern[] rows) =>
        Verdict.Of(new(columns, [.. rows.Select(row => new Arm(row))]), new(WorkBudget.DefaultLimit));
}
