namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Lets one provider see the actions that the fixes in <see cref="FixTable"/> have for a switch's reports, so that it
/// can offer them elsewhere in the switch, or avoid repeating them.
/// </summary>
internal static class ReportActions
{
    /// <summary>Returns a new list with the menu items of each report's fix, in the order of the reports.</summary>
    public static async Task<List<MenuItem>> ListItemsAsync(
        Document document,
        IEnumerable<Diagnostic> reports,
        CancellationToken cancellation
    )
    {
        var items = new List<MenuItem>();
        foreach (var report in reports)
        {
            if (FixTable.FindRow(report.Id)?.Fix is { } fix)
                items.AddRange(await fix.ListItemsAsync(document, report, cancellation).ConfigureAwait(false));
        }

        return items;
    }

    /// <summary>
    /// Returns the menu items that must come before those of a report: the items of any report on the same span that it
    /// yields to (see <see cref="FixTable.Row.YieldsToId"/>).
    /// </summary>
    public static async Task<List<MenuItem>> ListMoreUrgentItemsAsync(
        Document document,
        Diagnostic report,
        int keywordPosition,
        CancellationToken cancellation
    )
    {
        if (FixTable.FindRow(report.Id)?.YieldsToId is not { } moreUrgentId)
            return [];

        var allReports = await ShownReports.FindAsync(document, keywordPosition, cancellation).ConfigureAwait(false);
        var moreUrgent = allReports.Where(other =>
            other.Id == moreUrgentId && other.Location.SourceSpan == report.Location.SourceSpan
        );
        return await ListItemsAsync(document, moreUrgent, cancellation).ConfigureAwait(false);
    }
}
