using System.Globalization;

namespace PatternAnalyzers.Analyzers.Tests.Known;

public class MemberLineTests
{
    private const string Throws = "throw new UnreachableException()";
    private const string Reported = "{|PAT012:_|}";
    private const string Keys = "enum Key { A, B, C, D, E, F, G, H, I, J, K, L }";

    [Theory]
    [MemberData(nameof(MemberKinds.All), MemberType = typeof(MemberKinds))]
    public async Task Recording_writes_a_skips_line_for_any_kind_of_member_and_the_build_is_then_quiet(
        string code,
        string member
    )
    {
        var build = MemberKinds.WithSwitch(code, lastArm: "_ => 1");

        var recorded = await build.Knowing("").RecordFirstAsync("PAT012");

        Assert.Equal(
            ("Record in KnownCases.txt that this member skips 'Tails'", $"version 2\n\n{member} skips Tails\n"),
            recorded
        );
        await Verify.WarningsAsync(build.Knowing(recorded.Text), "");
    }

    [Theory]
    [InlineData("Shop.Till.Fee skips State.Void", "_", "_")]
    [InlineData("Shop.Till.Fee skips Shop.State.Void", "_", "_")]
    [InlineData("Shop.Till.Fee \t skips  State.Refunded # an alias", "_", "_")]
    [InlineData("Shop.Till.Fee skips State.*", "_", "_")]
    [InlineData("Shop.* skips *.Void", "_", "_")]
    [InlineData("Shop.State.Void", "_", "_")]
    [InlineData("Shop.Till.Fee(State) skips State.Void", "_", Reported)]
    [InlineData("Shop.Till.Fee ( Shop.State,string? ) skips State.Void", Reported, "_")]
    [InlineData("Shop.Till.Fee(State, *) skips State.Void", Reported, "_")]
    [InlineData("Shop.Other.Fee skips State.Void", Reported, Reported)]
    public async Task A_skips_line_answers_its_own_member_and_no_other(string line, string first, string second)
    {
        var build = new Build(
            $$"""
            namespace Shop;
            enum State { Paid, Void, Refunded = Void }
            class Till
            {
                int Fee(State s) => s switch { State.Paid => 1, {{first}} => 0 };
                int Fee(State s, string? note) => s switch { State.Paid => 1, {{second}} => 0 };
            }
            """
        );
        var expected = Enumerable.Repeat("PAT012 'State.Void'", new[] { first, second }.Count(one => one == Reported));

        await Verify.WarningsAsync(build.Knowing("version 2\n" + line), string.Join("; ", expected));
    }

    [Theory]
    [InlineData("l switch { Light.Go => 0, [|_|] => THROWS }", "Use.M skips Light.Stop", "PAT003 'Light.Wait'")]
    [InlineData("l switch { Light.Go => 0, _ => THROWS }", "Use.M skips Light.Stop\nUse.M skips Light.Wait", "")]
    [InlineData(
        "l switch { Light.Go => 0, [|_|] => THROWS }",
        "Light.Stop\nLight.Wait",
        "PAT003 'Light.Stop', 'Light.Wait'"
    )]
    [InlineData(
        "l switch { Light.Go => 0, [|_|] => THROWS }",
        "partial Use.M\nUse.M skips Light.Stop",
        "PAT012 'Light.Wait'"
    )]
    [InlineData(
        "l [|switch|] { Light.Go or Light.Stop => 0 }",
        "Use.M skips Light.Wait",
        "PAT001 'Light.Wait'; CS8509"
    )]
    [InlineData("(c, c) switch { (Heads, _) => 0, (Tails, Heads) => 1, _ => THROWS }", "Use.M skips Tails", "")]
    [InlineData(
        "(c, c) switch { (Heads, Tails) => 0, (Tails, _) => 1, (_, Heads) when b => 2, [|_|] => THROWS }",
        "Use.* skips Heads",
        "PAT003 '(Heads, Heads)'"
    )]
    public Task A_skips_line_answers_an_assertion_where_no_arm_names_the_case(
        string code,
        string lines,
        string expected
    ) =>
        Verify.WarningsAsync(
            Build.Of("Light l, Coin c, bool b", code.Replace("THROWS", Throws)).Knowing("version 2\n" + lines),
            expected
        );

