using System.Reflection;
using System.Text.RegularExpressions;
using PatternAnalyzers.Core;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Benchmarks;

/// <summary>The SDK's compiler with the analyzers in it.</summary>
internal static class BuildBenchmarks
{
    private const int Runs = 3;

    private static readonly string CompilerFolder = typeof(BuildBenchmarks)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == "CompilerFolder")
        .Value;

    private static readonly string[] Analyzers =
    [
        $"/analyzer:{typeof(Verdict).Assembly.Location}",
        $"/analyzer:{typeof(SwitchAnalyzer).Assembly.Location}",
    ];

    public static void HardSwitches()
    {
        var folder = Directory.CreateTempSubdirectory();
        var references = new[] { "System.Private.CoreLib", "System.Runtime", "System.Collections" }.Select(name =>
            $"/r:{Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location), name)}.dll"
        );
        string[] common = ["/target:library", "/nullable:enable", "Series.cs", .. references];
        var sdkAnalyzers = Directory
            .GetFiles(Path.Combine(CompilerFolder, "../../Sdks/Microsoft.NET.Sdk/analyzers"), "*NetAnalyzers.dll")
            .Select(path => $"/analyzer:{path}");
        Console.WriteLine("| series | other analyzers | reported | CPU without, s | CPU with, s | ratio |");
        foreach (var name in new[] { "I1000", "S40", "S160", "T40", "V20" })
        {
            File.WriteAllText(Path.Combine(folder.FullName, "Series.cs"), Series.Named(name).ToCSharp());
            Console.WriteLine($"| {name} | none | {Compare(folder.FullName, common)} |");
            Console.WriteLine($"| {name} | the SDK's | {Compare(folder.FullName, [.. common, .. sdkAnalyzers])} |");
        }

        folder.Delete(recursive: true);
    }

    /// <summary>What a whole compiler process allocates and spends, on one thread, without the package and with it.</summary>
    public static void Project(string folder, string responseFile)
    {
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", typeof(StartupHook).Assembly.Location);
        var (without, with) = (
            Compile(folder, [$"@{responseFile}", "/parallel-"]),
            Compile(folder, [$"@{responseFile}", "/parallel-", .. Analyzers])
        );
        var (before, after) = (StartupHook.MegabytesIn(without.Output), StartupHook.MegabytesIn(with.Output));
        Console.WriteLine("| MB without | MB with | more | CPU without, s | CPU with, s |");
        Console.WriteLine(
            $"| {before:N0} | {after:N0} | {after / before - 1:P1} | {without.CpuSeconds:F1} | {with.CpuSeconds:F1} |"
        );
    }

    private static string Compare(string folder, string[] arguments)
    {
        var runs = Enumerable
            .Range(0, Runs)
            .Select(_ => (Without: Compile(folder, arguments), With: Compile(folder, [.. arguments, .. Analyzers])))
            .ToList();
        var without = Child.Median(runs.Select(run => run.Without.CpuSeconds));
        var with = Child.Median(runs.Select(run => run.With.CpuSeconds));
        var reported = Regex
            .Matches(runs[0].With.Output, @"(?:warning|error) ((?:PAT|CS|AD)\d+)")
            .Select(match => match.Groups[1].Value)
            .Distinct();
        return $"{string.Join(", ", reported)} | {without:F2} | {with:F2} | {with / without:F2}";
    }

    private static Child Compile(string folder, string[] arguments) =>
        Child.Run("dotnet", [Path.Combine(CompilerFolder, "csc.dll"), "/noconfig", .. arguments], folder);
}
