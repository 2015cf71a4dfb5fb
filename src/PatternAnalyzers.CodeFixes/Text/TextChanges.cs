using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Text;

internal static class TextChanges
{
    /// <summary>
    /// Replaces a span, but leaves alone what stays the same at either end. An editor keeps its marks there.
    /// </summary>
    public static TextChange Smallest(SourceText text, TextSpan span, string replacement)
    {
        var shorter = Math.Min(span.Length, replacement.Length);
        var (before, after) = (0, 0);
        while (before < shorter && text[span.Start + before] == replacement[before])
            before++;
        while (before + after < shorter && text[span.End - 1 - after] == replacement[replacement.Length - 1 - after])
            after++;
        return new(
            TextSpan.FromBounds(span.Start + before, span.End - after),
            replacement.Substring(before, replacement.Length - before - after)
        );
    }

    /// <summary>Where a position is after some changes, none of which is at it.</summary>
    public static int Moved(int position, IEnumerable<TextChange> changes) =>
        position
        + changes
            .Where(change => change.Span.Start < position)
            .Sum(change => (change.NewText?.Length ?? 0) - change.Span.Length);
}
