using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Reads how a file is laid out (its line breaks, indentation, blank lines and comments), and builds small changes that
/// fit that layout. It reads the text itself, and so is right with or without an .editorconfig.
/// </summary>
/// <param name="text">The whole text of the file.</param>
/// <param name="editPosition">A position near the edit, whose line decides the <see cref="NewLine"/>.</param>
internal sealed class TextLayout(SourceText text, int editPosition)
{
    private const int MaxLineWidth = 120;
    private const int MaxLinesToSampleForIndent = 400;
    private const string DefaultIndentStep = "    ";

    /// <summary>The line break for new lines, such as <c>"\r\n"</c>.</summary>
    public string NewLine { get; } = FindLineBreakNear(text, editPosition);

    public static bool IsComment(SyntaxTrivia trivia) =>
        trivia.Kind()
            is SyntaxKind.SingleLineCommentTrivia
                or SyntaxKind.MultiLineCommentTrivia
                or SyntaxKind.SingleLineDocumentationCommentTrivia
                or SyntaxKind.MultiLineDocumentationCommentTrivia;

    /// <summary>Whether a line break follows a token, with at most whitespace and comments before it.</summary>
    public static bool EndsLine(SyntaxToken token) => token.TrailingTrivia.Any(SyntaxKind.EndOfLineTrivia);

    /// <summary>Returns the end of the last comment that trails a token, or of the token if it has none.</summary>
    public static int EndIncludingComments(SyntaxToken token)
    {
        var lastComment = token.TrailingTrivia.LastOrDefault(IsComment);
        return lastComment.IsKind(SyntaxKind.None) ? token.Span.End : lastComment.Span.End;
    }

    public static TextChange Insert(int position, string newText) => new(new TextSpan(position, 0), newText);

    public static TextChange Delete(int start, int end) => new(TextSpan.FromBounds(start, end), "");

    /// <summary>Whether only whitespace stands before a position on its line.</summary>
    public bool StartsLine(int position) => IsBlank(LineStart(position), position);

    /// <summary>
    /// Whether a node is the first code on its line. Unlike <see cref="StartsLine"/>, this allows the node's own
    /// comments before it, as in <c>/* rare */ Blue => 3</c>.
    /// </summary>
    public bool IsFirstCodeOnLine(SyntaxNode node)
    {
        var previousToken = node.GetFirstToken().GetPreviousToken();
        return !AreOnOneLine(EndIncludingComments(previousToken), node.SpanStart);
    }

    /// <summary>Returns the start of the line that contains a position.</summary>
    public int LineStart(int position) => text.Lines.GetLineFromPosition(position).Start;

    public bool AreOnOneLine(int firstPosition, int secondPosition) =>
        LineStart(firstPosition) == LineStart(secondPosition);

    public string TextBetween(int start, int end) => text.ToString(TextSpan.FromBounds(start, end));

    /// <summary>
    /// Returns the text of a span as it would be after the changes, whose positions refer to the whole file. A change
    /// that is not within the span is ignored.
    /// </summary>
    public string TextWithChanges(TextSpan span, IEnumerable<TextChange> changes)
    {
        var relativeChanges = changes
            .Where(change => span.Contains(change.Span))
            .OrderBy(change => change.Span.Start)
            .Select(RelativeToSpan);
        return SourceText.From(text.ToString(span)).WithChanges(relativeChanges).ToString();

        TextChange RelativeToSpan(TextChange change) =>
            new(new TextSpan(change.Span.Start - span.Start, change.Span.Length), change.NewText ?? "");
    }

    /// <summary>Returns the whitespace at the start of the line that contains a position.</summary>
    public string IndentAt(int position)
    {
        var line = text.Lines.GetLineFromPosition(position);
        return TextBetween(line.Start, line.Start + IndentWidth(line));
    }

    /// <summary>Returns the indentation one level deeper than that of the line that contains a position.</summary>
    public string IndentInside(int position) => IndentAt(position) + FindIndentStepNear(position);

