namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class AssertionTests
{
    private const string Helpers = """
        partial class Use
        {
            static Exception Bad() => new ArgumentOutOfRangeException();
            static Exception Logged(bool log) { if (log) { Console.Write(1); return Bad(); } return new UnreachableException(); }
            static Exception Mixed(bool input) { if (input) return new FormatException(); return Bad(); }
            static Exception Impossible => new UnreachableException();
            static Exception Unreachable => new InvalidOperationException();
            static T Never<T>() => throw Bad();
            static void Stop() { Console.Write(1); throw new NotImplementedException(); }
            static int Sometimes(bool ok) { if (ok) return 1; throw Bad(); }
            [DoesNotReturn] static int Reject() => throw new FormatException();
            [DoesNotReturn] static int Loop() => Loop();
            static int ThrowArgumentOutOfRange() => Reject();
            static int ReportUnreachableCode() => 0;
        }
        """;

    [Theory]
    [InlineData("throw Bad();", true)]
    [InlineData("throw Logged(true);", true)]
    [InlineData("throw Impossible;", true)]
    [InlineData("throw Unreachable;", true)]
    [InlineData("_ = Never<int>(); break;", true)]
    [InlineData("Stop(); return;", true)]
    [InlineData("Local(); break; void Local() => throw Bad();", true)]
    [InlineData("ThrowArgumentOutOfRange(); break;", true)]
    [InlineData("Debug.Fail(\"new\"); Console.Write(1); break;", true)]
    [InlineData("Trace.Fail(\"new\"); break;", true)]
    [InlineData("{ Debug.Assert(false, \"new\"); throw new FormatException(); }", true)]
    [InlineData("throw Mixed(true);", false)]
    [InlineData("Bad(); break;", false)]
    [InlineData("Sometimes(true); break;", false)]
    [InlineData("Reject(); break;", false)]
    [InlineData("Loop(); break;", false)]
    [InlineData("ReportUnreachableCode(); break;", false)]
    [InlineData("ArgumentOutOfRangeException.ThrowIfZero(1); break;", false)]
    [InlineData("Debug.Assert(c is Tails); break;", false)]
    [InlineData("Action later = () => Stop(); break;", false)]
    public Task A_catch_all_may_assert_through_a_helper_or_the_Debug_class(string body, bool asserts) =>
        Verify.ReportsAsync(
            Build.Of("Coin c", $"switch (c) {{ case Heads: break; [|default:|] {body} }}", Helpers),
            asserts ? "PAT003 'Tails'" : "PAT004 'Tails'"
        );

    [Theory]
    [InlineData("*", "Reject()", "PAT003")]
    [InlineData("System.FormatException", "Reject()", "PAT003")]
    [InlineData("System.NotImplementedException", "ThrowArgumentOutOfRange()", "PAT004")]
    [InlineData("System.FormatException", "Never<int>()", "PAT004")]
    public Task The_assertion_exceptions_option_applies_inside_helpers(string listed, string value, string id) =>
        Verify.ReportsAsync(
            Build.Of("Coin c", $"c switch {{ Heads => 0, [|_|] => {value} }}", Helpers) with
            {
                Options = $"assertion_exceptions = {listed}",
            },
            $"{id} 'Tails'"
        );

    [Theory]
    [InlineData("switch (c) { case Heads: return; } [|throw Bad();|]", "PAT003 'Tails'")]
    [InlineData("switch (c) { case Heads: while (true) break; return; } [|Debug.Fail(\"\");|]", "PAT003 'Tails'")]
    [InlineData("[|switch|] (c) { case Heads: break; } throw Bad();", "PAT002 'Tails'")]
    [InlineData("[|switch|] (c) { case Heads: return; } throw new FormatException();", "PAT002 'Tails'")]
    [InlineData("[|switch|] (c) { case Heads: return; } Console.Write(1); throw Bad();", "PAT002 'Tails'")]
    [InlineData("switch (c) { case Heads: case Tails: return; } throw Bad();", "")]
    [InlineData("c switch { Heads or [|_|] => throw Bad() }", "PAT003 'Tails'")]
    [InlineData("c switch { (Heads or ({|PAT006:Heads|} or {|PAT004:_|})) => 1 }", "PAT006 'Heads'; PAT004 'Tails'")]
    [InlineData("c switch { Heads => 0, Tails or [|_|] => 1 }", "PAT007")]
    [InlineData("c switch { Heads => 0, Tails or _ => throw Bad() }", "")]
    [InlineData("c switch { Heads or Tails => 0, _ => throw Bad() }", "")]
    [InlineData("switch (c) { case Heads or [|_|]: break; }", "PAT004 'Tails'")]
    public Task A_catch_all_may_follow_the_statement_or_end_an_or(string code, string expected) =>
        Verify.ReportsAsync(Build.Of("Coin c", code, Helpers), expected);

    [Theory]
    [InlineData(
        "switch (l) { case Light.Go: return;| } throw Bad();",
        " case Light.Stop: case Light.Wait: throw Bad();"
    )]
    [InlineData(
        "switch (l) { case Light.Go: case Light.Stop: return;| } Debug.Fail(\"\");",
        " case Light.Wait: Debug.Fail(\"\"); return;"
    )]
    [InlineData("l switch { Light.Go => 0, Light.Stop or |_ => throw Bad() }", "Light.Wait or ")]
    [InlineData("switch (l) { case Light.Go or |_: throw Bad(); }", "Light.Stop or Light.Wait or ")]
    public async Task Naming_the_cases_of_a_trailing_assertion_or_an_or_discard_keeps_the_assertion(
        string code,
        string added
    )
    {
        Build With(string text) => Build.Of("Light l", code.Replace("|", text), Helpers);
        Assert.Equal(With(added).Sources[0], (await Lightbulb.ApplyAsync(With(""), "PAT003"))[0].Text);
        await Verify.ReportsAsync(With(added), "");
    }

    [Theory]
    [InlineData("t [|switch|] { Saw or Drill => 0, _ => throw new UnreachableException() }", "PAT010")]
    [InlineData("[|switch|] (t) { case Saw or Drill: break; }", "PAT010")]
    [InlineData("t switch { Saw => 0, _ => throw new UnreachableException() }", "")]
    [InlineData("t switch { Saw or Drill => 0, _ => 1 }", "")]
    public async Task A_switch_that_treats_an_open_type_as_closed_gets_PAT010_and_its_fix(string code, string expected)
    {
        var build = Build.Of("Tool t", code);
        await Verify.ReportsAsync(build, expected);
        Assert.Equal(
            expected.Length > 0,
            (await Lightbulb.ApplyAsync(build.WithoutMarkup())).Exists(action =>
                action.Title.StartsWith("Close 'Tool'", StringComparison.Ordinal)
            )
        );
    }
}
