using System.Runtime.Loader;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Generated.Tests.Checks;
using PatternAnalyzers.Generated.Tests.Flow;
using Xunit.Abstractions;

namespace PatternAnalyzers.Generated.Tests;

/// <summary>Runs generated methods with guards, tests and writes. <see cref="Sample"/> says how to set the number of switches and the seed.</summary>
public sealed class GuardAndEarlierCodeTests(ITestOutputHelper output)
{
    private const int BatchSize = 200;
    private const int Missed = -1;

    [Fact]
    public async Task Nothing_that_throws_is_suppressed_and_no_arm_that_runs_is_dead()
    {
        var findings = await Sample.CheckAsync(defaultSwitches: 2000, BatchSize, CheckAsync);

        output.WriteLine(findings.Counts);
        Assert.False(findings.HasFailures, findings.Failures);
        Assert.InRange(100.0 * findings["proven, with no writes"] / findings["never missed, with no writes"], 50, 100);
        Assert.All(
            ["missed, with writes", "proven, with writes", "arms called dead"],
            kind => Assert.InRange(findings[kind], findings["switches"] / 100, int.MaxValue)
        );
    }

    private static async Task CheckAsync(int seed, Findings findings)
    {
        var random = new Random(seed);
        var switches = new GuardedSwitchWriter(random);
        var methods = new List<(string Source, bool MayWrite)>();
        while (switches.Count < BatchSize)
        {
            var writer = new MethodWriter(random, switches);
            methods.Add((writer.Write($"M{methods.Count}"), writer.MayWrite));
        }

        var source = $"public static class Methods {{\n{string.Concat(methods.Select(method => method.Source))}}}";
        var compilation = Compile(source);
        var taken = Run(source, methods.Count);
        var analysis = new StrictAnalysis(seed, findings);
        var reports = (await analysis.RunAsync(compilation)).ToLookup(report => report.Location.SourceSpan.Start);
        await analysis.RunWithKnownCasesAsync(compilation);
        foreach (
            var (i, method) in (await compilation.SyntaxTrees[1].GetRootAsync())
                .DescendantNodes()
                .OfType<MethodDeclarationSyntax>()
                .Index()
        )
        {
            foreach (
                var node in method
                    .DescendantNodes()
                    .OfType<SwitchExpressionSyntax>()
                    .Where(node => node.Parent is ArgumentSyntax)
            )
            {
                var id = (int)
                    ((LiteralExpressionSyntax)((ArgumentListSyntax)node.Parent.Parent).Arguments[0].Expression)
                        .Token
                        .Value;
                var isProven = !reports[node.SwitchKeyword.SpanStart]
                    .Any(report => !report.IsSuppressed && report.Id is "CS8509" or "CS8846" or "CS8524");
                var dead = node
                    .Arms.Index()
                    .Where(arm => reports[arm.Item.SpanStart].Any(report => report.Id == "PAT005"))
                    .Select(arm => arm.Index)
                    .ToList();
                var (arms, kind) = (taken[id].ToList(), methods[i].MayWrite ? "with writes" : "with no writes");
                findings.Count("switches");
                findings.Count("arms called dead", dead.Count);
                findings.Count(
                    $"{(arms.Count == 0 ? "never reached" : arms.Contains(Missed) ? "missed" : "never missed")}, {kind}"
                );
                findings.Count($"proven, {kind}", isProven && arms.Count > 0 ? 1 : 0);
                if (
                    arms.Contains(Missed)
                    && (isProven || !reports[node.SwitchKeyword.SpanStart].Any(report => report.Id == "PAT001"))
                )
                    findings.Fail("a gap is hidden", seed, $"{node.Parent.Parent}\nin {method}");
                if (arms.Intersect(dead).Any())
                    findings.Fail("an arm that runs is called dead", seed, $"{node.Parent.Parent}\nin {method}");
            }
        }
    }

    private static CSharpCompilation Compile(string source) =>
        Compilations.Of([CSharpSyntaxTree.ParseText(FlowRuntime.Source), CSharpSyntaxTree.ParseText(source)]);

    /// <summary>The arms that each switch took.</summary>
    private static ILookup<int, int> Run(string source, int methodCount)
    {
        var calls = string.Concat(Enumerable.Range(0, methodCount).Select(i => $"OnEveryInput(Methods.M{i});"));
        var compilation = Compile(
            $"{source.Replace(GuardedSwitchWriter.End, $"_ => {Missed}", StringComparison.Ordinal)} public static class All {{ public static object Go() {{ {calls} return Taken; }} }}"
        );
        using var image = new MemoryStream();
        var result = compilation
            .WithOptions(compilation.Options.WithNullableContextOptions(NullableContextOptions.Annotations))
            .Emit(image);
        Assert.True(
            result.Success,
            string.Join("\n", result.Diagnostics.Where(one => one.Severity == DiagnosticSeverity.Error).Take(3))
        );
        image.Position = 0;
        var context = new AssemblyLoadContext(name: null, isCollectible: true);
        var taken =
            (HashSet<(int Switch, int Arm)>)
                context.LoadFromStream(image).GetType("All").GetMethod("Go").Invoke(null, null);
        context.Unload();
        return taken.ToLookup(entry => entry.Switch, entry => entry.Arm);
    }
}