    /// <summary>
    /// Returns the whitespace of one level of indentation, such as a tab. Of the steps by which nearby lines are
    /// indented more than the line above, it is the one that most often follows a <c>{</c>. The default is four spaces.
    /// </summary>
    public string FindIndentStepNear(int position)
    {
        var firstLine = Math.Max(0, text.Lines.IndexOf(position) - (MaxLinesToSampleForIndent / 2));
        var endLine = Math.Min(firstLine + MaxLinesToSampleForIndent, text.Lines.Count);
        var steps = new List<(string Whitespace, bool FollowsBrace)>();
        TextLine? previousLine = null;
        for (var lineNumber = firstLine; lineNumber < endLine; lineNumber++)
        {
            var line = text.Lines[lineNumber];
            var codeStart = line.Start + IndentWidth(line);

            // Blank lines, directives and the " * " lines of block comments are not indented as code is.
            if (codeStart == line.End || text[codeStart] is '#' or '*')
                continue;
            if (previousLine is { } lineAbove && IndentWidth(lineAbove) < IndentWidth(line))
                steps.Add((TextBetween(line.Start + IndentWidth(lineAbove), codeStart), EndsInOpenBrace(lineAbove)));
            previousLine = line;
        }

        var commonestStep = steps
            .GroupBy(step => step.Whitespace)
            .OrderByDescending(equalSteps => equalSteps.Count(step => step.FollowsBrace))
            .FirstOrDefault();
        return commonestStep?.Key ?? DefaultIndentStep;
    }

    /// <summary>
    /// Returns the text that sets a new item apart as <paramref name="item"/> is set apart from the code before it. If
    /// the item is first on its line, that is a line break, <paramref name="blankLine"/> and the item's indentation.
    /// Otherwise it is a space.
    /// </summary>
    public string SeparatorBefore(SyntaxNode item, string blankLine = "") =>
        IsFirstCodeOnLine(item) ? NewLine + blankLine + IndentAt(item.SpanStart) : " ";

    /// <summary>
    /// Returns a pattern or a case label, broken before an <c>or</c> wherever it would pass <see cref="MaxLineWidth"/>.
    /// It is taken to start at the indentation of the line at a position, and its further lines are one level deeper.
    /// </summary>
    public string WrapPattern(string pattern, int position)
    {
        var lineWidth = IndentAt(position).Length;
        if (lineWidth + pattern.Length <= MaxLineWidth)
            return pattern;

        // Each piece but the first starts with the space before an "or".
        var pieceEnds = SyntaxFactory
            .ParseTokens(pattern)
            .Where(token => token.Text == "or")
            .Select(token => token.SpanStart - 1)
            .Append(pattern.Length);
        var continuationIndent = IndentInside(position);
        var wrapped = new StringBuilder();
        var pieceStart = 0;
        foreach (var pieceEnd in pieceEnds)
        {
            var piece = pattern.Substring(pieceStart, pieceEnd - pieceStart);
            if (pieceStart > 0 && lineWidth + piece.Length > MaxLineWidth)
            {
                wrapped.Append(NewLine).Append(continuationIndent).Append(piece.TrimStart());
                lineWidth = continuationIndent.Length + piece.Length - 1;
            }
            else
            {
                wrapped.Append(piece);
                lineWidth += piece.Length;
            }

            pieceStart = pieceEnd;
        }

        return wrapped.ToString();
    }

    /// <summary>
    /// Returns the start of the first line of the comments directly above a node, or of the node's own line if there
    /// are none. A blank line, a directive or a comment of the previous section ends the search upwards.
    /// </summary>
    public int LineStartIncludingComments(SyntaxNodeOrToken node)
    {
        var start = LineStart(node.SpanStart);
        foreach (var trivia in node.GetLeadingTrivia().Reverse())
        {
            var isBlankLine = trivia.IsKind(SyntaxKind.EndOfLineTrivia) && StartsLine(trivia.SpanStart);
            var isPreprocessorText = trivia.IsDirective || trivia.IsKind(SyntaxKind.DisabledTextTrivia);
            if (isBlankLine || isPreprocessorText || IsCommentOfPreviousSection(trivia, node))
                break;
            if (IsComment(trivia))
                start = LineStart(trivia.SpanStart);
        }

        return start;
    }

    /// <summary>
    /// Whether trivia is a comment that is indented deeper than <paramref name="next"/>, the code below it. Roslyn
    /// attaches such a comment to the next label, but the author wrote it as the end of the section above.
    /// </summary>
    public bool IsCommentOfPreviousSection(SyntaxTrivia trivia, SyntaxNodeOrToken next) =>
        IsComment(trivia) && IndentAt(trivia.SpanStart).Length > IndentAt(next.SpanStart).Length;

    /// <summary>
    /// Returns the length of the line above, its line break included, if that line is blank. Otherwise returns zero.
    /// </summary>
    public int LengthOfBlankLineAbove(int lineStart)
    {
        if (lineStart == 0)
            return 0;
        var lineAbove = text.Lines.GetLineFromPosition(lineStart - 1);
        return IsBlank(lineAbove.Start, lineAbove.End) ? lineStart - lineAbove.Start : 0;
    }

