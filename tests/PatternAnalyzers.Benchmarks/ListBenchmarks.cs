using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Benchmarks;

/// <summary>What it costs to look at every member for lists of cases.</summary>
internal static class ListBenchmarks
{
    private const int MembersInAType = 20;

    public static async Task ScaleAsync()
    {
        Console.WriteLine("| members | lists reported | ms | MB allocated |");
        for (var warmUp = 0; warmUp < 10; warmUp++)
            Analyse(members: 2000);
        foreach (var members in new[] { 2000, 20000 })
        {
            // A pause lets the runtime finish optimising what has been warmed up.
            await Task.Delay(TimeSpan.FromSeconds(1));
            var runs = Enumerable.Range(0, 7).Select(_ => Analyse(members)).ToList();
            Console.WriteLine(
                $"| {members} | {runs[0].Lists} | {Child.Median(runs.Select(run => run.Milliseconds)):F1} | {Child.Median(runs.Select(run => run.Megabytes)):F2} |"
            );
        }
    }

    private static (int Lists, double Milliseconds, double Megabytes) Analyse(int members)
    {
        var compilation = Compilations.Of(Enumerable.Range(0, members / MembersInAType).Select(Source));

        // The compiler has bound the declarations before any analyzer runs.
        _ = compilation.GetDeclarationDiagnostics();
        var files = compilation
            .SyntaxTrees.Select(tree =>
                (
                    Model: compilation.GetSemanticModel(tree),
                    Methods: tree.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>().ToList()
                )
            )
            .ToList();
        var options = new AnalyzerOptions([TextFile.KnownCases("version 2")]);
        GC.Collect();
        var (clock, allocated) = (Stopwatch.StartNew(), GC.GetAllocatedBytesForCurrentThread());
        var lists = files.Sum(file =>
            file.Methods.Sum(method =>
                CaseLists.FindIncomplete(method, ListContext.For(file.Model, options, default)).Count()
            )
        );
        return (lists, clock.Elapsed.TotalMilliseconds, (GC.GetAllocatedBytesForCurrentThread() - allocated) / 1e6);
    }

    /// <summary>A type with one method that makes five of six jobs, and others that have a few names and are no lists.</summary>
    private static string Source(int number)
    {
        var jobs = Enumerable.Range(0, 6).Select(i => $"class Job{i} : IJob;");
        var others = Enumerable
            .Range(1, MembersInAType - 1)
            .Select(i =>
                $"int M{i}(object value, string text) => value is Job{i % 6} ? text.Length + int.MaxValue : new System.Random().Next();"
            );
        return $$"""
            namespace Area{{number}};
            interface IJob;
            {{string.Concat(jobs)}}
            class Use
            {
                IJob[] All() => [new Job0(), new Job1(), new Job2(), new Job3(), new Job4()];
                {{string.Join('\n', others)}}
            }
            """;
    }
}
