using Microsoft.CodeAnalysis.CSharp;
using PatternAnalyzers.CodeFixes.Fixes;

namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class AddMissingCasesTests
{
    private const string Throw = "=> throw new NotImplementedException()";

    [Theory]
    [InlineData("\n", "    ")]
    [InlineData("\r\n", "\t")]
    [InlineData("\n", "  ")]
    public Task Arms_take_the_files_line_ends_and_indentation(string newLine, string indent)
    {
        return Verify.FixAsync<AddMissingCasesFix>(
            Restyle(
                """
                class Use
                {
                    int Filled(Vehicle v) => v {|PAT001:switch|}
                    {
                        Bike => 1 // pedals
                    };

                    int Empty(Coin c) => c {|PAT001:switch|}
                    {
                    };
                }
                """
            ),
            Restyle(
                $$"""
                class Use
                {
                    int Filled(Vehicle v) => v switch
                    {
                        Bike => 1, // pedals
                        Car {{Throw}},
                        Truck {{Throw}}
                    };

                    int Empty(Coin c) => c switch
                    {
                        Heads {{Throw}},
                        Tails {{Throw}},
                    };
                }
                """
            ),
            "Add 2 missing arms"
        );

        string Restyle(string text) =>
            text.Replace("    ", indent, StringComparison.Ordinal).ReplaceLineEndings(newLine);
    }

    [Fact]
    public Task Arms_line_up_with_the_others_and_stay_out_of_conditional_regions() =>
        Verify.FixAsync<AddMissingCasesFix>(
            """
            class Use
            {
                int M(Vehicle v) => v {|PAT001:switch|}
                {
                    Truck  => 1,
            #if TOURING
                    Bike   => 2
            #else
                    Bike   => 3
            #endif
                };
            }
            """,
            $$"""
            class Use
            {
                int M(Vehicle v) => v switch
                {
                    Truck  => 1,
            #if TOURING
                    Bike   => 2,
            #else
                    Bike   => 3,
            #endif
                    Car    {{Throw}}
                };
            }
            """,
            "Add an arm for 'Car'"
        );

    [Theory]
    [InlineData("", "Light x", "global::Light.Stop or global::Light.Go", "global::Light.Wait")]
    [InlineData("using static Light;", "Light x", "Stop or Go", "Wait")]
    [InlineData("using static Light;", "Light x", "Light.Stop or Light.Go", "Light.Wait")]
    [InlineData("using static Light;", "Light x, int Wait", "Stop or Go", "Light.Wait")]
    [InlineData("", "Coin x, int Tails", "Heads", "global::Tails")]
    [InlineData("", "Light x, Light Light", "Light.Stop or Light.Go", "Light.Wait")]
    [InlineData("abstract record B; record C : B; namespace @new { record @class : B; }", "B x", "C", "@new.@class")]
    [InlineData("enum E { A, [Obsolete(\"\", true)] B, [Obsolete] C, D = C }", "E x", "E.A or E.D", "_")]
    [InlineData("enum E { A, [Obsolete] C, D = C }", "E x", "E.A", "E.D")]
    [InlineData("abstract record B; record C : B; [Obsolete(\"\", true)] record D : B;", "B x", "C", "_")]
    [InlineData("", "Maybe<int> x", "Nothing<int> or Just<int>(1)", "Just<int>")]
    [InlineData("", "Maybe<int> x", "Nothing<int> or Just<int>(not 1)", "Just<int>(1)")]
    public Task Names_bind_and_are_written_as_the_author_writes_them(
        string declarations,
        string parameters,
        string existing,
        string added
    ) =>
        Verify.FixAsync<AddMissingCasesFix>(
            declarations + Verify.Method(parameters, $"x {{|PAT001:switch|}} {{ {existing} => 0 }}"),
            declarations + Verify.Method(parameters, $"x switch {{ {existing} => 0, {added} {Throw} }}")
        );

    [Theory]
    [InlineData("", "A => 0", "B => throw new NotImplementedException(), _ => throw new NotImplementedException()")]
    [InlineData(
        "assertion_exceptions = System.InvalidOperationException",
        "A => 0",
        "B => throw new NotImplementedException(), _ => throw new InvalidOperationException()"
    )]
    [InlineData(
        "assertion_exceptions = System.InvalidOperationException",
        "A or B => 0",
        "A or B => 0, _ => throw new InvalidOperationException()"
    )]
    public async Task A_catch_all_for_an_unnameable_case_is_an_assertion_under_the_options(
        string options,
        string arms,
        string expected
    )
    {
        const string types = "abstract record Base { sealed record Hidden : Base; } record A : Base; record B : Base;";
        var build = Build.Of("Base x", $"x switch {{ {arms} }}", types) with { Options = options };

        Assert.Contains(expected, (await Lightbulb.ApplyAsync(build, "PAT001"))[0].Text);
    }

    [Fact]
    public Task CSharp_8_gets_no_newer_pattern() =>
        Verify.FixAsync<AddMissingCasesFix>(
            "abstract class B { } class C : B { } class D : B { } class Use { int M(B b, int n) => (b, n) {|PAT001:switch|} { (C _, 1) => 0 }; }",
            "abstract class B { } class C : B { } class D : B { } class Use { int M(B b, int n) => (b, n) switch { (C _, 1) => 0, "
                + "(C _, _) => throw new System.NotImplementedException(), (D _, _) => throw new System.NotImplementedException() }; }",
            language: LanguageVersion.CSharp8
        );

    [Fact]
    public Task Nested_switches_are_completed_in_one_run() =>
        Verify.FixAsync<AddMissingCasesFix>(
            Verify.Method(
                "Coin c",
                "(c {|PAT001:switch|} { Heads => c }) {|PAT001:switch|} { Heads => c {|PAT001:switch|} { Tails => 0, }, }"
            ),
            Verify.Method(
                "Coin c",
                $"(c switch {{ Heads => c, Tails {Throw} }}) switch {{ Heads => c switch {{ Tails => 0, Heads {Throw}, }}, Tails {Throw}, }}"
            )
        );

    [Fact]
    public Task A_statement_gets_sections_that_break() =>
        Verify.FixAsync<AddMissingCasesFix>(
            """
            class Use
            {
                void M(Light l)
                {
                    {|PAT002:switch|} (l)
                    {
                        case Light.Stop:
                            Console.Beep();
                            break;
                    }
                }
            }
            """,
            """
            class Use
            {
                void M(Light l)
                {
                    switch (l)
                    {
                        case Light.Stop:
                            Console.Beep();
                            break;
                        case Light.Wait:
                            break;
                        case Light.Go:
                            break;
                    }
                }
            }
            """,
            "Add 2 missing sections"
        );

    [Theory]
    [InlineData("int x", "1 => 0", "_")]
    [InlineData("int x", ">= 0 and <= 100 => 0", "< 0 or > 100")]
    [InlineData("char x", ">= '0' and <= '9' => 0, >= 'a' and <= 'z' => 1", "_")]
    [InlineData("string[] x", "[\"build\"] => 0, [\"test\", _] => 1", "_")]
    [InlineData("(string, string[]) x", "(\"GET\", [\"users\"]) => 0", "_")]
    [InlineData("string[] x", "[_, ..] => 0", "[]")]
    [InlineData("bool x", "true => 0", "false")]
    [InlineData("Tool? x", "Saw or Drill => 0", "_")]
    [InlineData("(bool, bool) x", "(true, _) or (_, true) => 0", "(false, false)")]
    public async Task The_compilers_own_warning_is_fixed_where_no_type_is_closed(
        string parameter,
        string arms,
        string added
    )
    {
        var fixes = await Lightbulb.ApplyAsync(Build.Of(parameter, $"x switch {{ {arms} }}"), "CS8509");
        Assert.Contains($"{{ {arms}, {added} {Throw} }}", Assert.Single(fixes).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task One_application_adds_at_most_a_thousand_arms()
    {
        var members = string.Join(", ", Enumerable.Range(0, 1200).Select(i => $"M{i}"));
        var (title, text) = Assert.Single(
            await Lightbulb.ApplyAsync(Build.Of("E e", "e switch { E.M0 => 0 }", $"enum E {{ {members} }}"), "PAT001")
        );
        Assert.Equal("Add the first 1,000 missing arms", title);
        Assert.Equal(1000, text.Split(Throw).Length - 1);
    }
}
