using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Core.Tests;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Analyzers.Tests.Robustness;

public class HardInputTests
{
    private static readonly AnalyzerOptions NoOptions = new([]);

    [Theory]
    [InlineData("I300", "")]
    [InlineData("S160", "PAT001")]
    [InlineData("T20", "")]
    [InlineData("V12", "PAT001")]
    public void The_hard_series_of_Marangets_paper_stay_within_the_work_limit(string name, string expected) =>
        Assert.Equal(expected, Report(new(Series.Named(name).ToCSharp())));

    [Fact]
    public Task Past_the_work_limit_the_compilers_warning_stays()
    {
        var code = Series.ThreeSat(14, seed: 3).ToCSharp().Replace("switch", "[|switch|]");
        return Verify.ReportsAsync(new(code) { Options = "work_limit = 3000" }, "PAT009; CS8509", ignoring: "CS8510");
    }

    [Fact]
    public void An_or_of_ten_thousand_constants_is_checked() =>
        Assert.Equal(
            "PAT006",
            Report(
                Build.Of(
                    "int n",
                    $"n switch {{ {string.Join(" or ", Enumerable.Range(0, 10_000))} or 7 => 0, _ => 1 }}"
                )
            )
        );

    [Fact]
    public void Ten_times_the_dead_alternatives_allocate_about_ten_times_as_much()
    {
        AllocatedFor(20);
        Assert.InRange((double)AllocatedFor(2000) / AllocatedFor(200), 1, 15);

        static long AllocatedFor(int count)
        {
            var arms = Enumerable.Range(0, count).Select(i => $"{i} or {i} => 0, ");
            var chain = string.Join(" or ", Enumerable.Range(count, count).Select(i => $"{i} or {i}"));
            var (node, model) = FirstSwitch(
                Build.Of("int n", $"n switch {{ {string.Concat(arms)}{chain} => 1, _ => 2 }}")
            );
            model.GetOperation(node);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(2 * count, ReportOn(node, model, default).Diagnostics.Count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void An_enum_of_five_thousand_members_is_checked()
    {
        var members = Enumerable.Range(0, 5000).Select(i => $"M{i}").ToList();
        var arms = string.Join(", ", members.Skip(1).Select(member => $"E.{member} => 0"));
        Assert.Equal(
            "PAT001",
            Report(Build.Of("E e", $"e switch {{ {arms} }}", $"enum E {{ {string.Join(", ", members)} }}"))
        );
    }

    [Theory]
    [InlineData(100, "PAT001")]
    [InlineData(310, "PAT009")]
    public void A_deeply_nested_pattern_gets_a_verdict_or_PAT009_without_overflowing_the_stack(
        int depth,
        string expected
    ) =>
        Assert.Equal(
            expected,
            Report(
                Build.Of(
                    "Vehicle v",
                    $"v switch {{ {string.Concat(Enumerable.Repeat("Truck(", depth))}Bike{string.Concat(Enumerable.Repeat(", _)", depth))} => 0 }}",
                    // The compiler's analysis of null takes a minute at this depth.
                    "#nullable disable"
                )
            )
        );

    [Fact]
    public void Type_equations_whose_solution_doubles_at_each_step_reach_the_work_limit()
    {
        var steps = Enumerable.Range(0, 40).ToList();
        var parameters = string.Join(", ", steps.Select(i => $"Same<T{i + 1}, (T{i}, T{i})> p{i}"));
        var build = Build.Of(
            $"<{string.Join(", ", steps.Append(40).Select(i => $"T{i}"))}>({parameters})",
            $"({string.Join(", ", steps.Select(i => $"p{i}"))}) switch {{ }}",
            "public abstract record Same<A, B>; public sealed record Refl<X> : Same<X, X>;"
        );
        Assert.Equal("PAT009", Report(build));
    }

    [Theory]
    [InlineData("abstract record A : B; abstract record B : A; record C : A;")]
    [InlineData("abstract record A : Missing; record C : A; record D : A, IMissing<C>;")]
    [InlineData("interface A : B { } interface B : A { } class C : A { }")]
    [InlineData("abstract record A; record C : A; record D<T> : A where T : U where U : T;")]
    public Task A_hierarchy_with_errors_makes_no_analyzer_throw(string declarations) =>
        Verify.ReportsAsync(Build.Of("A a", "a switch { C => 0 }", declarations), "", ignoring: ["CS", "PAT"]);

    [Fact]
    public Task A_missing_reference_hides_no_gap()
    {
        var absent = new Build("public interface IMark { } public class Payload { }") { Name = "Absent" }
            .EachFormOfReference()
            .Last();
        var library = new Build(
            "public abstract record A; public sealed record B : A; public sealed record C(Payload P) : A, IMark;"
        )
        {
            Name = "Library",
            References = [absent],
        };
        return Verify.ReportsAsync(
            new Build("class Use { int M(A a) => a [|switch|] { B => 0 }; }")
            {
                References = [library.EachFormOfReference().Last()],
            },
            "PAT001 'C'; CS8509"
        );
    }

    [Fact]
    public void A_cancelled_analysis_caches_no_verdict()
    {
        var (node, model) = FirstSwitch(Build.Of("Coin c", "c switch { Heads or Tails => 0 }"));
        var state = SwitchReportCache.For(model.Compilation);
        Assert.ThrowsAny<OperationCanceledException>(() => ReportOn(node, model, new(canceled: true)));
        Assert.ThrowsAny<OperationCanceledException>(() =>
            state.IsProvenComplete(node, NoOptions, () => model, new(canceled: true))
        );
        Assert.True(state.IsProvenComplete(node, NoOptions, () => model, default));
    }

    [Theory]
    [InlineData("c switch { Heads => 0 }", false)]
    [InlineData("c switch { Heads or Tails => 0 }", true)]
    [InlineData("(c, c) switch { (Heads or Tails, _) => 0 }", true)]
    public void The_suppressor_reuses_the_analyzers_verdict(string code, bool isComplete)
    {
        var (node, model) = FirstSwitch(Build.Of("Coin c", code));
        ReportOn(node, model);
        Assert.Equal(
            isComplete,
            SwitchReportCache
                .For(model.Compilation)
                .IsProvenComplete(node, NoOptions, () => throw new InvalidOperationException(), default)
        );
    }

    [Fact]
    public void The_analyzer_reuses_its_report_on_a_switch_that_the_suppressor_saw_first()
    {
        var (node, model) = FirstSwitch(Build.Of("Coin c", "c switch { Heads => 0 }"));
        Assert.False(SwitchReportCache.For(model.Compilation).IsProvenComplete(node, NoOptions, () => model, default));
        Assert.Same(ReportOn(node, model), ReportOn(node, model));
    }

    [Fact]
    public void No_cache_keeps_a_compilation_alive()
    {
        var (compilation, tree) = AnalyseAndForget();
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
        Assert.False(compilation.IsAlive);
        GC.KeepAlive(tree);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static (WeakReference, SyntaxTree) AnalyseAndForget()
        {
            var (node, model) = FirstSwitch(Build.Of("Coin c, Light l", "(c, l) switch { (Heads, Light.Go) => 0 }"));
            Assert.NotEmpty(ReportOn(node, model).Diagnostics);
            return (new(model.Compilation), model.Compilation.SyntaxTrees.Last());
        }
    }

    private static SwitchReport ReportOn(SyntaxNode node, SemanticModel model, CancellationToken cancellation = default)
    {
        var state = SwitchReportCache.For(model.Compilation);
        return state.GetReport(state.CreateContext(node, model, NoOptions, cancellation));
    }

    private static (SyntaxNode Node, SemanticModel Model) FirstSwitch(Build build)
    {
        var compilation = build.Compile();
        var tree = compilation.SyntaxTrees[0];
        return (
            tree.GetRoot().DescendantNodes().OfType<SwitchExpressionSyntax>().First(),
            compilation.GetSemanticModel(tree)
        );
    }

    // Returns the IDs that the first switch gets. The compiler binds it on a large stack, and the analysis then runs on
    // a small one. Microsoft's harness cannot choose a stack.
    private static string Report(Build build)
    {
        var (node, model) = OnStack(64 << 20, () =>
        {
            var found = FirstSwitch(build);
            _ = found.Model.GetOperation(found.Node);
            return found;
        });
        var report = OnStack(1 << 20, () => ReportOn(node, model));
        return string.Join("; ", report.Diagnostics.Select(diagnostic => diagnostic.Id));
    }

    private static T OnStack<T>(int bytes, Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(task.RunSynchronously, bytes);
        thread.Start();
        thread.Join();
        return task.Result;
    }
}
