using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Analyzers.Tests.Known;

public class InnerWildcardTests
{
    private const string Replies = """
        abstract record Problem;
        sealed record NotFound : Problem;
        sealed record Conflict : Problem;
        abstract record Reply;
        sealed record Done : Reply;
        sealed record Failed(Problem Problem, int Code) : Reply;
        partial class Use { static int Kind(Problem p) => 1; static int Kind(Conflict c) => 2; }
        """;

    [Theory]
    [InlineData("r switch { Done => 0, Failed(NotFound, _) => 1, Failed([|_|], _) => 2 }")]
    [InlineData("r switch { Done => 0, Failed(NotFound, _) => 1, Failed([|var other|], _) => 2 }")]
    [InlineData("r switch { Done => 0, Failed { Problem: NotFound } => 1, [|Failed|] => 2 }")]
    [InlineData("r switch { Done => 0, Failed(NotFound, _) => 1, [|Failed { Code: var code }|] => code }")]
    [InlineData("r switch { Done => 0, Failed(NotFound, _) => 1, Failed(_, 0) => 2, [|_|] => 3 }")]
    [InlineData("r switch { Done => 0, Failed(NotFound, _) => 1, Failed(_, 0) => 2, Failed([|_|], _) => 3 }")]
    [InlineData("r switch { Done => 0, Failed([|not NotFound|], _) => 1, Failed => 2 }")]
    [InlineData("r switch { Done => 0, Failed f when f.Problem is NotFound => 1, [|Failed|] => 2 }")]
    [InlineData("(b, p) switch { (false, _) => 0, (true, NotFound) => 1, (true, [|_|]) => 2 }")]
    [InlineData("switch (r) { case Done: case Failed(NotFound, _): break; case Failed([|_|], 0): break; }")]
    [InlineData("[|switch|] (r) { case Done: case Failed(NotFound, _): break; }")]
    public async Task A_case_that_no_arm_names_is_reported_at_the_last_wildcard_that_takes_it(string code)
    {
        var build = Switch(code);

        var reports = await Verify.WarningsAsync(build, "PAT012");

        Assert.Contains("Conflict", reports[0].GetMessage(null));
        Assert.Equal("version 2\n\nUse.M skips Conflict\n", await build.WithoutMarkup().RecordAllAsync());
        await Verify.WarningsAsync(build.Knowing("version 2\nUse.M skips Conflict"), "");
    }

    [Fact]
    public async Task The_switched_type_with_a_subpattern_does_not_take_all_the_rest()
    {
        var build = Build.Of("Vehicle v", "v switch { Bike or Car => 0, [|Vehicle { Parked: var parked }|] => 1 }");

        var reports = await Verify.WarningsAsync(build.Knowing(""), "PAT012");

        Assert.Contains("'Truck'", reports[0].GetMessage(null));
    }

    [Theory]
    [InlineData("r switch { Done => 0, Failed(_, _) => 2 }")]
    [InlineData("r switch { Done => 0, Failed(NotFound, _) => 1, Failed(Problem other, _) => 2 }")]
    [InlineData("r switch { Failed(NotFound, _) => 1, Reply other => 2 }")]
    [InlineData("r switch { Done => 0, Failed(NotFound, _) => 1, Failed(Conflict, 0) => 2, Failed => 3 }")]
    [InlineData("(b, p) switch { (false, _) => 0, (true, NotFound) => 1, (true, Problem) => 2 }")]
    [InlineData("(b, p) switch { (true, NotFound) => 1, (true, Problem) => 2, _ => 3 }")]
    [InlineData("(b, p) switch { (false, _) => 0, (_, NotFound) => 1, (_, Problem) => 2 }")]
    [InlineData("p is Conflict ? 0 : (b, p) switch { (true, NotFound) => 1, (true, _) => 2, (false, _) => 3 }")]
    public Task A_case_is_not_reported_if_it_cannot_get_there_or_an_arm_takes_all_the_rest(string code) =>
        Verify.WarningsAsync(Switch(code), "");

    [Fact]
    public Task A_file_in_the_first_format_watches_no_inner_wildcard() =>
        Verify.WarningsAsync(
            Switch("r switch { Done => 0, Failed(NotFound, _) => 1, Failed(_, _) => 2 }").Knowing("Other"),
            ""
        );

