namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class UnnameableCaseTests
{
    private const string Types = """
        abstract record Mark { private record Unset : Mark; public record Dot : Mark; public record Line : Mark; }
        abstract record Sign; record Plus : Sign; record Minus : Sign; [Obsolete("", true)] record Gone : Sign;
        abstract record Cell; record Empty : Cell; record Blank : Cell; record Full<T> : Cell;
        enum Shade { [Obsolete] Gray, Grey = Gray, Black, [Obsolete("", true)] Mauve }
        """;

    [Theory]
    [InlineData("Mark", "Mark.Dot", "Mark.Line", "'Mark' (the case Mark.Unset, which is not accessible here)")]
    [InlineData("Sign", "Plus", "Minus", "'Sign' (the case Gone, which is obsolete as an error)")]
    [InlineData(
        "Cell",
        "Empty",
        "Blank",
        "'Cell' (the case Full<T>, which has type arguments that cannot be written here)"
    )]
    [InlineData(
        "Shade",
        "Shade.Black",
        "Shade.Grey",
        "'(Shade)2' (the case Shade.Mauve, which is obsolete as an error)"
    )]
    public async Task Only_PAT001_asks_for_a_case_that_cannot_be_named_and_its_fix_writes_a_catch_all_that_asserts(
        string type,
        string first,
        string second,
        string explained
    )
    {
        const string asserts = "throw new NotImplementedException()";
        Build Use(string code) => Build.Of($"{type} x", code, Types);
        var withGap = Use($"x [|switch|] {{ {first} => 0 }}");
        var withAssertion = Use($"x switch {{ {first} => 0, [|_|] => {asserts} }}");
        var complete = Use($"x switch {{ {first} => 0, {second} => {asserts}, _ => {asserts} }}");

        var reports = await Verify.ReportsAsync(withGap, "PAT001; CS8509");
        Assert.Equal($"'{second}', {explained} are not handled, so this switch can throw", reports[0].GetMessage(null));
        await Verify.ReportsAsync(withAssertion, $"PAT003 '{second}'");
        await Verify.ReportsAsync(complete, "");
        await Verify.ReportsAsync(Use($"switch (x) {{ case {first}: case {second}: break; }}"), "");

        Assert.Equal(complete.Sources[0], (await Lightbulb.ApplyAsync(withGap.WithoutMarkup(), "PAT001"))[0].Text);
        Assert.Equal(
            complete.Sources[0],
            (await Lightbulb.ApplyAsync(withAssertion.WithoutMarkup(), "PAT003"))[0].Text
        );
    }

    [Theory]
    [InlineData("a switch { Positional => 1, [|_|] => throw new UnreachableException() }", "PAT003 'Named'")]
    [InlineData("a switch { Positional => 1, [|_|] => 0 }", "PAT004 'Named'; PAT012 'Named'")]
    [InlineData("a [|switch|] { Positional => 1, }", "PAT001 'Named'; CS8509")]
    [InlineData("a switch { Positional => 1, Named => 2 }", "")]
    [InlineData("a switch { Positional => 1, IDisposable => 2 }", "")]
    public async Task An_abstract_case_whose_own_cases_cannot_be_named_is_one_case(string code, string expected)
    {
        const string arguments = """
            public abstract record Argument;
            public sealed record Positional : Argument;
            public abstract record Named : Argument
            {
                private sealed record ByText : Named, System.IDisposable { public void Dispose() { } }
                private sealed record ByIndex : Named, System.IDisposable { public void Dispose() { } }
            }
            """;
        var build = Build.Of("Argument a", code, arguments).Knowing("");

        await Verify.ReportsAsync(build, expected);
        foreach (var (title, text) in await Lightbulb.ApplyAsync(build.WithoutMarkup()))
            Assert.Matches(
                title.Contains("KnownCases", StringComparison.Ordinal) ? "Named" : "Positional => 1, +Named =>",
                text
            );
    }

    [Fact]
    public Task A_case_that_cannot_be_named_does_not_split_the_witness_of_another_gap() =>
        Verify.ReportsAsync(
            Build.Of("Coin c, Mark m", "(c, m) switch { (Heads, Mark.Dot or Mark.Line) => 0, [|_|] => 1 }", Types),
            "PAT004 '(Tails, _)'"
        );
}
