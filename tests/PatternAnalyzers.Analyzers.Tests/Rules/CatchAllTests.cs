namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class CatchAllTests
{
    [Theory]
    [InlineData("Coin c", "c switch { Heads => 0, [|_|] => throw new UnreachableException() }", "PAT003 'Tails'")]
    [InlineData("Coin c", "c switch { Heads => 0, [|var other|] => throw NotExhaustive.For(other) }", "PAT003 'Tails'")]
    [InlineData(
        "Coin c",
        "c switch { Heads => 0, [|_|] when true => throw new ArgumentOutOfRangeException() }",
        "PAT003 'Tails'"
    )]
    [InlineData("Coin c", "c switch { Heads => 0, [|_|] => throw new ArgumentException() }", "PAT004 'Tails'")]
    [InlineData(
        "Coin c, int n",
        "(c, n) switch { (Heads, _) => 0, [|var (x, y)|] => throw new NotImplementedException() }",
        "PAT003 '(Tails, _)'"
    )]
    [InlineData(
        "Coin c",
        "switch (c) { [|default:|] { Console.Write(1); throw new UnreachableException(); } case Heads: break; }",
        "PAT003 'Tails'"
    )]
    [InlineData(
        "Coin c",
        "switch (c) { case Heads: break; [|default:|] if (c != null) throw new UnreachableException(); break; }",
        "PAT004 'Tails'"
    )]
    public Task What_a_catch_all_throws_decides_whether_it_asserts(string parameters, string code, string expected) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                class NotExhaustive : Exception { public static NotExhaustive For(object value) => new(); }
                """
            ),
            expected
        );

    [Theory]
    [InlineData("Coin c", "c switch { Heads => 0, Coin other => throw new UnreachableException() }", "")]
    [InlineData("Coin? c", "c switch { null => 0, _ => 1 }", "")]
    [InlineData("int n", "n switch { 0 => 0, _ => throw new UnreachableException() }", "")]
    [InlineData(
        "Light l",
        "l switch { Light.Stop or Light.Wait or Light.Go => 0, _ => throw new UnreachableException() }",
        ""
    )]
    [InlineData(
        "Coin c",
        "switch (c) { case Heads: case Tails: break; default: throw new UnreachableException(); }",
        ""
    )]
    [InlineData(
        "Truck t",
        "t switch { { Parked: true, Load: var load } => 0, _ => throw new UnreachableException() }",
        ""
    )]
    public Task A_catch_all_is_not_reported_unless_the_switch_leaves_it_a_case_of_a_closed_type(
        string parameters,
        string code,
        string expected
    ) => Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData(
        "Light l",
        "[|switch|] (l) { case Light.Stop: goto case Light.Go; case Light.Go: break; }",
        "PAT002 'Light.Wait'"
    )]
    [InlineData("Light? l", "switch (l) { case Light.Stop: case Light.Wait: case Light.Go: case null: break; }", "")]
    [InlineData(
        "Coin c, bool b",
        "[|switch|] (c, b) { case (Heads, _): break; case (_, true) when b: break; }",
        "PAT002 '(Tails, false)'"
    )]
    [InlineData(
        "Light l",
        "switch (l) { case Light.Stop: [|default:|] break; case Light.Go: break; }",
        "PAT004 'Light.Wait'"
    )]
    [InlineData("string s", "switch (s) { case \"a\": break; }", "")]
    public Task Statements_are_checked_like_expressions(string parameters, string code, string expected) =>
        Verify.ReportsAsync(Build.Of(parameters, code), expected);
}
