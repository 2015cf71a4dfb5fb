namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class ManyCasesTests
{
    private const string Throw = "=> throw new NotImplementedException()";

    [Fact]
    public async Task Nested_gaps_can_get_one_arm_for_each_top_level_case()
    {
        const string terms =
            "abstract record Term; record Num(int N) : Term; record Neg(Term Of) : Term; record Add(Term L, Term R) : Term; record Mul(Term L, Term R) : Term;";
        var actions = await Lightbulb.ApplyAsync(
            Build.Of("Term? t", "t switch { Neg(Neg) => 1, Add(Num(0), Num) => 2, Mul => 3 }", terms),
            "PAT001"
        );

        Assert.Equal(
            ["Add 12 missing arms", "Add 4 arms, one for each outermost case, also matching future cases"],
            actions.Select(action => action.Title)
        );
        Assert.Contains($"Mul => 3, Num {Throw}, Neg {Throw}, Add {Throw}, null {Throw} }}", actions[1].Text);
    }

    [Fact]
    public async Task A_union_is_not_one_top_level_case()
    {
        const string union = """
            union Choice(Coin, Light);
            namespace System.Runtime.CompilerServices { class UnionAttribute : Attribute; interface IUnion { object? Value { get; } } }
            """;
        var actions = await Lightbulb.ApplyAsync(
            Build.Of("Choice c, Choice[] rest", "(c, rest) switch { (_, [Heads, Tails]) => 1 }", union),
            "PAT001"
        );

        Assert.NotEmpty(actions);
        Assert.All(actions, action => Assert.Contains(Throw, action.Text));
        Assert.All(actions, action => Assert.DoesNotContain("(Choice", action.Text.Split("switch")[1]));
    }

    [Fact]
    public async Task An_empty_switch_on_two_flags_gets_all_four_arms() =>
        Assert.Matches(
            @"\(true, true\) => .*\s*\(true, false\) => .*\s*\(false, true\) => .*\s*\(false, false\) => .*\s*};",
            Assert.Single(await Lightbulb.ApplyAsync(Build.Of("bool a, bool b", "(a, b) switch { }"), "CS8509")).Text
        );

    [Fact]
    public async Task Many_cases_are_grouped_first_and_wrapped()
    {
        var actions = await Lightbulb.ApplyAsync(
            Build.Of(
                "Token t",
                "switch (t)\n{\n  case Token.T0:\n    break;\n  default:\n    throw new UnreachableException();\n}",
                Enum("Token", 12)
            ),
            "PAT003"
        );

        Assert.Equal(
            ["Add one section for 11 cases, with the catch-all's body", "Add 11 sections with the catch-all's body"],
            actions.Select(action => action.Title)
        );
        Assert.Contains(
            $"break;\n  case {Alternatives(1, 9)}\n      or Token.T10 or Token.T11:\n    throw new Unreachable",
            actions[0].Text
        );

        static string Alternatives(int first, int count) =>
            string.Join(" or ", Enumerable.Range(first, count).Select(i => $"Token.T{i}"));
    }

    [Fact]
    public async Task Pairs_are_grouped_inside_the_tuple()
    {
        var build = Build.Of(
            "Light a, Light b",
            "(a, b) switch { (Stop, Stop) => 0, (Wait, Wait) => 1, (Go, Go) => 2, _ => throw new UnreachableException() }",
            "using static Light;"
        );
        var (title, text) = (await Lightbulb.ApplyAsync(build, "PAT003"))[0];

        Assert.Equal("Add 3 arms for 6 cases, with the catch-all's body", title);
        Assert.Matches(
            @"\(Stop, Wait or Go\) => [^,]*, \(Wait, Stop or Go\) => [^,]*, \(Go, Stop or Wait\) => [^,]*, _ =>",
            text
        );
    }

    [Fact]
    public async Task One_application_writes_at_most_a_thousand_names()
    {
        var arms = string.Concat(Enumerable.Range(0, 60).Select(i => $"(E.T{i}, E.T{i}) => 0, "));
        var actions = new List<string>();
        await Lightbulb.OfferAsync(
            Build.Of("E a, E b", $"(a, b) switch {{ {arms}_ => 1 }}", Enum("E", 60)),
            "PAT004",
            action => actions.Add(action.Title)
        );

        Assert.Equal(
            [
                "Add 16 arms for the first 944 cases, with the catch-all's body",
                "Add the first 1,000 arms with the catch-all's body",
            ],
            actions
        );
    }

    [Fact]
    public async Task A_message_names_what_the_fix_writes()
    {
        const string wares =
            "[PatternAnalyzers.Closed] public interface IWare { } sealed class Cup : IWare { } public interface IFork : IWare { } class Fork : IFork, IWare { }";
        var build = Build.Of("IWare w", "w switch { Cup => 0 }", wares) with { HasPackage = true };

        await build.ExpectAsync("PAT001 'IFork'; CS8509");
        Assert.Contains(
            $"{{ Cup => 0, IFork {Throw} }}",
            Assert.Single(await Lightbulb.ApplyAsync(build, "PAT001")).Text
        );
    }

    private static string Enum(string name, int count) =>
        $"enum {name} {{ {string.Join(", ", Enumerable.Range(0, count).Select(i => $"T{i}"))} }}";
}
