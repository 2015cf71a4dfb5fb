namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class VisibleCasesTests
{
    private const string Throw = "throw new NotImplementedException()";
    private const string Tools = "class Awl : Tool { } class FineAwl : Awl { }";

    [Theory]
    [InlineData(
        "Light x",
        "x switch { _ => 0 }",
        "switch",
        "{ Light.Stop => 0, Light.Wait => 0, Light.Go => 0, _ => 0 }"
    )]
    [InlineData(
        "Sides x",
        "x switch { _ => 0 }",
        "switch",
        "{ Sides.None => 0, Sides.Left => 0, Sides.Right => 0, _ => 0 }"
    )]
    [InlineData(
        "Coin x",
        "switch (x) { default: return; }",
        "switch",
        "{ case Heads: return; case Tails: return; default: return; }"
    )]
    [InlineData(
        "Coin x",
        "switch (x) { default: return; }",
        "default",
        "{ case Heads: return; case Tails: return; default: return; }"
    )]
    [InlineData("Tool x", "x switch { Saw or Drill => 1, _ => 0 }", "switch", "=> 1, FineAwl => 0, Awl => 0, _ => 0 }")]
    [InlineData("Tool x", "switch (x) { case Saw or Awl: break; }", "switch", "break; case Drill: break; }")]
    [InlineData("Tool x", "x switch { Saw or Awl => 1 }", "switch", $"=> 1, Drill => {Throw} }}")]
    public async Task The_visible_cases_are_offered_where_no_rule_offers_them(
        string parameter,
        string code,
        string cursor,
        string expected
    ) => Assert.Contains(expected, Assert.Single(await InSightAsync(Build.Of(parameter, code, Tools), cursor)).Text);

    [Theory]
    [InlineData("Coin x", "x switch { Heads => 0 }")]
    [InlineData("Coin x", "x switch { Heads => 0, _ => 1 }")]
    [InlineData("Coin x", "x switch { _ => throw new UnreachableException() }")]
    [InlineData("Tool x", "x switch { Saw or Drill => 0, _ => 1 }")]
    [InlineData("int x", "x switch { _ => 1 }")]
    [InlineData("Exception x", "x switch { _ => 1 }")]
    public async Task The_visible_cases_are_not_offered_where_a_rule_offers_them_or_there_are_none_to_add(string parameter, string code) =>
        Assert.Empty(await InSightAsync(Build.Of(parameter, code), "switch"));

    [Theory]
    [InlineData("")]
    [InlineData("\n    Console.Beep();")]
    public async Task A_switch_statement_without_braces_gets_braces_and_its_cases(string next) =>
        Assert.Equal(
            (
                "Add the 2 visible cases",
                ClassOf($"\n    {{\n      case Heads:\n        break;\n      case Tails:\n        break;\n    }}{next}")
            ),
            Assert.Single(await InSightAsync(new(ClassOf(next), Model.Source), "switch"))
        );

    [Theory]
    [InlineData("int M(Coin c) => c switch|", ";")]
    [InlineData("int M(Coin c) => c switch|;", "")]
    [InlineData("int M(Coin c) => c switch|\n  int N() => 1;", ";")]
    [InlineData("int M(Coin c) { return c switch| }", ";")]
    [InlineData("int M(Coin c) { return c switch|; }", "")]
    [InlineData("int M(Coin c) { int n = c switch|\n  return n; }", ";")]
    [InlineData("int M(Coin c) { int n = c switch|\n  return Math.Abs(n); }", ";")]
    [InlineData("void M(Coin c) { M(c switch|); }", "")]
    public async Task A_switch_expression_without_braces_gets_its_cases_with_the_cursor_on_or_after_its_keyword(string member, string end)
    {
        string With(string text) => $"class Use\n{{\n  {member.Replace("|", text)}\n}}";
        var keyword = With("").IndexOf("switch", StringComparison.Ordinal);

        var actions = await Lightbulb.RefactorAsync(new(With(""), Model.Source), [keyword, keyword + "switch".Length]);

        var added = (
            "Add the 2 visible cases",
            With($"\n  {{\n    Heads => {Throw},\n    Tails => {Throw},\n  }}{end}")
        );
        Assert.Equal([added, added], actions);
    }

    [Theory]
    [InlineData("class Use { switch }")]
    [InlineData("class Use { void M() { switch } }")]
    [InlineData("class Use { int M() => switch; }")]
    [InlineData("switch")]
    public async Task A_switch_keyword_with_no_value_gets_no_action(string code) =>
        Assert.Empty(await Lightbulb.RefactorAsync(new(code), "switch"));

    [Fact]
    public async Task The_compilers_warning_on_an_open_class_first_gets_its_subtypes()
    {
        var actions = await Lightbulb.ApplyAsync(Build.Of("Tool x", "x switch { Saw => 0 }"), "CS8509");

        Assert.Equal(
            ["Add an arm for 'Drill', and one for the rest", "Add an arm for all other values"],
            actions.Select(action => action.Title)
        );
        Assert.Contains($"{{ Saw => 0, Drill => {Throw}, _ => {Throw} }}", actions[0].Text);
        Assert.Contains($"{{ Saw => 0, _ => {Throw} }}", actions[1].Text);
    }

    [Theory]
    [InlineData("record struct W(Light Light);", "W(Light.Stop)|W(Light.Wait)|W(Light.Go)")]
    [InlineData("record W(Coin? Coin);", "W(Heads)|W(Tails)|W(null)")]
    [InlineData("record W(Light? Light);", "W(Light.Stop)|W(Light.Wait)|W(Light.Go)|W(null)")]
    [InlineData("record W(Maybe<int> Of);", "W(Just<int>(var value))|W(Nothing<int>)")]
    [InlineData("record W { public required Coin Coin { get; init; } }", "{ Coin: Heads }|{ Coin: Tails }")]
    [InlineData("record W(Coin Coin, int Count);", "_")]
    [InlineData("record W(Tool Tool);", "_")]
    public async Task An_empty_switch_on_a_record_that_wraps_a_closed_value_gets_its_cases(string type, string arms)
    {
        var text = Assert.Single(await Lightbulb.ApplyAsync(Build.Of("W w", "w switch { }", type), "CS8509")).Text;

        Assert.Equal(
            arms.Split('|').Select(pattern => $"{pattern} => {Throw},"),
            text.Split('\n', StringSplitOptions.TrimEntries).Where(line => line.EndsWith(','))
        );
        await new Build(text, Model.Source).ExpectAsync("");
    }

    private static string ClassOf(string rest) =>
        $"class Use\n{{\n  void M(Coin c)\n  {{\n    switch (c){rest}\n  }}\n}}";

    private static async Task<IEnumerable<(string Title, string Text)>> InSightAsync(Build build, string cursor) =>
        (await Lightbulb.RefactorAsync(build, cursor)).Where(action =>
            action.Title.StartsWith("Add", StringComparison.Ordinal)
        );
}
