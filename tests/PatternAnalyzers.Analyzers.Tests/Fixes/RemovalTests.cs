using PatternAnalyzers.CodeFixes.Fixes;

namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class RemovalTests
{
    [Fact]
    public Task A_dead_arm_goes_with_its_comments_and_leaves_directives() =>
        Verify.FixAsync<RemoveDeadArmFix>(
            """
            class Use
            {
                int M(Vehicle v) => v switch
                {
                    Car or Truck => 0, // engines
            #if !LEAN
                    // The rest.
                    {|PAT005:Motor|} => 1, // just in case
            #endif
                    // Pedals.
                    Bike => 2,
                };

                int N(Coin c) => c switch
                {
                    Heads or Tails => 0,

                    {|PAT005:Coin|} => 1
                };
            }
            """,
            """
            class Use
            {
                int M(Vehicle v) => v switch
                {
                    Car or Truck => 0, // engines
            #if !LEAN
            #endif
                    // Pedals.
                    Bike => 2,
                };

                int N(Coin c) => c switch
                {
                    Heads or Tails => 0
                };
            }
            """
        );

    [Theory]
    [InlineData(
        "(c switch { Heads => 1, Tails => 2, {|PAT007:_|} => 0.0 }) / 2",
        "(c switch { Heads => (double)1, Tails => 2 }) / 2"
    )]
    [InlineData(
        "c switch { Heads => 1, Tails => 2.0, {|PAT007:_|} => \"\" }",
        "c switch { Heads => (object)1, Tails => 2.0 }"
    )]
    [InlineData("c switch { Heads => 1, Tails => 2, {|PAT007:_|} => \"\", }", "c switch { Heads => 1, Tails => 2, }")]
    public Task Removing_an_arm_keeps_the_type_of_the_switch(string before, string after) =>
        Verify.FixAsync<RemoveDeadArmFix>(
            Verify.Method("Coin c", before),
            Verify.Method("Coin c", after),
            "Remove the unreachable catch-all"
        );

    [Theory]
    [InlineData(
        "case Car: case Truck: break; case {|PAT005:Motor|}: case Bike: break;",
        "case Car: case Truck: break; case Bike: break;"
    )]
    [InlineData(
        "case Car: case Truck: break; case {|PAT005:Motor|}: return; case Bike: break;",
        "case Car: case Truck: break; case Bike: break;"
    )]
    public Task A_section_goes_only_with_its_last_label(string before, string after) =>
        Verify.FixAsync<RemoveDeadArmFix>(
            $"class Use {{ void M(Vehicle v) {{ switch (v) {{ {before} }} }} }}",
            $"class Use {{ void M(Vehicle v) {{ switch (v) {{ {after} }} }} }}"
        );

    [Theory]
    [InlineData(
        "switch (x) { case Car: case Truck: break; case Motor: int n; break; case Bike: n = 1; break; }",
        "PAT005"
    )]
    [InlineData("(object)x is Heads or 1", "PAT006")]
    public async Task An_edit_that_turns_out_not_to_compile_or_to_change_a_name_is_not_offered(string code, string id)
    {
        var build = Build.Of("Vehicle x", code, "partial class Use { const int Heads = 1; }");
        Assert.Contains(id, await build.SummaryAsync());
        Assert.Empty(await Lightbulb.ApplyAsync(build, id));
    }

    [Theory]
    [InlineData("n is 1 or {|PAT006:1|} or 2 or {|PAT006:2|}", "n is 1 or 2")]
    [InlineData("n is > 5 and ({|PAT006:1|} or {|PAT006:2|} or 7)", "n is > 5 and 7")]
    [InlineData("(n, n) is (1 or {|PAT006:1|}, 2 or {|PAT006:2|})", "(n, n) is (1, 2)")]
    [InlineData("n is 1 // one\n or {|PAT006:1|} // again\n or 2", "n is 1 // one\n or 2")]
    [InlineData("n is 1 or // one\n {|PAT006:1|} or // again\n 2", "n is 1 or // one\n 2")]
    [InlineData("n is 1\n or {|PAT006:1|} // again\n or {|PAT006:1|}", "n is 1")]
    public Task Several_dead_alternatives_go_in_one_run(string before, string after) =>
        Verify.FixAsync<RemoveDeadAlternativeFix>(Verify.Method("int n", before), Verify.Method("int n", after));

    [Fact]
    public async Task An_alternative_that_must_stay_does_not_hold_up_the_others() =>
        Assert.Contains(
            "n is _ or null;",
            await Lightbulb.FixAllAsync(Build.Of("int? n", "n is _ or null or 1"), "PAT006")
        );

    [Fact]
    public Task A_comment_that_ends_the_section_above_stays() =>
        Verify.FixAsync<RemoveDeadArmFix>(
            "class Use { void M(Coin c) { switch (c) {\ncase Heads or Tails:\n  break;\n  // Done.\ncase {|PAT005:Coin|}:\n  break;\n} } }",
            "class Use { void M(Coin c) { switch (c) {\ncase Heads or Tails:\n  break;\n  // Done.\n} } }"
        );

    [Theory]
    [InlineData("x is Bike or {|PAT006:Bike(1)|}", "x is Bike")]
    [InlineData("x is Light.Go or {|PAT006:Light.Go|}", "x is Light.Go")]
    public Task A_lone_name_after_is_keeps_its_meaning(string before, string after) =>
        Verify.FixAsync<RemoveDeadAlternativeFix>(
            Verify.Method("object x", before, "const int Heads = 1;"),
            Verify.Method("object x", after, "const int Heads = 1;")
        );
}