    [Theory]
    [InlineData("> Light.Stop", "Other", "")]
    [InlineData("> Light.Stop", "version 2", "PAT012 'Light.Stop'")]
    [InlineData("< (Light)(-1) or Light.Go or Light.Wait", "Other", "PAT012 'Light.Stop'")]
    public Task A_file_in_the_first_format_takes_the_bound_of_a_range_for_a_named_case(
        string pattern,
        string known,
        string expected
    ) =>
        Verify.WarningsAsync(
            Build.Of("Light l", $"l switch {{ {pattern} => 0, [|_|] => 1 }}").Knowing(known),
            expected
        );

    [Theory]
    [InlineData("Failed(_, _) => 2", "Failed(Conflict, _) => 2")]
    [InlineData(
        "Failed(var other, var code) => $\"{other}{code}\"",
        "Failed(Conflict other, var code) => $\"{other}{code}\""
    )]
    [InlineData("Failed(var other, _) => Kind(other)", "Failed(var other and Conflict, _) => Kind(other)")]
    [InlineData("Failed => 2", "Failed(Conflict, _) => 2")]
    [InlineData("Failed failed => failed.Code", "Failed(Conflict, _) failed => failed.Code")]
    [InlineData("Failed(_, 0) => 2, Failed(_, _) => 3", "Failed(Conflict, 0) => 2, Failed(Conflict, _) => 3")]
    [InlineData("Failed(_, 0) => 2, _ => 3", "Failed(Conflict, 0) => 2, Failed(Conflict, _) => 3, _ => 3")]
    [InlineData(
        "Failed { Code: > 0 } => 2, Failed(Problem, _) => 3",
        "Failed { Code: > 0 } and Failed(Conflict, _) => 2, Failed(Problem, _) => 3"
    )]
    public async Task The_fix_copies_each_arm_that_takes_the_case_and_removes_one_that_nothing_then_reaches(
        string arms,
        string expected
    )
    {
        var (title, text) = await Arms(arms).HandleAsync();

        Assert.Equal(("Add an arm for 'Failed(Conflict, _)'", Arms(expected).Sources[0]), (title, text));
        await Verify.WarningsAsync(Arms(expected), "");

        static Build Arms(string last) => Switch($"r switch {{ Done => 0, Failed(NotFound, _) => 1, {last} }}");
    }

    [Theory]
    [InlineData(
        "(b, p) switch { (false, _) => 0, (true, NotFound) => 1, (true, _) => 2 }",
        "(b, p) switch { (false, _) => 0, (true, NotFound) => 1, (true, Conflict) => 2 }"
    )]
    [InlineData(
        "(b, l) switch { (false, _) => 0, (true, Light.Go or Light.Stop) => 1, (true, _) => 2 }",
        "(b, l) switch { (false, _) => 0, (true, Light.Go or Light.Stop) => 1, (true, Light.Wait) => 2, (true, _) => 2 }"
    )]
    [InlineData(
        "switch (r) { case Done: case Failed(NotFound, _): break; case Failed(_, _): return; }",
        "switch (r) { case Done: case Failed(NotFound, _): break; case Failed(Conflict, _): return; }"
    )]
    public async Task The_fix_adds_arms_only_beside_those_that_test_the_position(string code, string expected) =>
        Assert.Equal(Switch(expected).Sources[0], (await Switch(code).HandleAsync()).Text);

    [Fact]
    public async Task In_CSharp_8_the_fix_writes_no_newer_pattern()
    {
        const string source = """
            abstract class P { P() { } public class A : P { } public class B : P { } }
            class Use { int M(bool b, P p) => (b, p) switch { (false, _) => 0, (true, P.A _) => 1, (true, LAST) => 2 }; }
            """;
        var build = new Build(source.Replace("LAST", "_")) { Language = LanguageVersion.CSharp8 }.Knowing("");

        Assert.Equal(source.Replace("LAST", "P.B _"), (await build.HandleAsync()).Text);
    }

    private static Build Switch(string code) =>
        Build.Of("Reply r, bool b, Problem p, Light l", code, Replies).Knowing("");
}
