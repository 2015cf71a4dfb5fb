using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>The reports of a switch whose actions are in the menu at a caret.</summary>
/// <param name="Listed">Those on the caret's line, whose fixes the host lists.</param>
/// <param name="Distant">
/// Those on other lines, whose fixes are offered as refactorings. The most urgent is first.
/// </param>
internal sealed record ReportsAtCaret(IReadOnlyList<Diagnostic> Listed, IReadOnlyList<Diagnostic> Distant)
{
    public static async Task<ReportsAtCaret> OfAsync(Caret caret, CancellationToken cancellation)
    {
        var text = await caret.Document.GetTextAsync(cancellation).ConfigureAwait(false);
        var keyword = caret.Keyword.SpanStart;
        var all = await ShownReports.OnAsync(caret.Document, keyword, cancellation).ConfigureAwait(false);
        var listed = all.FindAll(report => IsOnLineOf(caret.Span, report, text));
        return new(listed, caret.IsOnWholeSwitch ? [.. ReportActions.AboutWholeSwitch(all.Except(listed))] : []);
    }

    private static bool IsOnLineOf(TextSpan caret, Diagnostic report, SourceText text)
    {
        var (first, last) = (text.Lines.GetLineFromPosition(caret.Start), text.Lines.GetLineFromPosition(caret.End));
        return report.Location.SourceSpan.IntersectsWith(TextSpan.FromBounds(first.Start, last.End));
    }
}
