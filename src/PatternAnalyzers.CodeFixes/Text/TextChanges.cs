using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>Calculations on the spans of text changes.</summary>
internal static class TextChanges
{
    /// <summary>
    /// Returns a change that turns a span into <paramref name="replacement"/>, but leaves out the prefix and suffix
    /// that the two have in common. An editor can then keep its breakpoints and bookmarks in those parts.
    /// </summary>
    public static TextChange CreateSmallestChange(SourceText text, TextSpan span, string replacement)
    {
        var maxCommonLength = Math.Min(span.Length, replacement.Length);
        var prefixLength = 0;
        while (prefixLength < maxCommonLength && text[span.Start + prefixLength] == replacement[prefixLength])
            prefixLength++;

        var suffixLength = 0;
        while (
            prefixLength + suffixLength < maxCommonLength
            && text[span.End - 1 - suffixLength] == replacement[replacement.Length - 1 - suffixLength]
        )
            suffixLength++;

        return new(
            TextSpan.FromBounds(span.Start + prefixLength, span.End - suffixLength),
            replacement.Substring(prefixLength, replacement.Length - prefixLength - suffixLength)
        );
    }

    /// <summary>
    /// Returns where the character at a position will be once the changes are applied. No change may replace that
    /// character or start at it.
    /// </summary>
    public static int PositionAfterChanges(int position, IEnumerable<TextChange> changes)
    {
        var growthBefore = changes
            .Where(change => change.Span.Start < position)
            .Sum(change => (change.NewText?.Length ?? 0) - change.Span.Length);
        return position + growthBefore;
    }
}
