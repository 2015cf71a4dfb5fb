namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class StatementEndTests
{
    private const string Throw = "throw new NotImplementedException();";
    private const string Default = "default: throw new UnreachableException();";

    [Theory]
    [InlineData("int M(Coin c) { switch (c) { case Heads: return 1;| } }", $"{Throw} {Default}")]
    [InlineData(
        "int M(Coin c) { if (c is null) return 0; else { switch (c) { case Heads: return 1;| } } }",
        $"{Throw} {Default}"
    )]
    [InlineData("Func<Coin, int> M() => c => { switch (c) { case Heads: return 1;| } };", $"{Throw} {Default}")]
    [InlineData(
        "int M(Coin? c) { switch (c) { case null: return 0; case Heads: goto case null;| } }",
        $"{Throw} {Default}"
    )]
    [InlineData("int M(Coin c) { int n; switch (c) { case Heads: n = 1; break;| } return n; }", $"{Throw} {Default}")]
    [InlineData("int M(Coin c) { var n = 0; switch (c) { case Heads: n = 1; break;| } return n; }", "break;")]
    [InlineData("void M(Coin c) { switch (c) { case Heads: return;| } }", Throw)]
    [InlineData("int M(Coin c) { switch (c) { case Heads: return 1;| } throw new FormatException(); }", Throw)]
    [InlineData("int M(Coin c) { switch (c) { case Heads: return 1;| } return 0; }", "break;")]
    [InlineData("void M(Coin c) { switch (c) { case Heads: throw new FormatException();| } }", "break;")]
    [InlineData("void M(Coin c) { while (true) { switch (c) { case Heads: return;| } } }", "break;")]
    [InlineData("void M(Coin c) { switch (c) { case Heads: if (c is null) break; return;| } }", "break;")]
    [InlineData("IEnumerable<int> M(Coin c) { switch (c) { case Heads: yield return 1; break;| } }", "break;")]
    public async Task A_new_section_throws_unless_the_value_has_somewhere_to_go(string member, string body)
    {
        var (title, text) = Assert.Single(await Lightbulb.ApplyAsync(BuildOf(member), "PAT002"));

        Assert.Equal(body == "break;" ? "Add a section for 'Tails'" : "Add a section that throws for 'Tails'", title);
        Assert.Equal(ClassOf(member, $" case Tails: {body}"), text);
        Assert.Empty(await new Build(text, Model.Source).DiagnosticsAsync());
    }

    [Theory]
    [InlineData("int M(Coin c) { switch (c) { case Heads: return 1; case Tails: return 2;| } }")]
    [InlineData(
        "int P { get { switch (Light.Go + 0 * P) { case Light.Go or Light.Stop or Light.Wait: return 1;| } } }"
    )]
    [InlineData("Func<Coin, int> M() => c => { switch (c) { case Heads or Tails: return 1;| } };")]
    [InlineData(
        "int M(Coin c, bool b) { if (b) { switch (c) { case Heads or Tails: return 1;| } } else { switch (c) { case Heads or Tails: return 2;| } } }"
    )]
    public async Task A_complete_statement_that_must_return_gets_a_default_that_asserts(string member) =>
        Assert.Equal(
            ("Add a 'default' that throws UnreachableException", ClassOf(member, $" {Default}")),
            Assert.Single(await Lightbulb.ApplyAsync(BuildOf(member)))
        );

    [Theory]
    [InlineData("int M(Coin c) { switch (c) { case Heads: return 1; } }")]
    [InlineData("int M(Tool t) { switch (t) { case Saw or Drill: return 1; } }")]
    [InlineData("int M(Coin c) { switch (c) { case Heads: return 1; case Tails: break; } }")]
    [InlineData("int M(Coin c) { while (c is not null) { switch (c) { case Heads or Tails: return 1; } } }")]
    public async Task No_default_is_offered_for_CS0161_unless_a_complete_statement_causes_it(string member) =>
        Assert.Empty(await Lightbulb.ApplyAsync(BuildOf(member), "CS0161"));

    [Theory]
    [InlineData("CS0165", "int M(Coin c) { int n; switch (c) { case Heads or Tails: n = 1; break;| } return n; }")]
    [InlineData("CS0177", "void M(Coin c, out int n) { switch (c) { case Heads or Tails: n = 1; break;| } }")]
    [InlineData("CS0177", "int M(Coin c, out int n) { switch (c) { case Heads or Tails: n = 1; break;| } return 0; }")]
    [InlineData(
        "CS0163",
        "int M(Coin c) { switch (1) { case 1: switch (c) { case Heads or Tails: return 1;| } default: return 0; } }"
    )]
    [InlineData("CS8070", "void M(Coin c) { switch (1) { case 1: switch (c) { case Heads or Tails: return;| } } }")]
    [InlineData("CS0269", "int M(Coin c, out int n) { switch (c) { case Heads or Tails: n = 1; break;| } return n; }")]
    [InlineData(
        "CS0170",
        "int M(Coin c) { (int A, int B) p; switch (c) { case Heads or Tails: p.A = 1; break;| } return p.A; }"
    )]
    [InlineData(
        "CS0165",
        "Func<int> M(Coin c) { int n; switch (c) { case Heads or Tails: n = 1; break;| } return () => n; }"
    )]
    [InlineData(
        "CS0165",
        """
            int M(Coin c, bool b)
            {
                int n, unread;
                switch (c) { case Heads or Tails: unread = 0; break; }
                if (b) switch (c) { case Heads or Tails: n = 1; break;| }
                else switch (c) { case Heads or Tails: n = 2; break;| }
                return n;
            }
            """
    )]
    public async Task Other_flow_errors_after_a_complete_statement_get_a_default_that_asserts(string error, string member)
    {
        var (_, text) = Assert.Single(await Lightbulb.ApplyAsync(BuildOf(member), error));

        Assert.Equal(ClassOf(member, $" {Default}"), text);
        Assert.Empty(await new Build(text, Model.Source).DiagnosticsAsync());
    }

    [Theory]
    [InlineData("case Heads: n = 1; break;")]
    [InlineData("case Heads: n = 1; break; case Tails: break;")]
    [InlineData("case Heads or Tails: if (c is Heads) n = 1; break;")]
    public async Task No_default_is_offered_for_a_variable_that_some_case_leaves_unassigned(string sections)
    {
        var build = BuildOf($"int M(Coin c) {{ int n; switch (c) {{ {sections} }} return n; }}");

        Assert.Contains("CS0165", await build.SummaryAsync());
        Assert.Empty(await Lightbulb.ApplyAsync(build, "CS0165"));
    }

    [Fact]
    public async Task An_error_in_the_code_for_the_other_values_makes_no_new_section_throw()
    {
        const string member = "int M(Coin c) { switch (c) { case Heads: return 1;| } int n; return n; }";

        var (_, text) = Assert.Single(await Lightbulb.ApplyAsync(BuildOf(member), "PAT002"));

        Assert.Equal(ClassOf(member, " case Tails: break;"), text);
    }

    [Theory]
    [InlineData("void M(Coin c) { switch (c) { case Heads: return;| } }")]
    [InlineData("int M(Coin c) { switch (c) { case Heads: return 1;| } throw new FormatException(); }")]
    public async Task A_section_for_a_new_case_does_what_the_switch_did(string member) =>
        Assert.Equal(
            ClassOf(member, " case Tails: break;"),
            (await Lightbulb.ApplyAsync(BuildOf(member).Knowing(""), "PAT012"))[0].Text
        );

    [Fact]
    public async Task The_default_throws_an_exception_that_the_options_take_for_an_assertion()
    {
        const string member = "int M(Coin c) { switch (c) { case Heads or Tails: return 1;| } }";
        var build = BuildOf(member) with
        {
            Options = "assertion_exceptions = No.Such, System.InvalidOperationException",
        };
        Assert.Equal(
            ClassOf(member, " default: throw new InvalidOperationException();"),
            Assert.Single(await Lightbulb.ApplyAsync(build, "CS0161")).Text
        );
    }

    private static string ClassOf(string member, string inserted) =>
        $"class Use {{ {member.Replace("|", inserted, StringComparison.Ordinal)} }}";

    private static Build BuildOf(string member) => new(ClassOf(member, ""), Model.Source);
}
