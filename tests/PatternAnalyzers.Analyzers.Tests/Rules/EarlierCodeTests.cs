using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using Match = PatternAnalyzers.Binding.Match;

namespace PatternAnalyzers.Analyzers.Tests.Rules;

/// <summary>In these methods, "@x" stands for a switch on x that has an arm for Tails alone.</summary>
public class EarlierCodeTests
{
    private const string Types = """
        record Bet(Coin Side, Light Signal) { public Coin Open { get; set; } = Side; public Coin Computed => Side; public virtual Coin Virtual { get; } = Side; public readonly Coin Field = Side; }
        struct Purse { public Coin Top; public void Shake() => Top = new Heads(); }
        static class Help { public static void Out(out Coin c) => c = new Heads(); public static void Ref(ref Coin c) { } public static void In(in Coin c) { } public static bool Toss(object? o = null) => true; }
        """;

    [Theory]
    [InlineData("if (c is Heads) return 0; return @c;")]
    [InlineData("if (c is Heads || b) throw new FormatException(); return @c;")]
    [InlineData("if (!(c is Heads)) { Console.Beep(); return @c; } return 0;")]
    [InlineData("if (c is Heads) { c = new Tails(); } else return @c; return 0;")]
    [InlineData("if (b) { if (c is Heads) return 0; } else if (c is not Tails) return 1; return @c;")]
    [InlineData("return c is Heads ? 0 : @c;")]
    [InlineData("return c is Tails && @c > 0 || c is Heads || @c > 0 ? 1 : 0;")]
    [InlineData("return c switch { Heads => 0, _ when b => @c, Tails => 1 };")]
    [InlineData("return bet.Open switch { Heads => 0, var other when b => @other, Tails => 1 };")]
    [InlineData("switch (c) { case Heads: c = new Heads(); return 0; case Tails: return @c; } return 0;")]
    [InlineData("switch (c) { case Heads: return 0; case Tails: break; } return @c;")]
    [InlineData("return (c, b) switch { (Heads, _) => 0, (Tails, _) => @c };")]
    [InlineData("foreach (var x in new[] { c }) { if (x is Heads) continue; return @x; } return 0;")]
    [InlineData("while (c is Tails) { var n = @c; c = new Heads(); } return 0;")]
    [InlineData("if (c is Heads) return 0; c = c switch { Tails => c }; return 0;")]
    [InlineData("Help.Out(out c); if (c is Heads) return 0; return @c;")]
    [InlineData("if (c is Heads) return 0; return new Func<int>(() => @c)();")]
    [InlineData("if (c is Heads) return 0; try { return 1; } catch { return @c; }")]
    [InlineData("lock (bet) { try { if (c is Heads) return 0; } finally { } } return @c;")]
    [InlineData("if (bet.Side is Heads) return 0; Help.Toss(bet); return @bet.Side;")]
    [InlineData("if (bet is { Field: Heads }) return 0; return @bet.Field;")]
    [InlineData("if (bet.Side is Heads) return 0; return bet switch { { Side: Tails } => 1 };")]
    [InlineData("if (purse.Top is Heads) return 0; return @purse.Top;")]
    [InlineData("if (fixedSide is Heads) return 0; return @fixedSide;")]
    [InlineData("if (c is Heads) return 0; return c switch { Heads => 0, Tails => 1 };")]
    [InlineData("if (c is Heads) return 0; return c switch { Tails => 1, _ => 2 };")]
    public Task A_test_that_holds_on_every_path_rules_cases_out_and_makes_no_arm_unreachable(string body) =>
        Verify.ReportsAsync(Method(body), "");

    [Theory]
    [InlineData("if (c is Heads && b) return 0; return @c;")]
    [InlineData("if (c is Heads) Console.Beep(); return @c;")]
    [InlineData("Debug.Assert(c is Tails); return @c;")]
    [InlineData("if (c is Heads) return 0; c = new Heads(); return @c;")]
    [InlineData("if (c is Heads) return 0; (b, (c, _)) = (true, (new Heads(), 1)); return @c;")]
    [InlineData("if (c is Heads) return 0; Help.Out(out c); return @c;")]
    [InlineData("Help.Ref(ref c); if (c is Heads) return 0; return @c;")]
    [InlineData("Help.In(c); if (c is Heads) return 0; return @c;")]
    [InlineData("ref var alias = ref c; if (c is Heads) return 0; alias = new Heads(); return @c;")]
    [InlineData("ref var alias = ref c; if (alias is Heads) return 0; c = new Heads(); return @alias;")]
    [InlineData("if (c is Heads) return 0; while (b) { var n = @c; c = new Heads(); } return 0;")]
    [InlineData("if (c is Heads) return 0; again: var n = @c; c = new Heads(); goto again;")]
    [InlineData("if (b) goto on; if (c is Heads) return 0; on: return @c;")]
    [InlineData(
        "if (c is Heads) return 0; switch (b) { case true: return @c; case false: c = new Heads(); goto case true; }"
    )]
    [InlineData("switch (c) { case Heads: goto default; default: return @c; }")]
    [InlineData("Action reset = () => c = new Heads(); if (c is Heads) return 0; reset(); return @c;")]
    [InlineData("if (c is Heads) return 0; Func<int> later = () => @c; c = new Heads(); return later();")]
    [InlineData("Early(); if (c is Heads) return 0; int Early() => @c; return 0;")]
    [InlineData("try { if (c is Heads) throw new FormatException(); } catch { } return @c;")]
    [InlineData(
        "if (c is Heads) return 0; try { try { return 1; } finally { _ = @c; } } catch when (Help.Toss(c = new Heads())) { return 0; }"
    )]
    [InlineData("try { if (c is Heads) return 0; } finally { c = new Heads(); } return @c;")]
    [InlineData("if (bet.Open is Heads) return 0; Help.Toss(bet); return @bet.Open;")]
    [InlineData("if (bet.Computed is Heads) return 0; return @bet.Computed;")]
    [InlineData("if (bet.Virtual is Heads) return 0; return @bet.Virtual;")]
    [InlineData("if (bet.Side is Heads) return 0; bet = bet with { Side = c }; return @bet.Side;")]
    [InlineData(
        "if (bet is { Open: Heads }) return 0; Help.Toss(bet); return bet [|switch|] { { Open: Tails } => 1 };"
    )]
    [InlineData("if (purse.Top is Heads) return 0; purse.Shake(); return @purse.Top;")]
    [InlineData("if (purse.Top is Heads) return 0; purse.Top = c; return @purse.Top;")]
    [InlineData(
        "object boxed = purse; if (boxed is not Purse { Top: Tails }) return 0; Help.Toss(boxed); return boxed [|switch|] { Purse { Top: Tails } => 1, not Purse => 0 };"
    )]
    [InlineData("if (c is Heads) return 0; return (Help.Toss(c = new Heads()), c) [|switch|] { (_, Tails) => 1 };")]
    [InlineData("if (captured is Heads) return 0; Help.Toss(this); return @captured;")]
    public async Task Nothing_is_ruled_out_where_a_write_or_another_path_may_come_between(string body)
    {
        var reports = await Verify.WarningsAsync(Method(body), "PAT001; CS8509");

        Assert.Contains("Heads", reports[0].GetMessage(null));
    }

