using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Benchmarks;

/// <summary>The analysis inside this process, as in an editor.</summary>
internal static class HostBenchmarks
{
    private const int CasesPerBase = 9;

    public static async Task ScaleAsync()
    {
        Console.WriteLine("| types | switches | ms | MB allocated |");
        for (var warmUp = 0; warmUp < 10; warmUp++)
            Analyse(Project(500, 500));
        foreach (var (types, switches) in new[] { (500, 500), (500, 5000), (5000, 500) })
        {
            // A pause lets the runtime finish optimising what has been warmed up.
            await Task.Delay(TimeSpan.FromSeconds(1));
            var runs = Enumerable.Range(0, 7).Select(_ => Analyse(Project(types, switches))).ToList();
            Console.WriteLine(
                $"| {types} | {switches} | {Child.Median(runs.Select(run => run.Milliseconds)):F1} | {Child.Median(runs.Select(run => run.Megabytes)):F1} |"
            );
        }
    }

    public static async Task EditAsync()
    {
        const int edits = 300;
        var compilation = Project(types: 5000, switches: 5);
        DiagnosticAnalyzer[] analyzers =
        [
            new SwitchAnalyzer(),
            new MappedSwitchAnalyzer(),
            new ForeignCaseAnalyzer(),
            new OptionsAnalyzer(),
            new CompleteSwitchSuppressor(),
            new ClosedAttributeSuppressor(),
            new NamedCaseLabelSuppressor(),
        ];
        var options = new AnalyzerOptions([TextFile.KnownCases("version 2")]);
        var times = new List<(double Compiler, double Ours)>();
        for (var edit = 0; edit < edits; edit++)
        {
            var before = compilation.SyntaxTrees[^1];
            var after = before.WithChangedText(before.GetText().Replace(0, 0, " "));
            compilation = compilation.ReplaceSyntaxTree(before, after);
            var host = compilation.WithAnalyzers(
                [.. analyzers],
                new CompilationWithAnalyzersOptions(
                    options,
                    null,
                    concurrentAnalysis: false,
                    logAnalyzerExecutionTime: true
                )
            );
            var model = host.Compilation.GetSemanticModel(after);
            var clock = Stopwatch.StartNew();
            _ = model.GetDiagnostics();
            var compiler = clock.Elapsed.TotalMilliseconds;
            var result = await host.GetAnalysisResultAsync(model, null, CancellationToken.None);
            times.Add(
                (
                    compiler,
                    result.AnalyzerTelemetryInfo.Values.Sum(telemetry => telemetry.ExecutionTime.TotalMilliseconds)
                )
            );
        }

        var warm = times[(edits / 2)..];
        var (theirs, ours) = (
            Child.Median(warm.Select(time => time.Compiler)),
            Child.Median(warm.Select(time => time.Ours))
        );
        Console.WriteLine($"compiler {theirs:F2} ms, ours {ours:F2} ms, ratio {ours / theirs:F2}");
    }

    /// <summary>Measures the analysis alone: the methods are bound before, as the compiler has them bound.</summary>
    private static (double Milliseconds, double Megabytes) Analyse(CSharpCompilation compilation)
    {
        var tree = compilation.SyntaxTrees[^1];
        var model = compilation.GetSemanticModel(tree);
        var nodes = tree.GetRoot().DescendantNodes().OfType<SwitchExpressionSyntax>().ToList();
        nodes.ForEach(node => model.GetOperation(node));
        var options = new AnalyzerOptions([]);
        GC.Collect();
        var (clock, allocated) = (Stopwatch.StartNew(), GC.GetAllocatedBytesForCurrentThread());
        var state = SwitchReportCache.For(compilation);
        nodes.ForEach(node => state.GetReport(state.CreateContext(node, model, options, default)));
        return (clock.Elapsed.TotalMilliseconds, (GC.GetAllocatedBytesForCurrentThread() - allocated) / 1e6);
    }

    /// <summary>One file for each type, in hierarchies of ten, and a last file of switches, of which one in five has a gap.</summary>
    private static CSharpCompilation Project(int types, int switches)
    {
        var bases = types / (CasesPerBase + 1);
        var declarations = Enumerable
            .Range(0, bases)
            .SelectMany(b =>
                Enumerable
                    .Range(0, CasesPerBase)
                    .Select(c => $"namespace App; public sealed record Case{b}_{c}(int Value) : Base{b};")
                    .Prepend($"namespace App; public abstract record Base{b};")
            );
        var methods = Enumerable
            .Range(0, switches)
            .Select(i =>
            {
                var arms = Enumerable
                    .Range(0, CasesPerBase - (i % 5 == 0 ? 1 : 0))
                    .Select(c => $"Case{i % bases}_{c} c => c.Value + {c},");
                return $"static int M{i}(Base{i % bases} value) => value switch {{ {string.Join(" ", arms)} }};";
            });
        return Compilations.Of(
            declarations.Append($"namespace App; static class Use {{ {string.Join("\n", methods)} }}")
        );
    }
}
