namespace PatternAnalyzers.Ide.Tests;

/// <summary>
/// <see cref="Situation.MenuAsync"/> checks of each menu that no action is empty, repeated or harmful.
/// </summary>
public class MenuTests
{
    private const string OtherWays = "Other ways to add the cases";

    [Theory]
    [InlineData("Size x", "x $$switch { Size.Small => 1, Size.Medium => 2 }", "Add an arm for 'Size.Large'")]
    [InlineData("Fault x", "x $$switch { Timeout => 1 }", "Add 2 missing arms")]
    [InlineData("Fault x", "$$switch (x) { case Timeout or Refused: break; }", "Add a section for 'Garbled'")]
    [InlineData("IRoute x", "$$switch (x) { case Road or Rail: break; }", "Close 'IRoute' with [Closed]")]
    [InlineData("Parcel x", "x $$switch { }", "Add 3 missing arms")]
    public async Task Our_fix_comes_before_Roslyns_default_case(string parameter, string code, string title)
    {
        var menu = await Method(parameter, code).MenuAsync();

        Assert.Equal(title, menu.Entries[0].Action.Title);
        Assert.Contains(menu.Entries, entry => entry.Action.Title == "Add default case");
    }

    [Theory]
    [InlineData("x switch\n{\nSize.Medium => 1,\n$$_ => 2,\n}", "Size.Large => 2,\n_")]
    [InlineData("x $$switch\n{\nSize.Medium => 1,\n_ => 2,\n}", "Size.Large => 2,\n_")]
    [InlineData("$$switch (x)\n{\ncase Size.Medium: break;\n}", "case Size.Large: break;\n}")]
    [InlineData("switch (x)\n{\ncase Size.Medium: break;$$\n}", "case Size.Large: break;\n}")]
    public async Task A_new_case_is_handled_first_and_recorded_last(string code, string handled)
    {
        var menu = await (Method("Size x", code) with { KnownCases = "version 2\nSize.Small\n" }).MenuAsync();

        Assert.Contains(handled, menu.Results[0].Source);
        Assert.DoesNotContain("Size.Small", menu.Results[0].Source);
        Assert.DoesNotContain(menu.Entries.TakeWhile(entry => !entry.IsOurs), entry =>
            entry.Action.Title == "Add default case"
        );
        Assert.StartsWith(OtherWays, menu.Ours.ElementAt(1));
        Assert.Contains("KnownCases.txt", menu.Entries[^1].Action.Title);
        Assert.Contains("Use.F skips Size.Large", menu.Results[^1].OtherFiles);
    }

    [Fact]
    public async Task Two_reports_and_a_refactoring_that_write_one_arm_give_one_action()
    {
        var situation = Method("Size x", "x switch\n{\nSize.Small or Size.Medium => 1,\n$$_ => 2,\n}");

        var menu = await (situation with { KnownCases = "" }).MenuAsync();

        Assert.Equal(2, menu.Results.Count);
        Assert.Contains("Size.Large => 2", menu.Results[0].Source);
    }

    [Fact]
    public async Task The_rarer_form_is_nested_and_a_split_that_differs_stays()
    {
        var menu = await Method("Fault x", "x switch\n{\nTimeout => 1,\n$$_ => 2,\n}").MenuAsync();

        Assert.Equal(
            [
                "Add 2 arms with the catch-all's body",
                $"{OtherWays} > [Add one arm for 2 cases, with the catch-all's body]",
                "Split into cases",
            ],
            menu.Ours
        );
    }

    [Fact]
    public async Task Edits_too_large_to_compile_for_the_menu_are_not_repeated_either()
    {
        var members = string.Join(", ", Enumerable.Range(0, 70).Select(i => $"T{i}"));
        var situation = new Situation(
            $"enum Token {{ {members} }}\nint F(Token x) => x switch {{ Token.T0 => 1, $$_ => 2 }};"
        );

        Assert.Equal(
            [
                "Add one arm for 69 cases, with the catch-all's body",
                $"{OtherWays} > [Add 69 arms with the catch-all's body]",
            ],
            (await situation.MenuAsync()).Ours
        );
    }