    [Fact]
    public Task A_test_of_a_readonly_field_rules_nothing_out_in_a_constructor_that_sets_it_again() =>
        Verify.ReportsAsync(
            new Build(
                "class C { readonly Coin f; C(Coin c) { f = c; if (f is Heads) return; f = new Heads(); _ = f [|switch|] { Tails => 1 }; } }",
                Model.Source
            ),
            "PAT001 'Heads'; CS8509"
        );

    [Fact]
    public async Task A_case_that_earlier_code_mentions_does_not_count_as_named_by_the_switch()
    {
        await Verify.ReportsAsync(
            Method(
                    "if (bet.Signal is Light.Go or Light.Wait) { [|switch|] (bet.Signal) { case Light.Go: return 1; } } return 2;"
                )
                .Knowing(""),
            "PAT002 'Light.Wait'; PAT012 'Light.Wait'"
        );
        await Verify.ReportsAsync(
            Method(
                    "if (bet.Signal == Light.Go) return 0; [|switch|] (bet) { case { Side: Heads }: return 1; } return 2;"
                )
                .Knowing(""),
            "PAT002 '{ Side: Tails }'; PAT012 '{ Side: Tails }'"
        );
    }

    [Fact]
    public async Task MemberNotNullWhen_holds_within_a_switch()
    {
        var library = new Build(
            "public class Outcome { [MemberNotNullWhen(false, nameof(Fault))] public bool IsOk => Fault is null; public Coin? Fault { get; init; } }",
            Model.Source
        )
        {
            Name = "Library",
        };
        foreach (var reference in library.EachFormOfReference())
        {
            await Verify.ReportsAsync(Use("{ IsOk: true }"), "");
            await Verify.ReportsAsync(Use("{ IsOk: false }"), "PAT001 '{ IsOk: true, Fault: null }'; CS8509");

            Build Use(string first) =>
                new(
                    $"class C {{ int M(Outcome o) => o [|switch|] {{ {first} => 0, {{ Fault: Heads or Tails }} => 1 }}; }}"
                )
                {
                    References = [reference],
                };
        }
    }

    [Fact]
    public void The_work_for_each_switch_does_not_grow_with_its_method()
    {
        var stepsInLongMethod = StepsOfLastSwitch(statements: 5000);
        Assert.Equal(StepsOfLastSwitch(statements: 2500), stepsInLongMethod);
        Assert.InRange(stepsInLongMethod, 1, 5000);

        static long StepsOfLastSwitch(int statements)
        {
            var body = string.Concat(
                Enumerable.Range(1, statements).Select(i => i % 25 == 0 ? "_ = @c;" : "if (c is Heads && b) return 0;")
            );
            var compilation = Method(body + "return 0;").WithoutMarkup().Compile();
            var model = compilation.GetSemanticModel(compilation.SyntaxTrees[0]);
            var node = compilation.SyntaxTrees[0].GetRoot().DescendantNodes().OfType<SwitchExpressionSyntax>().Last();
            var budget = new WorkBudget(WorkBudget.DefaultLimit);
            EarlierCode.ReadFacts(
                Match.Read(node, model, new(WorkBudget.DefaultLimit), default),
                model,
                budget,
                default
            );
            return budget.Spent;
        }
    }

    private static Build Method(string body) =>
        new(
            $"class Use(Coin captured) {{ readonly Coin fixedSide = new Heads(); int M(Coin c, bool b, Bet bet, Purse purse) {{ {Regex.Replace(body, @"@([\w.]+)", "$1 [|switch|] { Tails => 1 }")} }} }} {Types}",
            Model.Source
        );
}
