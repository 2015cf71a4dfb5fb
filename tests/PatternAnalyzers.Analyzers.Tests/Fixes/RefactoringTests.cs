using PatternAnalyzers.CodeFixes.Refactorings;

namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class RefactoringTests
{
    private const string Overloads = "static int F(Vehicle v) => 1; static int F(Car c) => 2;";

    [Theory]
    [InlineData("Vehicle x", "Car => 0, $$_ => 1", "Car => 0, Bike => 1, Truck => 1")]
    [InlineData("Coin? x", "$$_ => 1", "Heads => 1, Tails => 1, null => 1")]
    [InlineData("Light x", "Light.Wait => 0, $$_ => 1", "Light.Wait => 0, Light.Stop => 1, Light.Go => 1, _ => 1")]
    [InlineData("Vehicle x", "Mo$$tor m => F(m), _ => 1", "Motor m and Car => F(m), Truck m => F(m), _ => 1")]
    [InlineData(
        "Vehicle x",
        "$$Motor { Parked: true } => 0, _ => 1",
        "Car { Parked: true } => 0, Truck { Parked: true } => 0, _ => 1"
    )]
    [InlineData(
        "Truck x, bool b",
        "(Bike, _) => 0, ($$_, null) when b => 1, _ => 2",
        "(Bike, _) => 0, (Car, null) when b => 1, (Truck, null) when b => 1, _ => 2"
    )]
    [InlineData("Vehicle x", "Bike or $$Motor => 0", "Bike or Car or Truck => 0")]
    [InlineData(
        "(Coin, Coin) x",
        "(Heads, Heads) => 0, $$_ => 1",
        "(Heads, Heads) => 0, (Heads, Tails) => 1, (Tails, _) => 1"
    )]
    [InlineData(
        "(Coin, int) x",
        "$$var pair => pair.Item2",
        "(Heads, _) pair => pair.Item2, (Tails, _) pair => pair.Item2"
    )]
    [InlineData("Motor x", "$$var other => other.Parked", "Car other => other.Parked, Truck other => other.Parked")]
    [InlineData(
        "Motor x",
        "$$var other => other.ToString()",
        "Car other => other.ToString(), Truck other => other.ToString()"
    )]
    [InlineData(
        "Motor x",
        "$$var other => throw new ArgumentOutOfRangeException(nameof(x), other, null)",
        "Car other => throw new ArgumentOutOfRangeException(nameof(x), other, null), Truck other => throw new ArgumentOutOfRangeException(nameof(x), other, null)"
    )]
    [InlineData(
        "Motor x",
        "$$var other => Tuple.Create(other)",
        "var other and Car => Tuple.Create(other), var other and Truck => Tuple.Create(other)"
    )]
    [InlineData(
        "Motor x",
        "$$var other => new[] { other }",
        "var other and Car => new[] { other }, var other and Truck => new[] { other }"
    )]
    [InlineData("Coin? x", "Coin => 0, $$_ => 1", null)]
    [InlineData("Vehicle x", "not $$Motor => 0, _ => 1", null)]
    [InlineData("int x", "$$_ => 0", null)]
    public Task Splitting_writes_an_arm_for_each_case_that_gets_there(string parameters, string before, string after) =>
        Verify.RefactoringAsync<SplitIntoCasesRefactoring>(
            Verify.Method(parameters, $"x switch {{ {before} }}", Overloads),
            after is null ? null : Verify.Method(parameters, $"x switch {{ {after} }}", Overloads)
        );

    [Theory]
    [InlineData("Vehicle x", "Truck => 2, _ => 0", "Bike or Car => 0, Truck => 2")]
    [InlineData("Light x", "Light.Go => 2, _ => 0", "Light.Stop or Light.Wait => 0, Light.Go => 2, _ => 0")]
    [InlineData(
        "(Coin, Coin) x",
        "(_, Tails) => 0, (Heads, _) => 1, (Coin, Coin) => 2, ",
        "(Heads, Heads) => 1, (Heads or Tails, Tails) => 0, (Tails, Heads) => 2, "
    )]
    [InlineData(
        "Motor x",
        "Taxi => 1, Truck(var load, _) => F(load), var m => F(m)",
        "Taxi => 1, var m and Car and not Taxi => F(m), Truck(var load, _) => F(load)"
    )]
    [InlineData("Coin x", "null => 0, Tails => 1, Heads => 2, Coin => 3", "Heads => 2, Tails => 1, null => 0")]
    [InlineData("int x", "byte.MaxValue => 0, 0x10 => 1, _ => 2", "0x10 => 1, byte.MaxValue => 0, _ => 2")]
    [InlineData(
        "Light x",
        "Light.Wait => 1, Light.Go or Light.Stop => 0",
        "Light.Stop or Light.Go => 0, Light.Wait => 1"
    )]
    [InlineData("Light x", "Light.Stop or Light.Wait => 0, Light.Go => 1", null)]
    [InlineData("Coin x", "Heads => 0, Tails => 1", null)]
    [InlineData("Coin x, bool b", "Tails when b => 0, _ => 1", null)]
    public Task The_canonical_form_is_disjoint_and_sorted(string parameters, string before, string after) =>
        Verify.RefactoringAsync<CanonicalFormRefactoring>(
            Verify.Method(parameters, $"x $$switch {{ {before} }}", Overloads),
            after is null ? null : Verify.Method(parameters, $"x switch {{ {after} }}", Overloads)
        );

    [Fact]
    public async Task A_var_keeps_its_type_beside_a_variable_of_the_case()
    {
        var build = Build.Of("Coin c", "c switch { Tails => 0, var a and Heads b => Tuple.Create(a, b) }");
        Assert.Contains("{ var a and Heads b =>", Assert.Single(await Lightbulb.RefactorAsync(build, "switch")).Text);
    }

    [Fact]
    public async Task The_canonical_form_drops_no_condition()
    {
        var actions = await Lightbulb.RefactorAsync(
            Build.Of("<T>(Coin c)", "c switch { Tails => 2, T => 0, Heads => 1 }"),
            "switch"
        );
        Assert.Contains("Heads and not T => 1", Assert.Single(actions).Text);
    }

    [Fact]
    public Task Comments_move_with_their_arms_and_sections_share_a_body() =>
        Verify.RefactoringAsync<CanonicalFormRefactoring>(
            """
            class Use
            {
                int M(Vehicle v)
                {
                    $$switch (v)
                    {
                        // Engines.
                        case Motor:
                            return 2; // loud
                        default:
                            return 1;
                    }
                }
            }
            """,
            """
            class Use
            {
                int M(Vehicle v)
                {
                    switch (v)
                    {
                        case Bike:
                            return 1;
                        // Engines.
                        case Car:
                        case Truck:
                            return 2; // loud
                        default:
                            return 1;
                    }
                }
            }
            """
        );
}
