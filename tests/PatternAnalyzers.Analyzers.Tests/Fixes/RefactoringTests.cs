using System.Text.RegularExpressions;
using PatternAnalyzers.CodeFixes.Refactorings;

namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class RefactoringTests
{
    private const string Boxes = "abstract record Box; record Empty : Box; record Full(Coin Coin) : Box;";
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
        "$$var other => Equals(nameof(other), other)",
        "Car other => Equals(nameof(other), other), Truck other => Equals(nameof(other), other)"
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
    [InlineData("Box x", "Full(Heads) => 0, |_ => 1", "Empty => 1, Full(Tails) => 1")]
    [InlineData("Box x", "Full(not Heads) => 0, |_ => 1", "Empty => 1, Full(Heads) => 1")]
    [InlineData("Box x", "Full { Coin: Heads } => 0, |Box => 1", "Empty => 1, Full { Coin: Tails } => 1")]
    [InlineData("Box x", "Full(Heads) => 0, |var o => $\"{o}\"", "Empty o => $\"{o}\", Full(Tails) o => $\"{o}\"")]
    [InlineData(
        "Box x",
        "Full(Heads) => 0, |var o => new[] { o }",
        "var o and Empty => new[] { o }, var o and Full(Tails) => new[] { o }"
    )]
    [InlineData(
        "Maybe<Box> x",
        "Nothing<Box> or Just<Box>(Full(Heads)) => 0, |Just<Box>(_) => 1",
        "Just<Box>(Empty) => 1, Just<Box>(Full(Tails)) => 1"
    )]
    [InlineData(
        "(Box, bool) x",
        "(Full(Heads), true) => 0, |(_, _) => 1",
        "(Empty, _) => 1, (Full(Heads), _) => 1, (Full(Tails), _) => 1"
    )]
    [InlineData("Box[] x", "not [_] or [Full(Heads)] => 0, |[_] => 1", "[Empty] => 1, [Full(Tails)] => 1")]
    [InlineData(
        "Vehicle x",
        "Bike(1) or Truck or Car(Light.Go) => 0, |_ => 1",
        "Bike => 1, Car(Light.Stop) => 1, Car(Light.Wait) => 1, _ => 1"
    )]
    [InlineData(
        "Coin x",
        "Heads => 0, |_ => throw new UnreachableException()",
        "Tails => throw new UnreachableException(), _ => throw new UnreachableException()"
    )]
    public async Task Splitting_looks_as_deep_as_the_other_arms_and_keeps_an_assertion(
        string parameter,
        string arms,
        string split
    )
    {
        var (earlier, last) = (arms.Split('|')[0], arms.Split('|')[1]);
        var before = With(earlier + last);
        var wildcard = Regex.Match(last, @"_|var|Box =>").Index;

        var actions = await Lightbulb.RefactorAsync(
            before,
            [before.Sources[0].IndexOf(earlier, StringComparison.Ordinal) + earlier.Length + wildcard]
        );

        Assert.Equal(With(earlier + split).Sources[0], Assert.Single(actions).Text);

        Build With(string all) => Build.Of(parameter, $"x switch {{ {all} }}", Boxes);
    }

    [Theory]
    [InlineData(
        "Coin x",
        "Tails => 1, Heads => 0, _ => throw new UnreachableException()",
        "Heads => 0, Tails => 1, _ => throw new UnreachableException()"
    )]
    [InlineData(
        "Vehicle x",
        "Truck => 1, Bike => 0, _ => throw new UnreachableException()",
        "Bike => 0, Truck => 1, _ => throw new UnreachableException()"
    )]
    [InlineData("(bool, Light) x", "(true, Light.Go) => 1, (true, _) => 2, (false, _) => 0", null)]
    [InlineData("Light x", "Light.Go => 1, <= Light.Wait => 2, _ => 0", null)]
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

    [Theory]
    [InlineData(3)]
    [InlineData(70)]
    public async Task No_canonical_form_is_offered_that_would_declare_a_local_twice(int memberCount)
    {
        var members = string.Join(", ", Enumerable.Range(0, memberCount).Select(i => $"M{i}"));
        Build With(string body) =>
            Build.Of(
                "E e, Coin c",
                $"switch (e, c) {{ case (E.M1, Heads): case (E.M0, Tails): break; case var all: {body} break; }}",
                $"enum E {{ {members} }}"
            );

        Assert.Single(await Lightbulb.RefactorAsync(With("Console.Write(all);"), "switch"));
        Assert.Empty(await Lightbulb.RefactorAsync(With("var copy = all;"), "switch"));
    }

    [Fact]
    public async Task No_split_is_offered_where_each_case_is_ruled_out_beside_it() =>
        Assert.Empty(await Lightbulb.RefactorAsync(Build.Of("Coin c", "c switch { _ and Heads h => h }"), "_ and"));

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
