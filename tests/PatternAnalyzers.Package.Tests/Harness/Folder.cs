using System.Diagnostics;

namespace PatternAnalyzers.Package.Tests.Harness;

/// <summary>A temporary folder in which to write files and run commands.</summary>
internal sealed record Folder(string FullName, IReadOnlyDictionary<string, string> Variables)
{
    public static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(5);

    // The test run inherits settings of the build that started it, and of a git hook if there is one.
    private static readonly string[] InheritedPrefixes = ["MSBUILD", "NUGET_", "GIT_"];

    public string this[string relative] => Path.GetFullPath(relative, FullName);

    public Folder Subfolder(string name) => this with { FullName = Directory.CreateDirectory(this[name]).FullName };

    public Folder With(string variable, string value) =>
        this with
        {
            Variables = new Dictionary<string, string>(Variables) { [variable] = value },
        };

    public string Read(string file) => File.ReadAllText(this[file]);

    public void Write(string file, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[file]));
        File.WriteAllText(this[file], text);
    }

    /// <summary>Writes a solution of the projects in these subfolders.</summary>
    public void WriteSolution(params string[] projects) =>
        Write(
            "All.slnx",
            $"<Solution>{string.Concat(projects.Select(name => $"<Project Path='{name}/{name}.csproj' />"))}</Solution>"
        );

    public Outcome Dotnet(params string[] arguments) => Run("dotnet", arguments);

    public void Git(params string[] arguments) => Run("git", arguments).Succeeds();

    /// <summary>The caller must end the process.</summary>
    public Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = FullName,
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

    private static bool IsInherited(string variable) =>
        InheritedPrefixes.Any(prefix => variable.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));

    private Outcome Run(string program, string[] arguments)
    {
        var command = string.Join(' ', [program, .. arguments]);
        using var process = Start(program, arguments);
        process.StandardInput.Close();
        var output = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!Task.WhenAll(output, process.WaitForExitAsync()).Wait(TimeLimit))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"'{command}' did not end within {TimeLimit}.");
        }

        return new(command, process.ExitCode, string.Concat(output.Result).ReplaceLineEndings("\n"));
    }
}