    [Theory]
    [InlineData("Coin c", "c switch { Heads => 0, _ => THROWS }", "Use.M skips Tails")]
    [InlineData("DayOfWeek d", "d switch { > DayOfWeek.Sunday => 0, _ => THROWS }", "Use.M skips DayOfWeek.Sunday")]
    [InlineData("Coin c, Light l", "(c, l) switch { (Heads, _) => 0, _ => THROWS }", "Use.M skips Tails")]
    [InlineData("Coin? c", "c switch { Heads => 0, _ => THROWS }", "partial Use.M|Use.M skips Tails")]
    [InlineData("Coin c", "(c, c) switch { (Heads, Heads) or (Tails, Tails) => 0, _ => THROWS }", "partial Use.M")]
    [InlineData("Key k", "k switch { Key.A => 0, _ => THROWS }", "partial Use.M")]
    [InlineData("Coin c", "c switch { _ => THROWS }", "partial Use.M")]
    [InlineData(
        "Coin c, Key k",
        "(c, k) switch { (Heads, Key.A) => 0, _ => THROWS }",
        "partial Use.M|Use.M skips Tails"
    )]
    public async Task Recording_writes_partial_only_where_skips_lines_cannot_say_what_is_missing(
        string parameters,
        string code,
        string lines
    )
    {
        var build = Build.Of(parameters, code.Replace("THROWS", Throws), Keys);

        var recorded = await build.Knowing("").RecordFirstAsync("PAT003");

        Assert.Equal($"version 2\n\n{lines.Replace('|', '\n')}\n", recorded.Text);
        await Verify.WarningsAsync(build.Knowing(recorded.Text), "");
    }

    [Theory]
    [InlineData("Key.A or Key.B", "", "", false)]
    [InlineData("Key.A or Key.B or Key.C", "", "", true)]
    [InlineData(">= Key.A and <= Key.B", "", "", false)]
    [InlineData(">= Key.A and <= Key.C", "", "", true)]
    [InlineData("not Key.A", "", "", false)]
    [InlineData("Key.A", "watch_threshold = 0", "", true)]
    [InlineData("Key.A or Key.B or Key.C", "watch_threshold = 26", "", false)]
    [InlineData("Key.A", "", "Use.M skips Key.B", true)]
    [InlineData("Key.A", "", "Use.* skips Key.B", false)]
    [InlineData("Key.A", "", "Use.M skips Other*", false)]
    public async Task A_position_that_names_under_a_fifth_of_its_cases_is_watched_only_if_it_was_recorded(
        string pattern,
        string options,
        string line,
        bool isWatched
    )
    {
        var build = Build
            .Of("Key k", $"k switch {{ {pattern} => 0, [|_|] => 1 }}", Keys)
            .Knowing("version 2\n" + line) with
        {
            Options = options,
        };

        await Verify.WarningsAsync(build, isWatched ? "PAT012" : "");
    }

    [Fact]
    public async Task Recording_for_a_broad_switch_does_not_start_the_watching_of_a_selective_one_beside_it()
    {
        var build = Build.Of(
            "Key k, Key other",
            "k switch { <= Key.J => other switch { Key.A => 0, _ => 1 }, _ => 2 }",
            Keys
        );

        var recorded = await build.Knowing("").RecordAllAsync();

        Assert.Equal("version 2\n\nUse.M skips Key.K\nUse.M skips Key.L\n", recorded);
        await Verify.WarningsAsync(build.Knowing(recorded), "");
    }

    [Theory]
    [InlineData(
        "",
        "1",
        "PAT012",
        "so it falls into this catch-all; handle it here, or add 'Shop.Use.M skips State.Void' to KnownCases.txt"
    )]
    [InlineData(
        "Other",
        "1",
        "PAT012",
        "so it falls into this catch-all; handle it here, or add 'Shop.State.Void' to KnownCases.txt"
    )]
    [InlineData(
        "",
        Throws,
        "PAT003",
        "falls into this throw; if that is intended, add 'Shop.Use.M skips State.Void' to KnownCases.txt"
    )]
    [InlineData(null, Throws, "PAT003", "'State.Void' is not handled, and falls into this throw")]
    public async Task A_message_gives_the_line_to_add_exactly_as_it_is_typed(
        string file,
        string result,
        string id,
        string ending
    )
    {
        var build = Build.Of(
            "State s",
            $"s switch {{ State.Paid => 0, [|_|] => {result} }}",
            "namespace Shop; enum State { Paid, Void }"
        );

        var reports = await Verify.WarningsAsync(file is null ? build : build.Knowing(file), $"{id} 'State.Void'");

        Assert.EndsWith(ending, reports[0].GetMessage(CultureInfo.InvariantCulture));
    }
}
