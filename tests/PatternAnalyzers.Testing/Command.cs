using System.Diagnostics;

namespace PatternAnalyzers.Testing;

/// <summary>A program to run in a folder.</summary>
public sealed record Command(string Program, IReadOnlyList<string> Arguments, string Folder)
{
    // A test run inherits settings of the build that started it, and of a git hook if there is one.
    private static readonly string[] InheritedPrefixes = ["MSBUILD", "NUGET_", "GIT_"];

    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>The caller must end the process.</summary>
    public Process Start()
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(IsInherited).ToList())
            start.Environment.Remove(name);
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return Process.Start(start);
    }

    /// <summary>The exit code is null if the time ran out.</summary>
    public (int? ExitCode, string Output) Run(TimeSpan limit)
    {
        using var process = Start();
        process.StandardInput.Close();
        var output = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (Task.WhenAll(output, process.WaitForExitAsync()).Wait(limit))
            return (process.ExitCode, string.Concat(output.Result).ReplaceLineEndings("\n"));
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        return (null, "");
    }

    public override string ToString() => string.Join(' ', [Program, .. Arguments]);

    private static bool IsInherited(string variable) =>
        InheritedPrefixes.Any(prefix => variable.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
}
