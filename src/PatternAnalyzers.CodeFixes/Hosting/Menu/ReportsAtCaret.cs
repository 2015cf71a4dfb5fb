using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>The reports of a switch whose actions are in the menu at a caret.</summary>
/// <param name="OnCaretLine">The reports on the caret's line, whose fixes the host lists by itself.</param>
/// <param name="OnOtherLines">
/// The reports on other lines whose fixes are offered here as refactorings, the most urgent first. There are none
/// unless <see cref="Caret.IsOnWholeSwitch"/> is true.
/// </param>
internal sealed record ReportsAtCaret(IReadOnlyList<Diagnostic> OnCaretLine, IReadOnlyList<Diagnostic> OnOtherLines)
{
    public static async Task<ReportsAtCaret> FindAsync(Caret caret, CancellationToken cancellation)
    {
        var document = caret.Document;
        var text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
        var reports = await ShownReports
            .FindAsync(document, caret.Keyword.SpanStart, cancellation)
            .ConfigureAwait(false);
        var caretLines = ExtendToWholeLines(caret.Span, text);
        var onCaretLine = reports.FindAll(report => report.Location.SourceSpan.IntersectsWith(caretLines));
        var onOtherLines = caret.IsOnWholeSwitch ? FixTable.SelectAboutWholeSwitch(reports.Except(onCaretLine)) : [];
        return new(onCaretLine, [.. onOtherLines]);
    }

    private static TextSpan ExtendToWholeLines(TextSpan span, SourceText text) =>
        TextSpan.FromBounds(
            text.Lines.GetLineFromPosition(span.Start).Start,
            text.Lines.GetLineFromPosition(span.End).End
        );
}
