using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.Analyzers.Tests.Fixes;

/// <summary>
/// Fix All binds the edits of different members together. Each must still come out as it would alone.
/// </summary>
public class FixAllTests
{
    private const string Throw = "throw new NotImplementedException()";

    [Fact]
    public async Task Members_whose_edits_take_different_numbers_of_steps_are_all_fixed()
    {
        const string marked = """
            abstract record Mark; record Plain : Mark; [Obsolete] record Old : Mark;
            class Use
            {
                int One(Coin c) => c switch { Heads => 0|, Tails => THROW| };
                int Fenced(Mark m) => m switch
                {
                    Plain => 0,
            |#pragma warning disable CS0612
                    Old => THROW,
            #pragma warning restore CS0612
            |    };
                class Inner
                {
                    int Twice(Coin a, Coin b) =>
                        a switch { Heads => b switch { Tails => 0|, Heads => THROW| }|, Tails => THROW| };
                }

                int Last(Light l) => l switch { Light.Go or Light.Stop => 0|, Light.Wait => THROW| };
            }
            """;

        await AssertFixesAllAsync(marked, "PAT001");
    }

    [Fact]
    public Task A_member_whose_edit_is_declined_holds_up_no_other() =>
        AssertFixesAllAsync(
            """
            class Use
            {
                void First(Coin c) { switch (c) { case Heads or Tails: break;^ case Coin: break;^ } }
                void Needed(Coin c)
                {
                    switch (c) { case Heads or Tails: break; case Coin: int n; break; default: n = 1; break; }
                }
                void Last(Coin c) { switch (c) { case Heads or Tails: break;^ case Coin: break;^ } }
            }
            """,
            "PAT005"
        );

    [Fact]
    public Task Top_level_statements_are_fixed_beside_members() =>
        AssertFixesAllAsync(
            """
            Coin c = new Heads();
            _ = c switch { Heads => 0|, Tails => THROW| };
            _ = c switch { Tails => 0|, Heads => THROW| };
            class Use { int M(Coin c) => c switch { Heads => 0|, Tails => THROW| }; }
            """,
            "PAT001"
        );

    [Fact]
    public Task New_cases_are_added_to_lists_and_switches_in_one_run() =>
        AssertFixesAllAsync(
            """
            enum Key { A, B, C, D, E, F }
            class Use
            {
                Key[] first = [Key.A, Key.B, Key.C, Key.D, Key.E|, Key.F|];
                int M(Coin c) => c switch { Heads => 0, |Tails => 1, |_ => 1 };
                int N(Maybe<Coin> m) =>
                    m switch { Just<Coin>(Heads) => 0, Just<Coin>(^_^|Tails|) => 1, |Nothing<Coin> => 2, |_ => 2 };
                Key[] last = [Key.A, Key.B, Key.C, Key.D, Key.E|, Key.F|];
            }
            """,
            "PAT012"
        );

    [Fact]
    public async Task An_edit_that_does_not_parse_spoils_no_other()
    {
        var source = SourceWith("", "", "");
        var file = await LinkedFile.OpenAsync(Editor.Open(new Build(source).Compile()).Documents.Single(), default);
        var edits = Regex
            .Matches(source, "switch")
            .Zip(["/*", "true => 1, ", "false => 1, "], (keyword, arm) => Inserting(arm, keyword.Index));

        Assert.Equal(SourceWith("", "true => 1, ", "false => 1, "), file.TryApplyEdits([.. edits]).ToString());

        static string SourceWith(params string[] arms) =>
            string.Concat(arms.Select((arm, i) => $"class C{i} {{ int M(bool b) => b switch {{ {arm}_ => 0 }}; }}"));

        static SwitchEdit Inserting(string arm, int keyword) =>
            new(
                keyword,
                draft =>
                    draft
                        .WithChanges([TextLayout.Insert(((SwitchExpressionSyntax)draft.Node).Arms[0].SpanStart, arm)])
                        .VerifyAgainst(draft)
            );
    }

    /// <summary>What stands between two bars is added, and what stands between two carets is removed.</summary>
    private static async Task AssertFixesAllAsync(string marked, string id)
    {
        marked = marked.Replace("THROW", Throw, StringComparison.Ordinal);
        var before = Without('|', marked).Replace("^", "", StringComparison.Ordinal);
        var after = Without('^', marked).Replace("|", "", StringComparison.Ordinal);
        var build = new Build(before, Model.Source);

        // With no key, Fix All would record the new cases.
        var fixedAll =
            id == "PAT012"
                ? Lightbulb.FixAllAsync(build.Knowing(""), id, "AddNewCases")
                : Lightbulb.FixAllAsync(build, id);

        Assert.Equal(after, await fixedAll);

        static string Without(char mark, string text) => string.Concat(text.Split(mark).Where((_, i) => i % 2 == 0));
    }
}
