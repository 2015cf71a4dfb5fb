using Microsoft.CodeAnalysis.CodeActions;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>The fixes of a switch's reports, as the other providers see them.</summary>
internal static class ReportActions
{
    /// <summary>The rules that are about a switch as a whole, the most urgent first.</summary>
    private static readonly string[] OfWholeSwitch =
    [
        .. ErrorsWithoutDefault.Ids,
        LeftOutCaseRule.Descriptor.Id,
        MissingArmsRule.Descriptor.Id,
        AssertionReachedRule.Descriptor.Id,
        ShownReports.CompilersMissingArms,
        MissingSectionsRule.Descriptor.Id,
        CatchAllReachedRule.Descriptor.Id,
        UnreachableCatchAllRule.Descriptor.Id,
        OpenTypeRule.Descriptor.Id,
    ];

    /// <summary>The reports about the switch as a whole, the most urgent first.</summary>
    public static IEnumerable<Diagnostic> AboutWholeSwitch(IEnumerable<Diagnostic> reports) =>
        OfWholeSwitch.SelectMany(id => reports.Where(report => report.Id == id));

    /// <summary>The items of some reports, in their order.</summary>
    public static async Task<List<MenuItem>> ItemsAsync(
        Document document,
        IEnumerable<Diagnostic> reports,
        CancellationToken cancellation
    )
    {
        var items = new List<MenuItem>();
        foreach (var report in reports)
        {
            if (FixFor(report.Id) is { } fix)
                items.AddRange(await fix.ItemsAsync(document, report, cancellation).ConfigureAwait(false));
        }

        return items;
    }

    /// <summary>
    /// PAT002 and PAT004 list every gap. PAT012 at the same place lists the new ones, and so goes first.
    /// </summary>
    public static async Task<List<MenuItem>> ItemsBeforeAsync(
        Document document,
        Diagnostic report,
        int keyword,
        CancellationToken cancellation
    )
    {
        if (report.Id != MissingSectionsRule.Descriptor.Id && report.Id != CatchAllReachedRule.Descriptor.Id)
            return [];
        var others = await ShownReports.OnAsync(document, keyword, cancellation).ConfigureAwait(false);
        var urgent = others.Where(other =>
            other.Id == LeftOutCaseRule.Descriptor.Id && other.Location.SourceSpan == report.Location.SourceSpan
        );
        return await ItemsAsync(document, urgent, cancellation).ConfigureAwait(false);
    }

    /// <summary>
    /// The action that records a report, which comes after all others; null if it cannot be recorded.
    /// </summary>
    public static CodeAction? Recording(Document document, Diagnostic diagnostic) =>
        new DiagnosticInProject(document.Project, diagnostic) is var report && RecordAction.CanRecord(report)
            ? RecordAction.ActionFor(report).WithPriority(Priority.Lowest, document.Project.Solution)
            : null;

    private static SwitchFix? FixFor(string id) =>
        id switch
        {
            "PAT001" or "PAT002" => AddMissingCasesFix.Fix,
            "PAT003" or "PAT004" => NameCasesFix.Fix,
            "PAT005" or "PAT007" => RemoveDeadArmFix.Fix,
            "PAT006" => RemoveDeadAlternativeFix.Fix,
            "PAT012" => NewCasesFix.Fix,
            ShownReports.CompilersMissingArms => CompleteOpenSwitchFix.Fix,
            _ when ErrorsWithoutDefault.Ids.Contains(id) => AssertingDefaultFix.Fix,
            _ => null,
        };
}
