using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Reads line ends and indentation from the text itself, which is right with or without an .editorconfig.
/// </summary>
internal sealed class TextLayout(SourceText text, int position)
{
    private const int LineWidth = 120;

    public string NewLine { get; } = LineBreakNear(text, position);

    public bool StartsLine(int at) => IsBlank(text.Lines.GetLineFromPosition(at).Start, at);

    /// <summary>Whether only comments follow a token on its line.</summary>
    public static bool EndsLine(SyntaxToken token) => token.TrailingTrivia.Any(SyntaxKind.EndOfLineTrivia);

    public static bool IsComment(SyntaxTrivia trivia) =>
        trivia.Kind()
            is SyntaxKind.SingleLineCommentTrivia
                or SyntaxKind.MultiLineCommentTrivia
                or SyntaxKind.SingleLineDocumentationCommentTrivia
                or SyntaxKind.MultiLineDocumentationCommentTrivia;

    public int LineStart(int at) => text.Lines.GetLineFromPosition(at).Start;

    public bool AreOnOneLine(int first, int second) => LineStart(first) == LineStart(second);

    public string Between(int start, int end) => text.ToString(TextSpan.FromBounds(start, end));

    public string IndentAt(int at)
    {
        var line = text.Lines.GetLineFromPosition(at);
        return Between(line.Start, line.Start + IndentWidth(line));
    }

    /// <summary>
    /// The indentation of the line at a position, and one level more: the commonest step after a line that opens a
    /// brace.
    /// </summary>
    public string IndentInside(int at)
    {
        const int linesRead = 400;
        var first = Math.Max(0, text.Lines.IndexOf(at) - (linesRead / 2));
        var steps = new List<(string Step, bool FollowsBrace)>();
        TextLine? previous = null;
        for (var number = first; number < Math.Min(first + linesRead, text.Lines.Count); number++)
        {
            var line = text.Lines[number];
            var code = line.Start + IndentWidth(line);
            if (code == line.End || text[code] is '#' or '*')
                continue;
            if (previous is { } above && IndentWidth(above) < IndentWidth(line))
                steps.Add((Between(line.Start + IndentWidth(above), code), EndsInOpenBrace(above)));
            previous = line;
        }

        var commonest = steps
            .GroupBy(one => one.Step)
            .OrderByDescending(same => same.Count(one => one.FollowsBrace))
            .FirstOrDefault();
        return IndentAt(at) + (commonest?.Key ?? "    ");
    }

    /// <summary>
    /// A pattern or a label for the line at a position, broken before an <c>or</c> wherever it would be too long.
    /// </summary>
    public string Wrapped(string pattern, int at)
    {
        var column = IndentAt(at).Length;
        if (column + pattern.Length <= LineWidth)
            return pattern;
        var ors = SyntaxFactory
            .ParseTokens(pattern)
            .Where(token => token.Text == "or")
            .Select(token => token.SpanStart - 1)
            .ToList();
        var (wrapped, indent, start) = (new StringBuilder(), IndentInside(at), 0);
        foreach (var end in ors.Append(pattern.Length))
        {
            var piece = pattern.Substring(start, end - start);
            var breaks = start > 0 && column + piece.Length > LineWidth;
            wrapped.Append(breaks ? NewLine + indent + piece.TrimStart() : piece);
            (column, start) = ((breaks ? indent.Length - 1 : column) + piece.Length, end);
        }

        return wrapped.ToString();
    }

    /// <summary>
    /// Where the comments that stand directly above a node begin: never above a directive or a blank line.
    /// </summary>
    public int StartWithComments(SyntaxNodeOrToken node)
    {
        var start = LineStart(node.SpanStart);
        foreach (var trivia in node.GetLeadingTrivia().Reverse())
        {
            if (TrailsPreviousSection(trivia, node))
                break;
            if (IsComment(trivia))
                start = LineStart(trivia.SpanStart);
            else if (
                trivia.IsDirective
                || trivia.IsKind(SyntaxKind.DisabledTextTrivia)
                || (trivia.IsKind(SyntaxKind.EndOfLineTrivia) && StartsLine(trivia.SpanStart))
            )
                break;
        }

        return start;
    }

    /// <summary>A comment indented deeper than the label below it ends the section above.</summary>
    public bool TrailsPreviousSection(SyntaxTrivia trivia, SyntaxNodeOrToken next) =>
        IsComment(trivia) && IndentAt(trivia.SpanStart).Length > IndentAt(next.SpanStart).Length;

    /// <summary>Whether nothing but its own comments stands before a node on its line.</summary>
    public bool OpensLine(SyntaxNode node)
    {
        var previous = node.GetFirstToken().GetPreviousToken();
        var ends = previous.TrailingTrivia.Where(IsComment).Select(comment => comment.Span.End);
        return !AreOnOneLine(ends.Prepend(previous.Span.End).Last(), node.SpanStart);
    }

    /// <summary>The length of the blank line above a line, or zero.</summary>
    public int BlankLineAbove(int lineStart) =>
        lineStart > 0 && text.Lines.GetLineFromPosition(lineStart - 1) is var above && IsBlank(above.Start, above.End)
            ? lineStart - above.Start
            : 0;

    /// <summary>
    /// The blank lines directly above the line at a position. Without any, an empty span at its start.
    /// </summary>
    public TextSpan BlankLinesAbove(int at)
    {
        var start = LineStart(at);
        while (BlankLineAbove(start) is > 0 and var length)
            start -= length;
        return TextSpan.FromBounds(start, LineStart(at));
    }

