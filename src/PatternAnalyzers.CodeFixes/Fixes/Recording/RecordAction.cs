using Microsoft.CodeAnalysis.CodeActions;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>The action that writes a report's lines into <c>KnownCases.txt</c>. It edits no source file.</summary>
internal static class RecordAction
{
    public const string Key = "RecordKnownCases";

    public static bool CanRecord(DiagnosticInProject report) =>
        KnownCaseEntry.CarriedBy(report.Diagnostic).Any()
        && KnownCasesDocuments.RecordedInto(report.Project) is not null;

    public static CodeAction ActionFor(DiagnosticInProject report) =>
        CodeAction.Create(
            TitleOf([.. KnownCaseEntry.CarriedBy(report.Diagnostic).Select(entry => entry.Line)]),
            cancellation => RecordAsync(report.Project.Solution, [report], cancellation),
            Key
        );

    /// <summary>
    /// Adds the lines of some reports, and removes lines that are no longer needed, such as a renamed member's.
    /// </summary>
    public static async Task<Solution> RecordAsync(
        Solution solution,
        IEnumerable<DiagnosticInProject> reports,
        CancellationToken cancellation
    )
    {
        var edited = solution;
        foreach (
            var ofFile in reports.Where(CanRecord).GroupBy(report => KnownCasesDocuments.RecordedInto(report.Project))
        )
        {
            var file = new KnownCasesDocuments(solution, ofFile.Key);
            var entries = ofFile.SelectMany(report => KnownCaseEntry.CarriedBy(report.Diagnostic)).ToList();

            // Looking at every line analyses the whole solution, which is too slow for a lightbulb.
            var recordedTypes = new HashSet<string>(entries.Select(entry => entry.Line.TypeName));
            var unneeded = await file.UnneededLinesAsync(
                    line => DotnetFormat.IsHost || recordedTypes.Contains(line.TypeName),
                    cancellation
                )
                .ConfigureAwait(false);
            unneeded.ExceptWith(entries.Select(entry => entry.Line));
            var text = await file.TextAsync(cancellation).ConfigureAwait(false);
            edited = file.WithText(edited, KnownCasesEditor.Edit(text, entries, unneeded));
        }

        return edited;
    }

    private static string TitleOf(List<KnownCasesLine> lines)
    {
        var cases = lines.FindAll(line => line.Kind != LineKind.Partial);
        var parts = new List<string>();
        if (cases.Count < lines.Count)
            parts.Add("this member handles only part of the cases");
        if (cases.Count > 0)
        {
            var (who, first) =
                cases[0].Kind == LineKind.Skips
                    ? ("this member skips", cases[0].SkippedCase)
                    : ("every switch may skip", cases[0].Text);
            var which = cases.Count == 1 ? $"'{first}'" : ProposedAction.Counted(cases.Count, "case");
            parts.Add($"{who} {which}");
        }

        return $"Record in {KnownCasesFile.Name} that {string.Join(", and ", parts)}";
    }
}
