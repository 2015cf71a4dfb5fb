using Microsoft.CodeAnalysis.CSharp;
using PatternAnalyzers.CodeFixes.Fixes;

namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class NameCasesTests
{
    private const string Overloads = "static int F(Vehicle v) => 1; static int F(Car c) => 2;";

    [Theory]
    [InlineData(0, "_ => 1", "Car => 1, Truck => 1, _ => 1", "Add 2 arms with the catch-all's body")]
    [InlineData(1, "_ => 1", "Car or Truck => 1, _ => 1", "Add one arm for 2 cases, with the catch-all's body")]
    [InlineData(0, "var o => F(o)", "var o and Car => F(o), Truck o => F(o), var o => F(o)", null)]
    [InlineData(1, "var o => F(o)", "var o and (Car or Truck) => F(o), var o => F(o)", null)]
    [InlineData(0, "var o => $\"{o}\"", "Car o => $\"{o}\", Truck o => $\"{o}\", var o => $\"{o}\"", null)]
    public Task The_cases_get_the_catch_alls_body_and_variable(
        int action,
        string catchAll,
        string arms,
        string title
    ) =>
        Verify.FixAsync<NameCasesFix>(
            Verify.Method(
                "Vehicle v",
                $"v switch {{ Bike => 0, {{|PAT004:{catchAll.Replace(" =>", "|} =>", StringComparison.Ordinal)} }}",
                Overloads
            ),
            Verify.Method("Vehicle v", $"v switch {{ Bike => 0, {arms} }}", Overloads),
            title,
            action
        );

    [Fact]
    public Task The_variables_of_a_tuple_stay_in_their_places() =>
        Verify.FixAsync<NameCasesFix>(
            Verify.Method(
                "Coin c, int n",
                "(c, n) switch { (Heads, _) => 0, {|PAT004:var (a, b)|} => a.GetHashCode() + b }"
            ),
            Verify.Method(
                "Coin c, int n",
                "(c, n) switch { (Heads, _) => 0, (Tails a, var b) => a.GetHashCode() + b, var (a, b) => a.GetHashCode() + b }"
            )
        );

    [Fact]
    public Task The_catch_all_goes_if_the_compiler_would_reject_it() =>
        Verify.FixAsync<NameCasesFix>(
            Verify.Method("Coin? c", "c switch { Coin => 0, {|PAT003:_|} => throw new UnreachableException() }"),
            Verify.Method("Coin? c", "c switch { Coin => 0, null => throw new UnreachableException() }"),
            "Add an arm for 'null' with the catch-all's body"
        );

    [Theory]
    [InlineData("B", "C _ => 0", "D o => F((B)o)")]
    [InlineData("E", "E.C => 0", "E.D => F(x)")]
    public Task In_CSharp_8_a_named_case_keeps_the_bodys_overload_without_an_and_pattern(string type, string existing, string added)
    {
        const string types = "abstract class B { } class C : B { } class D : B { } enum E { C, D } ";
        const string members = "static int F(B b) => 1; static int F(D d) => 2; static int F(E e) => 3;";
        return Verify.FixAsync<NameCasesFix>(
            types + Verify.Method($"{type} x", $"x switch {{ {existing}, {{|PAT004:var o|}} => F(o) }}", members),
            types + Verify.Method($"{type} x", $"x switch {{ {existing}, {added}, var o => F(o) }}", members),
            language: LanguageVersion.CSharp8
        );
    }

    [Fact]
    public Task Comments_stay_with_the_catch_all() =>
        Verify.FixAsync<NameCasesFix>(
            """
            class Use
            {
                int M(Coin c) => c switch
                {
                    Heads => 0, // up

                    // Cannot happen.
                    {|PAT003:_|} =>
                        throw new UnreachableException(), // really
                };
            }
            """,
            """
            class Use
            {
                int M(Coin c) => c switch
                {
                    Heads => 0, // up

                    Tails =>
                        throw new UnreachableException(),

                    // Cannot happen.
                    _ =>
                        throw new UnreachableException(), // really
                };
            }
            """
        );

    [Theory]
    [InlineData(
        0,
        "case Bike: return 0; {|PAT004:default:|} return 1;",
        "case Bike: return 0; case Car: return 1; case Truck: return 1; default: return 1;"
    )]
    [InlineData(
        1,
        "case Bike: return 0; {|PAT004:default:|} return 1;",
        "case Bike: return 0; case Car: case Truck: return 1; default: return 1;"
    )]
    [InlineData(
        0,
        "case Bike: goto default; {|PAT004:default:|} var n = 1; return n;",
        "case Bike: goto default; case Car: case Truck: default: var n = 1; return n;"
    )]
    [InlineData(
        0,
        "{|PAT004:default:|} return 1; case Motor: return 0;",
        "case Bike: return 1; default: return 1; case Motor: return 0;"
    )]
    [InlineData(
        0,
        "{|PAT004:default:|} return 1; case Motor: case Bike when v.Equals(v): return 0;",
        "default: return 1; case Motor: case Bike when v.Equals(v): return 0; case Bike: return 1;"
    )]
    [InlineData(
        0,
        "{|PAT004:default:|} var n = 1; return n; case Motor: case Bike(1): return 0;",
        "default: var n = 1; return n; case Motor: case Bike(1): return 0; case Bike: goto default;"
    )]
    public Task A_default_is_still_tried_last_and_its_locals_are_declared_once(
        int action,
        string sections,
        string expected
    ) =>
        Verify.FixAsync<NameCasesFix>(
            $"class Use {{ int M(Vehicle v) {{ switch (v) {{ {sections} }} }} }}",
            $"class Use {{ int M(Vehicle v) {{ switch (v) {{ {expected} }} }} }}",
            action: action
        );

    [Fact]
    public Task A_long_body_is_shared_and_not_repeated()
    {
        const string body = "\n{\nConsole.Write(1);\nConsole.Write(2);\nConsole.Write(3);\nreturn 1;\n}\n";
        return Verify.FixAsync<NameCasesFix>(
            "class Use { int M(Vehicle v) { switch (v) {\ncase Bike: return 0;\n{|PAT004:default:|}" + body + "} } }",
            "class Use { int M(Vehicle v) { switch (v) {\ncase Bike: return 0;\ncase Car:\ncase Truck:\ndefault:"
                + body
                + "} } }",
            "Add labels for 2 cases, sharing the catch-all's body"
        );
    }

    [Fact]
    public Task A_long_arm_gets_the_cases_as_alternatives_and_stays_a_catch_all() =>
        Verify.FixAsync<NameCasesFix>(
            Verify.Method("Light l", "l switch { Light.Go => 0, {|PAT004:_|} => 1\n+ 2\n+ 3\n+ 4\n+ 5\n+ 6 }"),
            Verify.Method(
                "Light l",
                "l switch { Light.Go => 0, Light.Stop or Light.Wait or _ => 1\n+ 2\n+ 3\n+ 4\n+ 5\n+ 6 }"
            ),
            "List 2 cases in the catch-all's arm"
        );

    [Theory]
    [InlineData("[Obsolete(\"Gone\")]", "CS0618")]
    [InlineData("[Experimental(\"LAB1\")]", "LAB1")]
    public Task A_discouraged_case_is_named_inside_a_pragma(string mark, string id)
    {
        var types = $"abstract record B; record C : B; {mark} record D : B; ";
        return Verify.FixAsync<NameCasesFix>(
            types + Verify.Method("B b", "b switch\n{\n  C => 0,\n  {|PAT004:_|} => 1,\n}"),
            types
                + Verify.Method(
                    "B b",
                    $"b switch\n{{\n  C => 0,\n#pragma warning disable {id}\n  D => 1,\n#pragma warning restore {id}\n  _ => 1,\n}}"
                )
        );
    }

    [Theory]
    [InlineData("c switch\n{\n  Heads => 0,\n  {|PAT004:_|} =>\n#if DEBUG\n  1,\n#else\n  2,\n#endif\n}")]
    [InlineData("c switch\n{\n  Heads => 0,\n#if DEBUG\n  Tails => 2,\n#endif\n  {|PAT004:_|} => 1,\n}")]
    public Task Nothing_is_offered_that_would_break_a_conditional_region(string code) =>
        Verify.FixAsync<NameCasesFix>(Verify.Method("Coin c", code), Verify.Method("Coin c", code));

    [Theory]
    [InlineData("(Func<E>)(() => o)")]
    [InlineData("new { o }")]
    public Task In_CSharp_8_no_cases_are_named_if_the_variables_narrower_type_would_change_the_body(string body)
    {
        var source =
            "using System; enum E { C, D } "
            + Verify.Method("E x", $"x switch {{ E.C => (object)0, {{|PAT004:var o|}} => {body} }}");
        return Verify.FixAsync<NameCasesFix>(source, source, language: LanguageVersion.CSharp8);
    }
}
