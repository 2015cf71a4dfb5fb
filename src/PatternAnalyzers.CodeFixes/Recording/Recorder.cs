using Microsoft.CodeAnalysis.CodeActions;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Known;

namespace PatternAnalyzers.CodeFixes.Recording;

/// <summary>The action that writes a report's lines into <c>KnownCases.txt</c>. It edits no source file.</summary>
internal static class Recorder
{
    public const string Key = "RecordKnownCases";

    public static bool CanRecord(Report report) =>
        KnownCaseEntry.In(report.Diagnostic).Any() && FileOf(report.Project) is not null;

    public static CodeAction ActionFor(Report report) =>
        CodeAction.Create(
            TitleOf([.. KnownCaseEntry.In(report.Diagnostic).Select(entry => entry.Line)]),
            cancellation => RecordAsync(report.Project.Solution, [report], cancellation),
            Key
        );

    /// <summary>Each project and target has its own copy of the file, and all of them get the same text.</summary>
    public static async Task<Solution> RecordAsync(
        Solution solution,
        IEnumerable<Report> reports,
        CancellationToken cancellation
    )
    {
        var copies = solution.Projects.SelectMany(project => project.AdditionalDocuments).ToLookup(PathOf);
        foreach (var file in reports.Where(CanRecord).GroupBy(report => PathOf(FileOf(report.Project))))
        {
            var text = KnownCasesEditor.Add(
                await copies[file.Key].First().GetTextAsync(cancellation).ConfigureAwait(false),
                file.SelectMany(report => KnownCaseEntry.In(report.Diagnostic))
            );
            foreach (var copy in copies[file.Key])
                solution = solution.WithAdditionalDocumentText(copy.Id, text);
        }

        return solution;
    }

    private static string? PathOf(TextDocument? file) => file?.FilePath ?? file?.Name;

    private static TextDocument? FileOf(Project project) =>
        project.AdditionalDocuments.LastOrDefault(file => KnownCasesFile.IsAt(PathOf(file)));

    private static string TitleOf(List<KnownCasesLine> lines)
    {
        var cases = lines.FindAll(line => line.Kind == LineKind.Case);
        var which = cases.Count == 1 ? $"'{cases[0].Text}'" : Offer.Counted(cases.Count, "case");
        var everywhere = $"{which} fall through every switch";
        return lines.Count == cases.Count ? $"Let {everywhere} (record in {KnownCasesFile.Name})"
            : cases.Count == 0 ? $"Mark this member as partial (record in {KnownCasesFile.Name})"
            : $"Mark this member as partial, and let {everywhere} (record in {KnownCasesFile.Name})";
    }
}
