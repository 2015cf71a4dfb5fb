using PatternAnalyzers.CodeFixes.Fixes;

namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class HarmTests
{
    [Theory]
    [InlineData("not Light.Go or Light.Wait", "not (Light.Go or Light.Wait)")]
    [InlineData("not Light.Go or Light.Wait or Light.Stop", "not (Light.Go or Light.Wait or Light.Stop)")]
    public async Task A_misplaced_not_gets_parentheses_and_never_loses_its_evidence(string before, string after)
    {
        var build = Build.Of("Light l", $"l is {before}");

        Assert.Equal(
            ($"Change to '{after}'", Build.Of("Light l", $"l is {after}").Sources[0]),
            Assert.Single((await Lightbulb.ApplyAsync(build)).Distinct())
        );
        Assert.EndsWith($"and '{after}' was probably meant", (await build.DiagnosticsAsync())[0].ToString());
        Assert.Null(new ParenthesizeNotFix().GetFixAllProvider());
    }

    [Theory]
    [InlineData("#if EDGE\nrecord Edge : Coin;\n#endif", false)]
    [InlineData("using Base = Coin;\n#if EDGE\nrecord Edge : Base;\n#endif", false)]
    [InlineData("record Edge\n#if EDGE\n: Coin\n#endif\n{ }", false)]
    [InlineData("class Other {\n#if EDGE\nvoid Toss(Coin c) { }\n#endif\n}", true)]
    [InlineData("#if EDGE\nrecord Tram : Motor;\n#endif", true)]
    public async Task Nothing_is_removed_that_a_case_in_an_inactive_region_needs(string otherFile, bool isRemoved)
    {
        foreach (var last in new[] { "_ => 1", "Coin => 1", "{ } or Coin when true => 1" })
        {
            var build = Build.Of("Coin c", $"c switch {{ Tails or Heads => 0, {last} }}");
            build = build with { Sources = [.. build.Sources, otherFile] };
            var actions = (await Lightbulb.ApplyAsync(build)).Concat(await Lightbulb.RefactorAsync(build, "switch"));
            Assert.Equal(isRemoved, actions.Any(action => !action.Text.Contains(last, StringComparison.Ordinal)));
        }
    }

    [Theory]
    [InlineData("c switch { Heads => 0,\n#if !EDGE\nTails => 1,\n#endif\n_ => 2 }")]
    [InlineData("c is Heads\n#if !EDGE\nor Tails\n#endif\nor Tails")]
    public async Task Nothing_is_removed_that_only_a_pattern_in_a_conditional_region_covers(string code)
    {
        var build = Build.Of("Coin c", code);
        Assert.Matches("PAT00[67]", await build.SummaryAsync());
        Assert.Empty(await Lightbulb.ApplyAsync(build));
    }

    [Theory]
    [InlineData("(Heads, Tails)", "(Tails, Heads)")]
    [InlineData("(Heads, Tails or Edge)", "(Tails, Heads)")]
    [InlineData("(not Edge and Tails, Heads)", "(Heads, Tails)")]
    [InlineData(
        "(Tails or Heads, _) when Edge",
        "(Heads, Tails) => throw new NotImplementedException(),\n(Tails, Heads)"
    )]
    public async Task An_inactive_arm_keeps_out_just_the_cases_that_it_takes(string inactive, string added)
    {
        var build = Build.Of(
            "Coin a, Coin b",
            $"(a, b) switch {{\n(Heads, Heads) or (Tails, Tails) => 0,\n#if EDGE\n{inactive} => 1,\n#endif\n}}"
        );
        Assert.Contains(
            $"#endif\n{added} => throw new NotImplementedException(),\n}}",
            (await Lightbulb.ApplyAsync(build, "PAT001"))[0].Text
        );
    }

    [Fact]
    public async Task An_obsolete_case_on_one_line_is_not_written_as_its_base() =>
        Assert.Contains(
            "C => 0,\n#pragma warning disable CS0612\n        D => 1,\n#pragma warning restore CS0612\n        _ => 1",
            (
                await Lightbulb.ApplyAsync(
                    Build.Of(
                        "B b",
                        "b switch { C => 0, _ => 1 }",
                        "abstract record B; record C : B; [Obsolete] record D : B;"
                    )
                )
            )[0].Text
        );

    [Theory]
    [InlineData("case var other:", "var other", 1)]
    [InlineData("case var other:", "switch", 0)]
    [InlineData("case Bike or _:", "_:", 1)]
    [InlineData("case Bike or _:", "switch", 0)]
    public async Task No_refactoring_takes_the_assertion_from_a_statement(string label, string cursor, int count)
    {
        var build = Build.Of(
            "Vehicle v",
            $"switch (v) {{ case Truck: break; {label} throw new UnreachableException(); }}"
        );

        var actions = await Lightbulb.RefactorAsync(build, cursor);

        Assert.Equal(count, actions.Count);
        foreach (var (_, text) in actions)
        {
            await new Build(text, Model.Source).ExpectAsync("");
            await new Build(text, Model.Source, "record Tram : Vehicle;").ExpectAsync("PAT003 'Tram'");
        }
    }
}
