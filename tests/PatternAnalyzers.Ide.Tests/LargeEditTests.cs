using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Ide.Tests;

/// <summary>
/// Of an edit of more than 64 cases, only a sample is compiled for the menu. <see cref="Situation.MenuAsync"/> applies
/// each listed action, and fails if one does nothing.
/// </summary>
public class LargeEditTests
{
    private static readonly string Codes = $"enum Code {{ {Each(70, i => $"C{i}, ")} }}\n";

    [Fact]
    public async Task A_catch_all_with_an_error_lists_the_cases_and_is_not_copied()
    {
        var situation = new Situation(Codes + "int F(Code x) => x switch { Code.C0 => 1, $$_ => Unwritten(x) };");

        var result = Assert.Single((await situation.MenuAsync()).Results);

        Assert.Equal("List 69 cases in the catch-all's arm", result.Title);
        Assert.Contains("Code.C69 or _ => Unwritten(x)", result.Source);
    }

    [Fact]
    public async Task A_catch_all_that_can_be_neither_copied_nor_shared_gets_no_action()
    {
        var situation = new Situation(Codes + "int F(Code x) => x switch { Code.C0 => 1, $$var y => Unwritten(y) };");

        Assert.Empty((await situation.MenuAsync()).Ours);
    }

    [Fact]
    public async Task A_wildcard_that_no_case_reaches_is_not_split() =>
        Assert.Empty((await WildcardAfter(_ => true).MenuAsync()).Ours);

    [Fact]
    public async Task A_wildcard_that_only_a_case_outside_the_sample_reaches_is_split()
    {
        var result = Assert.Single((await WildcardAfter(i => i != 30).MenuAsync()).Results);

        Assert.Contains("(Code.C30, true) => 1,\n(_, true) => 1,", result.Source);
    }

    [Fact]
    public async Task A_split_is_not_offered_if_its_result_would_reach_the_work_limit()
    {
        var situation = WildcardAfter(i => i == 1);
        var limited = situation with { EditorConfig = "pattern_analyzers.work_limit = 700" };

        Assert.Equal(["Split into cases"], (await situation.MenuAsync()).Ours);
        Assert.Empty((await limited.MenuAsync()).Ours);
    }

    [Fact]
    public async Task No_arms_are_offered_where_one_of_them_has_no_room_for_its_pragma()
    {
        var codes = Codes.Replace("C30", "[Obsolete] C30", StringComparison.Ordinal);
        var situation = new Situation(codes + "string F(Code x) => $\"{x $$switch { Code.C0 => 1 }}\".Trim();");

        Assert.DoesNotContain("Add 69 missing arms", (await situation.MenuAsync()).Ours);
    }

    [Fact]
    public async Task No_arms_are_offered_whose_last_would_shut_out_a_catch_all_that_another_target_needs()
    {
        var situation = new Situation(
            $"enum Op : byte {{ {Each(256, i => $"C{i}, ")} }}\n"
                + "int F(Op x) => x switch\n{\n#if !SMALL\nOp.C0 => 1,\n#endif\n$$_ => 2,\n};"
        );

        Assert.Empty((await situation.MenuAsync()).Ours);
    }

    [Fact]
    public async Task The_canonical_form_is_not_offered_if_it_would_repeat_an_error()
    {
        var cases = Each(70, i => $"record Case{i}(int Size) : Base;\n");
        var situation = new Situation(
            $"abstract record Base;\n{cases}"
                + "void F(Base x) { $$switch (x) { case Case5: break; case Case1: break; "
                + "default: Unwritten(); break; } }"
        );

        Assert.DoesNotContain(
            (await situation.MenuAsync()).Ours,
            title => title.StartsWith("Rewrite", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("C0", 2)]
    [InlineData("C9", 3)]
    public async Task The_canonical_form_is_offered_beside_the_fixes_only_if_it_moves_an_arm(string named, int actions)
    {
        var situation = new Situation(Codes + $"int F(Code x) => x $$switch {{ Code.{named} => 1, _ => 2 }};");

        Assert.Equal(actions, (await situation.MenuAsync()).Results.Count);
    }

    [Theory]
    [InlineData("C30,", 1)]
    [InlineData("\n#if NEW\nModern,\n#else\nLegacy,\n#endif\n", 0)]
    public async Task Arms_are_offered_only_if_two_targets_have_the_same_cases(string middle, int actions)
    {
        var codes = Codes.Replace("C30,", middle, StringComparison.Ordinal);
        var source = codes + "class Use { int F(Code x) => x switch { Code.C0 => 1 }; }";
        var old = Sandbox.NewProject("Old").WithSource("Use.cs", source).Project;
        var document = old
            .Solution.WithNewProject("New")
            .WithParseOptions(new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: ["NEW"]))
            .WithSource("Use.cs", source);

        var menu = await Lightbulb.OpenAsync(document, source.IndexOf("switch", StringComparison.Ordinal));

        Assert.Equal(actions, menu.Count(entry => entry.IsOurs));
    }

    private static Situation WildcardAfter(Func<int, bool> hasArm)
    {
        var arms = Each(70, i => hasArm(i) ? $"(Code.C{i}, true) => 0,\n" : "");
        return new(
            $"{Codes}int F(Code x, bool b) => (x, b) switch\n{{\n{arms}($$_, true) => 1,\n(_, false) => 2,\n}};"
        );
    }

    private static string Each(int count, Func<int, string> text) =>
        string.Concat(Enumerable.Range(0, count).Select(text));
}
