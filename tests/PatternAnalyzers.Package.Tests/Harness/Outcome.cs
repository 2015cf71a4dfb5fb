using System.Globalization;
using System.Text.RegularExpressions;

namespace PatternAnalyzers.Package.Tests.Harness;

/// <summary>A diagnostic that a build printed, with the text of the line that it points at.</summary>
internal sealed record Report(string Id, string Message, string File, string Line);

/// <summary>How a command ended.</summary>
internal sealed partial record Outcome(string Command, int ExitCode, string Output)
{
    /// <summary>Read when the command ends, since a test may go on to edit the lines. Ordered by ID.</summary>
    public IReadOnlyList<Report> Reports { get; } =
    [
        .. PrintedDiagnostic()
            .Matches(Output)
            .DistinctBy(match => match.Value)
            .Select(Read)
            .OrderBy(report => report.Id, StringComparer.Ordinal),
    ];

    public IEnumerable<string> Ids => Reports.Select(report => report.Id);

    public Report Only(string id) => Assert.Single(Reports, report => report.Id == id);

    public Outcome Succeeds() => Expect(ExitCode == 0, "succeed");

    public Outcome Fails() => Expect(ExitCode != 0, "fail");

    public Outcome IsClean() => Expect(ExitCode == 0 && Reports.Count == 0, "succeed with no warning");

    private Outcome Expect(bool holds, string expectation)
    {
        Assert.True(holds, $"'{Command}' should {expectation}, but it ended with {ExitCode} after:\n{Output}");
        return this;
    }

    private static Report Read(Match match)
    {
        var file = match.Groups["file"].Value;
        var line =
            match.Groups["line"] is { Success: true, Value: var number } && File.Exists(file)
                ? File.ReadAllLines(file)[int.Parse(number, CultureInfo.InvariantCulture) - 1].Trim()
                : null;
        return new(match.Groups["id"].Value, match.Groups["message"].Value, Path.GetFileName(file), line);
    }

    [GeneratedRegex(
        @"^ *(?<file>.+?)(\((?<line>\d+)[\d,]*\))? ?: (warning|error) (?<id>\w+): (?<message>.*?)( \[[^\[\n]+proj\])?$",
        RegexOptions.Multiline
    )]
    private static partial Regex PrintedDiagnostic();
}