    [Theory]
    [InlineData("dotnet_diagnostic.PAT004.severity = none")]
    [InlineData("dotnet_analyzer_diagnostic.severity = none")]
    public async Task A_refactoring_does_not_give_way_to_a_rule_that_is_off(string setting)
    {
        var situation = Method("Size x", "x switch\n{\nSize.Small => 1,\n$$_ => 2,\n}") with { EditorConfig = setting };

        Assert.Equal(["Split into cases"], (await situation.MenuAsync()).Ours);
    }

    [Theory]
    [InlineData("x switch\n{\n$$\n}", "Timeout(var seconds) =>")]
    [InlineData("x switch\n$${\nTimeout => 1,\n}", "Garbled =>")]
    [InlineData("x switch\n{\nTimeout => 1,$$\nRefused => 2,\n}", "Garbled =>")]
    [InlineData("x switch\n{\nTimeout => 1,\n$$\n}", "Garbled =>")]
    [InlineData("x switch$$\n{\nTimeout => 1,\n_ => 2,\n}", "Garbled => 2")]
    [InlineData("x $$switch\n{\nTimeout or Refused or Garbled => 1,\n_ => 2,\n}", "Garbled => 1,\n}")]
    [InlineData("x switch\n{\n$$_ => 2,\n}", "Garbled => 2")]
    [InlineData("switch (x)\n{\ndefault:\n$$throw new UnreachableException();\n}", "case Garbled:")]
    [InlineData("switch (x)\n{\n$$\n}", "case Timeout(var seconds):")]
    [InlineData("switch (x)\n{\ncase Timeout: break;\n$$\n}", "case Garbled:")]
    [InlineData("switch (x$$)\n{\ncase Timeout: break;\ndefault: return;\n}", "case Garbled: return;")]
    [InlineData("switch (x)\n{\ncase Timeout: return;\n$$\n}\nthrow new UnreachableException();", "case Garbled:")]
    public async Task The_actions_are_there_with_the_caret_on_the_switch_as_a_whole(string code, string written) =>
        Assert.Contains(written, (await Method("Fault x", code).MenuAsync()).Results[0].Source);

    [Theory]
    [InlineData("x switch\n{\nTimeout => $$1,\n}")]
    [InlineData("x switch\n{\nTime$$out => 1,\n}")]
    [InlineData("switch (x)\n{\ncase Timeout:\n$$\nbreak;\n}")]
    public async Task No_action_is_offered_inside_an_arm_for_one_case(string code) =>
        Assert.Empty((await Method("Fault x", code).MenuAsync()).Ours);

    [Fact]
    public async Task The_type_can_be_closed_from_between_the_arms() =>
        Assert.Contains(
            "Close 'IRoute' with [Closed]",
            (await Method("IRoute x", "x switch\n{\nRoad or Rail => 1,\n$$\n}").MenuAsync()).Ours
        );

    [Theory]
    [InlineData("x is Timeout or Refused or $$Timeout or Refused ? 1 : 0", "alternative", "Timeout", "Refused")]
    [InlineData(
        "x switch { Timeout or Refused or Garbled => 1, $$Fault when F(x) > 0 => 2, Fault f => 3 }",
        "arm",
        "Fault",
        "Fault f"
    )]
    public async Task Each_removal_on_a_line_has_its_own_title(string code, string noun, string one, string other) =>
        Assert.Equal(
            [$"Remove the unreachable {noun} '{one}'", $"Remove the unreachable {noun} '{other}'"],
            (await Method("Fault x", code).MenuAsync()).Ours
        );

    [Theory]
    [InlineData("int $$F(Fault x, out int n)\n{\nswitch (x) { case Timeout or Refused or Garbled: return n = 1; }\n}")]
    [InlineData("int F(Size x)\n{\nswitch (x)\n{\ncase Size.Small or Size.Medium or Size.Large: return 1;\n$$\n}\n}")]
    public async Task A_complete_statement_gets_one_default_at_its_errors_and_in_its_braces(string member)
    {
        var result = Assert.Single((await new Situation(member).MenuAsync()).Results);

        Assert.Empty(await Situation.ErrorsAsync(result.Document));
    }

    private static Situation Method(string parameter, string code) =>
        new(
            code.Replace("$$", "", StringComparison.Ordinal).StartsWith("switch", StringComparison.Ordinal)
                ? $"public void F({parameter})\n{{\n{code}\n}}"
                : $"public int F({parameter}) =>\n{code};"
        );
}
