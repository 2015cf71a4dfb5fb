namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class DataBindingTests
{
    private const string Shapes = """
        abstract record Shape;
        record Circle(double Radius) : Shape;
        record Dot : Shape;
        record Rect(double Width, double Height) : Shape { public double Area => Width * Height; }
        """;

    [Theory]
    [InlineData("Circle(var radius) => radius, Dot => 0", "Rect(var width, var height)")]
    [InlineData("Circle(double radius) => radius, Dot => 0", "Rect(var width, var height)")]
    [InlineData("Circle { Radius: var r } => r, Dot => 0", "Rect { Width: var width, Height: var height }")]
    [InlineData("Circle circle => circle, Dot => 0", "Rect rect")]
    [InlineData("Circle c => c, Dot => 0", "Rect r")]
    [InlineData("Circle it => it, Dot it => it", "Rect it")]
    [InlineData("Circle => 1, Dot => 0", "Rect")]
    [InlineData("Circle(0) => 1, Circle => 1, Dot => 0", "Rect")]
    [InlineData("Circle(var radius) => radius, Rect => 0", "Dot")]
    [InlineData("Circle circle => circle, Rect rect => rect", "Dot")]
    public async Task A_new_arm_binds_its_data_as_its_neighbours_do(string arms, string added) =>
        Assert.Contains($"{arms}, {added} => throw", await FixedAsync("Shape s", $"s switch {{ {arms} }}", "PAT001"));

    [Theory]
    [InlineData(
        "Shape s, int width",
        "s switch { Circle(var r) => r, Dot => 0 }",
        "PAT001",
        "Rect(var width2, var height) =>"
    )]
    [InlineData(
        "Shape s",
        "(s, s) switch { (Circle a, _) => a, (Dot, _) => 0, (_, Circle b) => b, (_, Dot) => 0 }",
        "PAT001",
        "(Rect rect, Rect rect2) =>"
    )]
    [InlineData(
        "Shape s",
        "switch (s) { case Circle(var r): var height = r; break; case Dot: break; }",
        "PAT002",
        "case Rect(var width, var height2):"
    )]
    [InlineData(
        "Shape s",
        "s switch { Circle(var r) => r, Dot => 0, _ => width }",
        "PAT004",
        "Rect(var width2, var height) => width"
    )]
    [InlineData(
        "Shape s",
        "s switch { Circle(var r) => r, Dot => 0, _ => throw new UnreachableException() }",
        "PAT003",
        "Rect(var width, var height) => throw"
    )]
    [InlineData(
        "Word s",
        "s switch { Plain(var text) => text }",
        "PAT001",
        "Odd(var @class, var @when, var urlPath, var @or) =>"
    )]
    public async Task A_new_arms_variable_names_are_unused_and_escaped(string parameters, string code, string id, string added) =>
        Assert.Contains(added, await FixedAsync(parameters, code, id));

    [Fact]
    public async Task An_empty_switch_deconstructs_positional_records() =>
        Assert.Matches(
            @"Circle\(var radius\) => .*\s*Dot => .*\s*Rect\(var width, var height\) => ",
            await FixedAsync("Shape s", "s switch { }", "PAT001")
        );

    [Theory]
    [InlineData(
        "s switch { Circle(var radius) => NotWrittenYet(radius), Dot => 0 }",
        "Rect(var width, var height) => throw"
    )]
    [InlineData("s switch { Circle when Missing => 1, Circle or Dot => 0 }", "Rect => throw")]
    [InlineData("s switch { Circle => 1, Dot => }", "Rect => throw")]
    public async Task Code_that_is_not_written_yet_stops_neither_report_nor_action(string code, string added) =>
        Assert.Contains(added, await FixedAsync("Shape s", code, "PAT001"));

    private static async Task<string> FixedAsync(string parameters, string code, string id)
    {
        const string others =
            "partial class Use { static int width = 1; } abstract record Word; record Plain(string Text) : Word; record Odd(int Class, int When, int URLPath, int Or) : Word;";
        return (await Lightbulb.ApplyAsync(Build.Of(parameters, code, Shapes + others), id))[0].Text;
    }
}
