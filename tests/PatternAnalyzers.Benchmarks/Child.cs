using System.Globalization;

namespace PatternAnalyzers.Benchmarks;

/// <summary>A finished child process. CPU time is read from /proc, so this runs on Linux only.</summary>
internal sealed record Child(string Output, double CpuSeconds, bool TimedOut)
{
    public static Child Run(string program, IEnumerable<string> arguments, string folder, int seconds = 900)
    {
        var before = CpuOfChildren();
        var command = new Command(program, [.. arguments], folder)
        {
            // Lets a stable rustc time its passes.
            Variables = new Dictionary<string, string> { ["RUSTC_BOOTSTRAP"] = "1" },
        };
        var (exitCode, output) = command.Run(TimeSpan.FromSeconds(seconds));
        return new(output, CpuOfChildren() - before, exitCode is null);
    }

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    private static double CpuOfChildren()
    {
        const double ticksPerSecond = 100;
        var fields = File.ReadAllText("/proc/self/stat").Split(") ")[^1].Split(' ');
        return fields[13..15].Sum(field => long.Parse(field, CultureInfo.InvariantCulture)) / ticksPerSecond;
    }
}
