using System.Text.RegularExpressions;

namespace PatternAnalyzers.Benchmarks;

/// <summary>What whole compiler processes cost without the package, with one that does nothing, and with it.</summary>
internal static class BuildBenchmarks
{
    private const int RunsOfSeries = 7;
    private const int RunsOfProject = 5;

    public static void HardSwitches(IEnumerable<string> names, int count = RunsOfSeries) =>
        InNewFolder(folder =>
        {
            var idle = Compiler.BuildIdlePackage(folder);
            string[] common = ["Series.cs", .. Compiler.DebugBuildIn(folder)];
            Console.WriteLine("| series | other analyzers | reported | CPU without, s | idle, ratio | ours, ratio |");
            foreach (var name in names)
            {
                File.WriteAllText(Path.Combine(folder, "Series.cs"), Series.Named(name).ToCSharp());
                foreach (var (label, others) in new[] { ("none", []), ("the SDK's", Compiler.SdkAnalyzers) })
                {
                    var runs = new Comparison(folder, [.. common, .. others], idle, count);
                    var (without, floor, with) = runs.MediansOf(run => run.CpuSeconds);
                    Console.WriteLine(
                        $"| {name} | {label} | {runs.Reported} | {without:F2} | {floor / without:F2} | {with / without:F2} |"
                    );
                }
            }
        });

    public static void Project(string folder, string responseFile, int count = RunsOfProject) =>
        InNewFolder(scratch => Measure(folder, [$"@{responseFile}"], Compiler.BuildIdlePackage(scratch), count));

    public static void OrdinarySwitches() =>
        InNewFolder(folder =>
            Measure(
                folder,
                OrdinaryProject.WriteTo(folder, switches: 400),
                Compiler.BuildIdlePackage(folder),
                RunsOfProject
            )
        );

    // On one thread, the allocation repeats within 1%.
    private static void Measure(string folder, string[] arguments, string idle, int count)
    {
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", typeof(StartupHook).Assembly.Location);
        var runs = new Comparison(folder, [.. arguments, "/parallel-"], idle, count);
        Console.WriteLine($"Reported: {runs.Reported}\n| | without | an idle package adds | ours adds |");
        Print("MB allocated", runs.MediansOf(run => StartupHook.MegabytesIn(run.Output)));
        Print("CPU seconds", runs.MediansOf(run => run.CpuSeconds));

        static void Print(string label, (double Without, double Idle, double With) cost) =>
            Console.WriteLine(
                $"| {label} | {cost.Without:N1} | {cost.Idle / cost.Without - 1:0.0%} | {cost.With / cost.Without - 1:0.0%} |"
            );
    }

    private static void InNewFolder(Action<string> work)
    {
        var folder = Directory.CreateTempSubdirectory();
        work(folder.FullName);
        folder.Delete(recursive: true);
    }

    /// <summary>The three kinds of run take turns, so that a slow spell of the machine falls on each alike.</summary>
    private sealed class Comparison(string folder, string[] arguments, string idle, int count)
    {
        private readonly List<(Child Without, Child Idle, Child With)> runs =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    (
                        Compiler.Run(folder, arguments),
                        Compiler.Run(folder, [.. arguments, idle]),
                        Compiler.Run(folder, [.. arguments, .. Compiler.Package])
                    )
                ),
        ];

        public string Reported =>
            string.Join(
                ", ",
                Regex
                    .Matches(runs[0].With.Output, @"(?:warning|error) ((?:PAT|CS|AD)\d+)")
                    .Select(match => match.Groups[1].Value)
                    .Distinct()
            );

        public (double Without, double Idle, double With) MediansOf(Func<Child, double> cost) =>
            (
                Child.Median(runs.Select(run => cost(run.Without))),
                Child.Median(runs.Select(run => cost(run.Idle))),
                Child.Median(runs.Select(run => cost(run.With)))
            );
    }
}
