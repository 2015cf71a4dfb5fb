using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Says which fix belongs to each diagnostic on a switch. A new fix for a switch must be listed here. Otherwise it is
/// offered only on the line of its report, and a refactoring may repeat its result in the same menu.
/// </summary>
/// <remarks>
/// <see cref="ParenthesizeNotFix"/> needs no row, since its report is on one alternative and its edit changes results,
/// which no refactoring does.
/// </remarks>
internal static class FixTable
{
    /// <summary>The rows, with the most urgent report first.</summary>
    private static readonly Row[] Rows =
    [
        new(ErrorsWithoutDefault.Ids, AssertingDefaultFix.Fix) { FindCompilerReports = AssertingDefaultFix.FindErrors },
        new([LeftOutCaseRule.Descriptor.Id], NewCasesFix.Fix),
        new([MissingArmsRule.Descriptor.Id], AddMissingCasesFix.Fix),
        new([AssertionReachedRule.Descriptor.Id], NameCasesFix.Fix),
        new([CompleteOpenSwitchFix.WarningId], CompleteOpenSwitchFix.Fix)
        {
            FindCompilerReports = CompleteOpenSwitchFix.FindWarnings,
        },
        // These two list every missing case. PAT012 on the same span lists only the new ones, and so goes first.
        new([MissingSectionsRule.Descriptor.Id], AddMissingCasesFix.Fix)
        {
            YieldsToId = LeftOutCaseRule.Descriptor.Id,
        },
        new([CatchAllReachedRule.Descriptor.Id], NameCasesFix.Fix) { YieldsToId = LeftOutCaseRule.Descriptor.Id },
        new([UnreachableCatchAllRule.Descriptor.Id], RemoveDeadArmFix.Fix),
        // CloseTypeFix edits the type and not the switch, so it has no menu items to compare.
        new([OpenTypeRule.Descriptor.Id], Fix: null),
        new([UnreachableClauseRule.Descriptor.Id], RemoveDeadArmFix.Fix) { IsAboutOneClause = true },
        new([UnreachableAlternativeRule.Descriptor.Id], RemoveDeadAlternativeFix.Fix) { IsAboutOneClause = true },
    ];

    /// <summary>Returns the row for a diagnostic ID, or null if there is none.</summary>
    public static Row? FindRow(string id) => Rows.FirstOrDefault(row => row.Ids.Contains(id));

    /// <summary>Returns those of some reports that are about the switch as a whole, the most urgent first.</summary>
    public static IEnumerable<Diagnostic> SelectAboutWholeSwitch(IEnumerable<Diagnostic> reports) =>
        from row in Rows
        where !row.IsAboutOneClause
        from id in row.Ids
        from report in reports
        where report.Id == id
        select report;

    /// <summary>Returns the compiler's own diagnostics about a switch that one of the fixes may deal with.</summary>
    public static IEnumerable<Diagnostic> FindCompilerReports(SwitchDraft draft) =>
        Rows.SelectMany(row => row.FindCompilerReports?.Invoke(draft) ?? []);

    /// <summary>Some diagnostic IDs, and the fix that edits the switch for them, if there is one.</summary>
    public sealed record Row(string[] Ids, SwitchFix? Fix)
    {
        /// <summary>
        /// Whether the report is about one clause, so that its fix is offered only on its line. The fix of any other
        /// report is also offered wherever <see cref="Caret.IsOnWholeSwitch"/> is true.
        /// </summary>
        public bool IsAboutOneClause { get; init; }

        /// <summary>The ID of a rule whose actions come before this fix's, if both report on the same span.</summary>
        public string? YieldsToId { get; init; }

        /// <summary>If the IDs are the compiler's, the function that finds those diagnostics for a switch.</summary>
        public Func<SwitchDraft, IEnumerable<Diagnostic>>? FindCompilerReports { get; init; }
    }
}
