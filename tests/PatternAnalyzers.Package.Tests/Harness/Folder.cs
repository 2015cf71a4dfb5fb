using System.Diagnostics;

namespace PatternAnalyzers.Package.Tests.Harness;

/// <summary>A temporary folder in which to write files and run commands.</summary>
internal sealed record Folder(string FullName, IReadOnlyDictionary<string, string> Variables)
{
    public static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(5);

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
    public Process Start(string program, params string[] arguments) => Command(program, arguments).Start();

    private Command Command(string program, string[] arguments) =>
        new(program, arguments, FullName) { Variables = Variables };

    private Outcome Run(string program, string[] arguments)
    {
        var command = Command(program, arguments);
        return command.Run(TimeLimit) is ({ } exitCode, var output)
            ? new(command.ToString(), exitCode, output)
            : throw new TimeoutException($"'{command}' did not end within {TimeLimit}.");
    }
}