    /// <summary>
    /// Returns the span of the blank lines directly above the line at a position. If there are none, the span is empty
    /// and lies at the start of that line.
    /// </summary>
    public TextSpan BlankLinesAbove(int position)
    {
        var end = LineStart(position);
        var start = end;
        while (LengthOfBlankLineAbove(start) > 0)
            start = LineStart(start - 1);
        return TextSpan.FromBounds(start, end);
    }

    /// <summary>
    /// Returns a line break, which makes a blank line, if the author leaves a blank line between most of the items.
    /// Otherwise returns an empty string.
    /// </summary>
    public string BlankLineIfUsualBetween(IReadOnlyList<SyntaxNode> items)
    {
        var boundaryCount = Math.Max(0, items.Count - 1);
        var blankLineCount = items
            .Skip(1)
            .Count(item => IsFirstCodeOnLine(item) && LengthOfBlankLineAbove(LineStartIncludingComments(item)) > 0);
        return blankLineCount * 2 > boundaryCount ? NewLine : "";
    }

    /// <summary>
    /// Returns how far from the start of their lines the comments after some tokens stand, if the author aligns them,
    /// or else zero. It takes two comments or more to show that, and extra spaces before at least one.
    /// </summary>
    public int OffsetOfAlignedComments(IEnumerable<SyntaxToken> tokens)
    {
        var comments = tokens.SelectMany(token => token.TrailingTrivia.Where(IsComment).Take(1)).ToList();
        var offsets = comments.Select(comment => comment.SpanStart - LineStart(comment.SpanStart)).Distinct().ToList();
        var isAnyPadded = comments.Exists(comment => comment.SpanStart - comment.Token.Span.End > 1);
        return comments.Count > 1 && offsets.Count == 1 && isAnyPadded ? offsets[0] : 0;
    }

    /// <summary>
    /// Deletes an item up to <paramref name="lastToken"/>, which may be a comma after it. An item that has its lines to
    /// itself is deleted with those lines. Any other is deleted with the space after it or, at the end of a line, with
    /// the space before it.
    /// </summary>
    public TextChange DeleteItem(SyntaxNode item, SyntaxToken lastToken)
    {
        if (!EndsLine(lastToken))
            return Delete(item.SpanStart, lastToken.FullSpan.End);
        if (IsFirstCodeOnLine(item))
            return DeleteLines(item, lastToken);
        return Delete(item.GetFirstToken().GetPreviousToken().Span.End, lastToken.Span.End);
    }

    /// <summary>
    /// Deletes the whole lines from the comments above an item to <paramref name="lastToken"/>. A blank line beside
    /// them is deleted too if it would be left next to another blank line, below a <c>{</c> or above a <c>}</c>.
    /// </summary>
    public TextChange DeleteLines(SyntaxNode item, SyntaxToken lastToken)
    {
        var start = LineStartIncludingComments(item);
        var end = lastToken.FullSpan.End;
        var lineBelow = text.Lines.GetLineFromPosition(end);
        var isBlankBelow = IsBlank(lineBelow.Start, lineBelow.End);
        var blankLengthAbove = LengthOfBlankLineAbove(start);
        var isFirstInBraces = item.GetFirstToken().GetPreviousToken().IsKind(SyntaxKind.OpenBraceToken);
        var isLastInBraces = lastToken.GetNextToken().IsKind(SyntaxKind.CloseBraceToken);
        if (blankLengthAbove > 0 && (isBlankBelow || isLastInBraces))
            start -= blankLengthAbove;
        else if (isBlankBelow && isFirstInBraces)
            end = lineBelow.EndIncludingLineBreak;
        return Delete(start, end);
    }

    /// <summary>
    /// Returns the line break that ends the line at a position. The last line has none, so it uses that of the first
    /// line, and a text of one line uses <c>"\n"</c>.
    /// </summary>
    private static string FindLineBreakNear(SourceText text, int position)
    {
        var line = text.Lines.GetLineFromPosition(position);
        if (!HasLineBreak(line))
            line = text.Lines[0];
        return HasLineBreak(line) ? text.ToString(TextSpan.FromBounds(line.End, line.EndIncludingLineBreak)) : "\n";

        static bool HasLineBreak(TextLine line) => line.End != line.EndIncludingLineBreak;
    }

    /// <summary>Returns the number of whitespace characters that start a line. A tab counts as one.</summary>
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

    private bool IsBlank(int start, int end) => string.IsNullOrWhiteSpace(TextBetween(start, end));
}
