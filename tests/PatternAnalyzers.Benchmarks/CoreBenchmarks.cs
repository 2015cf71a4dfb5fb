using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Benchmarks;

/// <summary>The core on the paper's series: verdict, dead arms, and as many witnesses as a message needs.</summary>
[MemoryDiagnoser]
public class CoreBenchmarks
{
    private PatternMatrix matrix;

    [Params("I10000", "S160", "T200", "V20")]
    public string Name { get; set; }

    public static void CompareWithPeers()
    {
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(5).WithIterationCount(10);
        var summary = BenchmarkRunner.Run<CoreBenchmarks>(
            DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Path.GetTempPath())
        );
        Console.WriteLine("| series | core, ms | rustc, ms | ocamlc, ms | times faster than the faster |");
        foreach (var report in summary.Reports)
        {
            var name = (string)report.BenchmarkCase.Parameters["Name"];
            var ours = report.ResultStatistics.Median / 1e6;
            var (rust, ocaml) = (Peers.Rust(Series.Named(name)), Peers.OCaml(Series.Named(name)));
            Console.WriteLine($"| {name} | {ours:F2} | {rust:F1} | {ocaml:F1} | {Math.Min(rust, ocaml) / ours:F1} |");
        }
    }

    /// <summary>The time to give up. It is the first thing that a process does, so it includes compiling our own code.</summary>
    public static void Limit()
    {
        var hard = Series.ThreeSat(variables: 150, seed: 1).ToMatrix();
        var clock = Stopwatch.StartNew();
        try
        {
            Console.WriteLine($"Decided: gap = {Verdict.Of(hard, new(WorkBudget.DefaultLimit)).HasGap}");
        }
        catch (WorkLimitException)
        {
            Console.WriteLine(
                $"Gave up after {clock.ElapsedMilliseconds} ms; the process peaked at {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB"
            );
        }
    }

    [GlobalSetup]
    public void Setup() => matrix = Series.Named(Name).ToMatrix();

    [Benchmark]
    public int Check()
    {
        var budget = new WorkBudget(WorkBudget.DefaultLimit);
        var verdict = Verdict.Of(matrix, budget);
        return verdict.DeadArms.Count + verdict.FindWitnesses(budget).Take(6).Count();
    }
}
