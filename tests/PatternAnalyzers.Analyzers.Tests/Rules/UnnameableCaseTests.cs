using System.Globalization;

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
    public async Task Only_PAT001_asks_for_one_and_its_fix_writes_a_catch_all_that_asserts(
        string type,
        string first,
        string second,
        string explained
    )
    {
        const string rest = "_ => throw new NotImplementedException()";
        Build Arms(string arms) => Build.Of($"{type} x", $"x switch {{ {first} => 0{arms} }}", Types);

        var report = (await Arms("").DiagnosticsAsync()).Single(one => one.Id == "PAT001");
        Assert.Equal(
            $"'{second}', {explained} are not handled, so this switch can throw",
            report.GetMessage(CultureInfo.InvariantCulture)
        );

        var complete = Arms($", {second} => throw new NotImplementedException(), {rest}");
        Assert.Equal(complete.Sources[0], (await Lightbulb.ApplyAsync(Arms(""), "PAT001"))[0].Text);
        await complete.ExpectAsync("");

        await Arms($", {rest}").ExpectAsync($"PAT003 '{second}'");
        Assert.Equal(complete.Sources[0], (await Lightbulb.ApplyAsync(Arms($", {rest}"), "PAT003"))[0].Text);
        await Build.Of($"{type} x", $"switch (x) {{ case {first}: case {second}: break; }}", Types).ExpectAsync("");
    }

    [Theory]
    [InlineData("_ => throw new UnreachableException()", "PAT003 'Named'")]
    [InlineData("_ => 0", "PAT004 'Named'; PAT012 'Named'")]
    [InlineData("", "PAT001 'Named'; CS8509")]
    [InlineData("Named => 2", "")]
    [InlineData("IDisposable => 2", "")]
    public async Task An_abstract_case_whose_own_cases_cannot_be_named_is_one_case(string lastArm, string expected)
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
        var build = Build.Of("Argument a", $"a switch {{ Positional => 1, {lastArm} }}", arguments).Knowing("");

        await build.ExpectAsync(expected);
        foreach (var (title, text) in await Lightbulb.ApplyAsync(build))
            Assert.Matches(
                title.Contains("KnownCases", StringComparison.Ordinal) ? "Named" : "Positional => 1, +Named =>",
                text
            );
    }

    [Fact]
    public Task A_gap_beside_one_is_still_reported_whole() =>
        Build
            .Of("Coin c, Mark m", "(c, m) switch { (Heads, Mark.Dot or Mark.Line) => 0, _ => 1 }", Types)
            .ExpectAsync("PAT004 '(Tails, _)'");
}