    /// <summary>The column of the comments after some tokens, if the author lines them up; otherwise zero.</summary>
    public int ColumnOfLinedUpComments(IEnumerable<SyntaxToken> tokens)
    {
        var comments = tokens.SelectMany(token => token.TrailingTrivia.Where(IsComment).Take(1)).ToList();
        var columns = comments.Select(comment => comment.SpanStart - LineStart(comment.SpanStart)).Distinct().ToList();
        var isPadded = comments.Exists(comment => comment.SpanStart - comment.Token.Span.End > 1);
        return comments.Count > 1 && columns.Count == 1 && isPadded ? columns[0] : 0;
    }

    /// <summary>An empty line if the author puts one between most of these items; otherwise nothing.</summary>
    public string GapBetween(IReadOnlyList<SyntaxNode> items) =>
        items.Skip(1).Count(item => OpensLine(item) && BlankLineAbove(StartWithComments(item)) > 0) * 2
        > Math.Max(0, items.Count - 1)
            ? NewLine
            : "";

    /// <summary>Deletes an item's own lines with its comments, and the blank line that set it apart.</summary>
    public TextChange DeleteLines(SyntaxNode item, SyntaxToken last)
    {
        var (start, end) = (StartWithComments(item), last.FullSpan.End);
        var next = text.Lines.GetLineFromPosition(end);
        var isBlankBelow = IsBlank(next.Start, next.End);
        if (
            BlankLineAbove(start) is > 0 and var blank
            && (isBlankBelow || last.GetNextToken().IsKind(SyntaxKind.CloseBraceToken))
        )
            start -= blank;
        else if (isBlankBelow && item.GetFirstToken().GetPreviousToken().IsKind(SyntaxKind.OpenBraceToken))
            end = next.EndIncludingLineBreak;
        return Delete(start, end);
    }

    /// <summary>Deletes an item, with the space after it or, where the line ends there, before it.</summary>
    public TextChange DeleteItem(SyntaxNode item, SyntaxToken last) =>
        !EndsLine(last) ? Delete(item.SpanStart, last.FullSpan.End)
        : OpensLine(item) ? DeleteLines(item, last)
        : Delete(item.GetFirstToken().GetPreviousToken().Span.End, last.Span.End);

    public static TextChange Insert(int at, string inserted) => new(new(at, 0), inserted);

    public static TextChange Delete(int start, int end) => new(TextSpan.FromBounds(start, end), "");

    /// <summary>The text of a span with some changes inside it.</summary>
    public string Edited(TextSpan span, IEnumerable<TextChange> changes) =>
        SourceText
            .From(text.ToString(span))
            .WithChanges(
                changes
                    .Where(change => span.Contains(change.Span))
                    .OrderBy(change => change.Span.Start)
                    .Select(change => new TextChange(
                        new(change.Span.Start - span.Start, change.Span.Length),
                        change.NewText ?? ""
                    ))
            )
            .ToString();

    /// <summary>
    /// The line at a position, with all lines of a string or a comment that runs into it or on from it. Anything put
    /// between those would be mere text.
    /// </summary>
    public TextSpan WholeLinesAt(int at, SyntaxNode root)
    {
        var (first, last) = (text.Lines.IndexOf(at), text.Lines.IndexOf(at));
        while (first > 0 && RunsOn(text.Lines[first - 1], root))
            first--;
        while (last < text.Lines.Count - 1 && RunsOn(text.Lines[last], root))
            last++;
        return TextSpan.FromBounds(text.Lines[first].Start, text.Lines[last].End);
    }

    /// <summary>
    /// The text of a node, for a line with another indentation. The lines of a string stay as they are.
    /// </summary>
    public static string Reindented(SyntaxNode node, string indent)
    {
        var text = node.SyntaxTree.GetText();
        var layout = new TextLayout(text, node.SpanStart);
        var (old, first) = (layout.IndentAt(node.SpanStart), text.Lines.IndexOf(node.SpanStart));
        var changes =
            from above in Enumerable.Range(first, text.Lines.IndexOf(node.Span.End) - first)
            let line = text.Lines[above + 1]
            where
                !RunsOn(text.Lines[above], node)
                && !line.Span.IsEmpty
                && line.ToString().StartsWith(old, StringComparison.Ordinal)
            select new TextChange(new(line.Start, old.Length), indent);
        return layout.Edited(node.Span, changes);
    }

    /// <summary>Whether a line of a node ends inside a string or a comment.</summary>
    private static bool RunsOn(TextLine line, SyntaxNode node)
    {
        var token = node.FindToken(line.End);
        var interpolated = token
            .Parent?.AncestorsAndSelf()
            .OfType<InterpolatedStringExpressionSyntax>()
            .LastOrDefault();
        return token.Span.Contains(line.End)
            || interpolated?.Span.Contains(line.End) == true
            || node.FindTrivia(line.End).IsKind(SyntaxKind.MultiLineCommentTrivia);
    }

    private static string LineBreakNear(SourceText text, int position)
    {
        var line = text.Lines.GetLineFromPosition(position);
        line = line.End == line.EndIncludingLineBreak ? text.Lines[0] : line;
        return line.End == line.EndIncludingLineBreak
            ? "\n"
            : text.ToString(TextSpan.FromBounds(line.End, line.EndIncludingLineBreak));
    }

    private int IndentWidth(TextLine line)
    {
        var width = 0;
        while (line.Start + width < line.End && char.IsWhiteSpace(text[line.Start + width]))
            width++;
        return width;
    }

    private bool EndsInOpenBrace(TextLine line)
    {
        var end = line.End;
        while (end > line.Start && char.IsWhiteSpace(text[end - 1]))
            end--;
        return end > line.Start && text[end - 1] == '{';
    }

    private bool IsBlank(int start, int end) => string.IsNullOrWhiteSpace(Between(start, end));
}
