using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Fix All for a provider whose reports can be either fixed in the code or recorded. In an editor, the action that the
/// user chose decides which. <c>dotnet format</c> records every report that it can.
/// </summary>
internal static class RecordingFixAll
{
    /// <summary>
    /// Returns a Fix All that passes the reports that are not to be recorded on to a fix of the code.
    /// </summary>
    public static FixAllProvider Create(SwitchFix codeFix) =>
        new SolutionFixAll(
            SwitchFix.FixAllTitle,
            (solution, reports, key, cancellation) => RecordOrFixAsync(codeFix, solution, reports, key, cancellation)
        );

    private static async Task<Solution> RecordOrFixAsync(
        SwitchFix codeFix,
        Solution solution,
        IReadOnlyList<DiagnosticInProject> reports,
        string? key,
        CancellationToken cancellation
    )
    {
        var toRecord = new List<DiagnosticInProject>();
        var toFixInCode = new List<DiagnosticInProject>();
        foreach (var report in reports)
        {
            var shouldRecord = key is null ? RecordAction.CanRecord(report) : key == RecordAction.Key;
            if (shouldRecord)
                toRecord.Add(report);
            else if (!MayOnlyBeRecorded(report.Diagnostic))
                toFixInCode.Add(report);
        }

        var recorded = await RecordAction.RecordAsync(solution, toRecord, cancellation).ConfigureAwait(false);
        return await codeFix.FixReportsAsync(recorded, toFixInCode, key, cancellation).ConfigureAwait(false);
    }

    /// <summary>
    /// Whether a diagnostic must not be fixed in the code, because <c>dotnet format</c> was run in order to record.
    /// That is what naming PAT012 asks for, and it must not write a throwing arm for each PAT003 just because
    /// <c>KnownCases.txt</c> was forgotten.
    /// </summary>
    private static bool MayOnlyBeRecorded(Diagnostic diagnostic) =>
        DotnetFormat.WasAskedToFix(LeftOutCaseRule.Descriptor.Id)
        && (diagnostic.Id == AssertionReachedRule.Descriptor.Id || diagnostic.Id == LeftOutCaseRule.Descriptor.Id);
}
