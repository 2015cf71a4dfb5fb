using System.Diagnostics;
using System.Globalization;

namespace PatternAnalyzers.Benchmarks;

/// <summary>A finished child process. CPU time is read from /proc, so this runs on Linux only.</summary>
internal sealed record Child(string Output, double CpuSeconds, bool TimedOut)
{
    public static Child Run(string program, IEnumerable<string> arguments, string folder, int seconds = 900)
    {
        var before = CpuOfChildren();
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Lets a stable rustc time its passes.
        start.Environment["RUSTC_BOOTSTRAP"] = "1";
        using var process = Process.Start(start);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var timedOut = !process.WaitForExit(TimeSpan.FromSeconds(seconds));
        if (timedOut)
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        return new(output.Result + errors.Result, CpuOfChildren() - before, timedOut);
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
