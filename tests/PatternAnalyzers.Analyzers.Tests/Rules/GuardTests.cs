using System.Text.RegularExpressions;

namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class GuardTests
{
    private const string Parcels = """
        abstract record Parcel;
        sealed record Box(int Grams, bool Fragile) : Parcel
        {
            public byte Layers { get; init; }
            public char Zone { get; init; }
            public int? Price { get; init; }
            public string? Label { get; init; }
            public int Stock { get; set; }
            public int Luck => Random.Shared.Next();
        }
        sealed record Tube(double Length) : Parcel;
        partial class Use { static bool Toss(object? o = null) => true; static bool Flip(ref bool b) => b = !b; static bool shared; const bool Off = false; }
        """;

    [Theory]
    [InlineData("Box b when b.Grams <= 500 => 1, Box c when 500 < c.Grams => 2")]
    [InlineData("Box(var g, _) when g is < 0 or > 9 => 1, Box b when b.Grams >= 0 && !(b.Grams > 9) => 2")]
    [InlineData("Box b when b.Fragile => 1, Box(_, false) => 2")]
    [InlineData("Box b when b.Layers > 5 || b.Zone == 'a' => 1, Box { Layers: <= 5, Zone: not 'a' } => 2")]
    [InlineData(
        "Box b when b.Price > 5 || b.Price == null => 1, Box b when b.Price.HasValue && b.Price.Value <= 5 => 2"
    )]
    [InlineData(
        "Box b when b.Label == null || b.Label.Length == 0 => 1, Box b when b.Label != null && b.Label != \"\" => 2"
    )]
    [InlineData("Box b when b.Stock > 0 => 1, Box b when b.Stock <= 0 => 2")]
    [InlineData("_ when p is Box => 1")]
    [InlineData("Box when rush => 1, Box when rush == false => 2")]
    [InlineData("Box b when b.Grams <= max => 1, Box c when max < c.Grams => 2")]
    [InlineData("Box(var g, _) when g < max => 1, Box b when b.Grams == max => 2, Box b when b.Grams > max => 3")]
    [InlineData("Box when max > 5 && rush => 1, Box when max <= 5 || !rush => 2")]
    [InlineData("Box when other is Tube => 1, Box when other is not Tube => 2")]
    [InlineData("Box when Toss() => 0, Box b when b.Grams > 0 && rush => 1, Box b when b.Grams <= 0 || !rush => 2")]
    public Task Guards_that_together_take_every_value_complete_a_switch(string arms) =>
        Verify.ReportsAsync(Switch(arms), "");

    [Theory]
    [InlineData("Box when Toss() => 1, Box when !Toss() => 2")]
    [InlineData("Box b when b.Luck > 0 => 1, Box b when b.Luck <= 0 => 2")]
    [InlineData("Box b when b is { Luck: > 0 } => 1, Box { Luck: <= 0 } => 2")]
    [InlineData("Box b when b.Stock > 0 => 1, Box b when Toss(b) => 0, Box b when b.Stock <= 0 => 2")]
    [InlineData("Box when shared => 1, Box when !shared => 2")]
    [InlineData("Box when rush => 1, Box when Flip(ref rush) => 0, Box when !rush => 2")]
    [InlineData("Box when rush => 1, Box when Toss(rush = true) => 0, Box when !rush => 2")]
    [InlineData("Box when Toss(p = other) => 0, _ when p is Box => 1", "CS8846")]
    [InlineData("Box b when b.Price <= max => 1, Box b when b.Price > max => 2")]
    [InlineData("Box b when b.Grams <= limit => 1, Box b when b.Grams > limit => 2")]
    [InlineData("Box b when b.Grams < 0.5 => 1, Box b when b.Grams > 0.5 => 2")]
    [InlineData("Box b when b == other => 1, Box b when b != other => 2")]
    [InlineData("Box when Off => 1, Box when !Off && rush => 2, Box when !rush => 3")]
    public async Task A_guard_that_cannot_be_read_leaves_the_gap_and_the_message_mentions_the_guard(
        string arms,
        string compilersWarning = "CS8509"
    )
    {
        var reports = await Verify.ReportsAsync(Switch(arms, "[|switch|]"), $"PAT001; {compilersWarning}");

        Assert.Contains("unless a guard takes", reports[0].GetMessage(null));
    }

    [Theory]
    [InlineData("Box(var g, _) when g < 500 => 1, Box(var g, _) when g > 500 => 2", "Box(500, _)")]
    [InlineData("Box b when b.Fragile => 1", "Box { Fragile: false }")]
    [InlineData("Box b when b.Price > 5 => 1, Box b when b.Price <= 5 => 2", "Box { Price: null }")]
    public async Task A_witness_is_as_narrow_as_the_guards_make_it_and_its_arm_is_reached(string arms, string witness)
    {
        var reports = await Verify.ReportsAsync(Switch(arms, "[|switch|]"), $"PAT001 '{witness}'; CS8509");
        Assert.DoesNotContain("guard", reports[0].GetMessage(null));

        var text = (await Lightbulb.ApplyAsync(Switch(arms), "PAT001"))[0].Text;
        await Verify.ReportsAsync(new(text, Model.Source), "");
    }

    [Theory]
    [InlineData("Box b when b.Grams > 100 => 1, [|Box b|] when b.Grams > 500 => 2, Box => 3", "PAT005 'Box b'")]
    [InlineData("Box when rush => 1, [|Box|] when rush => 2, Box => 3", "PAT005 'Box'")]
    [InlineData("Box when Off => 1, Box when Toss() => 2, Box when Toss() => 2, Box => 3", "")]
    public Task An_arm_is_dead_only_by_guards_that_are_read(string arms, string expected) =>
        Verify.ReportsAsync(Switch(arms), expected);

    [Theory]
    [InlineData(
        "Coin a, Coin b",
        "(a, b) switch { (Heads, _) => 0, _ when a is Tails && b is Heads => 1, (_, Tails) => 2 }",
        ""
    )]
    [InlineData(
        "Light l",
        "l switch { var x when x == Light.Go => 1, _ when l != Light.Go => 2, _ => throw new UnreachableException() }",
        ""
    )]
    [InlineData(
        "Coin[] cs",
        "cs [|switch|] { [] => 0, [var first, ..] when first is Heads => 1, [Tails, ..] => 2 }",
        "PAT001 '[Heads, ..]'; CS8846"
    )]
    public Task A_guard_may_test_the_switched_variables_but_not_a_list_element(
        string parameters,
        string code,
        string expected
    ) => Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData("Vehicle v", "v [|switch|] { Truck t when t is (_, Bike) => 0, Bike or Car => 1 }", "Truck(_, Car)")]
    [InlineData(
        "Vehicle v",
        "v [|switch|] { _ when v is Truck(_, null) => 0, Truck { Trailer: Bike } or Bike or Car => 1 }",
        "Truck(_, Car)",
        "CS8846"
    )]
    [InlineData("Coin a, Coin b", "(a, b) [|switch|] { _ when b is Heads => 0 }", "(Heads, Tails)", "CS8846")]
    [InlineData("Truck t", "t is (_, null or Bike) ? 0 : t [|switch|] { { Trailer: Truck } => 0 }", "Trailer: Car")]
    public async Task A_condition_may_test_only_some_of_the_positions(
        string parameters,
        string code,
        string witness,
        string compilersWarning = "CS8509"
    )
    {
        var reports = await Verify.ReportsAsync(Build.Of(parameters, code), $"PAT001; {compilersWarning}");

        Assert.Matches($"^[^']*'[^']*{Regex.Escape(witness)}", reports[0].GetMessage(null));
    }

    private static Build Switch(string arms, string keyword = "switch") =>
        Build.Of(
            "Parcel p, Parcel other, bool rush, int max, double limit",
            $"p {keyword} {{ {arms}, Tube => 9 }}",
            Parcels
        );
}
