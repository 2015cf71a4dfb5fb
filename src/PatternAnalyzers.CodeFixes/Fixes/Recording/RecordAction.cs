using Microsoft.CodeAnalysis.CodeActions;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// The last action for PAT003 and PAT012, which writes into <c>KnownCases.txt</c> that the reported cases are left out
/// on purpose. The diagnostic carries the lines to write. No source file is edited.
/// </summary>
/// <example>
/// <code>
/// # Before, when Orders.HasLeft gets PAT012 for State.Returned
/// version 2
///
/// # After
/// version 2
///
/// Orders.HasLeft skips State.Returned
/// </code>
/// </example>
internal static class RecordAction
{
    /// <summary>The action's equivalence key.</summary>
    public const string Key = "RecordKnownCases";

    /// <summary>
    /// Whether the diagnostic carries lines, and its project has a <c>KnownCases.txt</c> that can be edited.
    /// </summary>
    public static bool CanRecord(DiagnosticInProject report) =>
        KnownCaseEntry.CarriedBy(report.Diagnostic).Any()
        && KnownCasesDocuments.FindPathToRecordInto(report.Project) is not null;

    /// <summary>
    /// Returns the action that records a diagnostic, with the priority that puts it last in the menu. Returns null if
    /// the diagnostic cannot be recorded.
    /// </summary>
    public static CodeAction? TryCreate(Document document, Diagnostic diagnostic)
    {
        var report = new DiagnosticInProject(document.Project, diagnostic);
        if (!CanRecord(report))
            return null;
        return PrioritizedActions.Create(
            CreateTitle([.. KnownCaseEntry.CarriedBy(diagnostic).Select(entry => entry.Line)]),
            cancellation => RecordAsync(document.Project.Solution, [report], cancellation),
            Key,
            Priority.Lowest
        );
    }

    /// <summary>
    /// Adds the lines of those reports that can be recorded. It also removes lines that are no longer needed, such as a
    /// renamed member's.
    /// </summary>
    public static async Task<Solution> RecordAsync(
        Solution solution,
        IEnumerable<DiagnosticInProject> reports,
        CancellationToken cancellation
    )
    {
        var edited = solution;
        var reportsByPath = reports
            .Where(CanRecord)
            .GroupBy(report => KnownCasesDocuments.FindPathToRecordInto(report.Project));
        foreach (var reportsForFile in reportsByPath)
        {
            var file = new KnownCasesDocuments(solution, reportsForFile.Key);
            var entries = reportsForFile.SelectMany(report => KnownCaseEntry.CarriedBy(report.Diagnostic)).ToList();

            // Checking every line analyses the whole solution, which is too slow for an editor. There, only the lines
            // about the types that get new lines are checked.
            var recordedTypes = new HashSet<string>(entries.Select(entry => entry.Line.TypeName));
            bool ShouldCheck(KnownCasesLine line) => DotnetFormat.IsHost || recordedTypes.Contains(line.TypeName);
            var unneeded = await file.FindUnneededLinesAsync(ShouldCheck, cancellation).ConfigureAwait(false);
            unneeded.ExceptWith(entries.Select(entry => entry.Line));

            var text = await file.GetTextAsync(cancellation).ConfigureAwait(false);
            edited = file.WithText(edited, KnownCasesEditor.Edit(text, entries, unneeded));
        }

        return edited;
    }

    /// <summary>Returns a title such as "Record in KnownCases.txt that this member skips 2 cases".</summary>
    private static string CreateTitle(List<KnownCasesLine> lines)
    {
        var caseLines = lines.FindAll(line => line.Kind != LineKind.Partial);
        var statements = new List<string>();
        if (caseLines.Count < lines.Count)
            statements.Add("this member handles only part of the cases");
        if (caseLines.Count > 0)
        {
            // The first format has no "skips" lines. Its lines name just a case, and hold for every switch.
            var isAboutMember = caseLines[0].Kind == LineKind.Skips;
            var firstCase = isAboutMember ? caseLines[0].SkippedCase : caseLines[0].Text;
            var cases = caseLines.Count == 1 ? $"'{firstCase}'" : ProposedAction.FormatCount(caseLines.Count, "case");
            statements.Add(isAboutMember ? $"this member skips {cases}" : $"every switch may skip {cases}");
        }

        return $"Record in {KnownCasesFile.Name} that {string.Join(", and ", statements)}";
    }
}
