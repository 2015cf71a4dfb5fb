using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Helps edits that work line by line to leave the inside of multi-line strings and comments alone. A directive that is
/// inserted there would be mere text, and new indentation could change the value of a string.
/// </summary>
internal static class MultilineText
{
    /// <summary>
    /// Returns the span of the line at a position, extended over any string or comment that continues from the line
    /// above or onto the line below. The span excludes the final line break.
    /// </summary>
    public static TextSpan WholeLinesAt(SourceText text, int position, SyntaxNode root)
    {
        var firstLine = text.Lines.IndexOf(position);
        var lastLine = firstLine;
        while (firstLine > 0 && EndsInsideStringOrComment(text.Lines[firstLine - 1], root))
            firstLine--;
        while (lastLine < text.Lines.Count - 1 && EndsInsideStringOrComment(text.Lines[lastLine], root))
            lastLine++;
        return TextSpan.FromBounds(text.Lines[firstLine].Start, text.Lines[lastLine].End);
    }

    /// <summary>
    /// Returns the text of a node, to be written on a line that is indented by <paramref name="newIndent"/>. The lines
    /// after the first are shifted to match, except those that start inside a string or a comment.
    /// </summary>
    public static string Reindent(SyntaxNode node, string newIndent)
    {
        var text = node.SyntaxTree.GetText();
        var layout = new TextLayout(text, node.SpanStart);
        var oldIndent = layout.IndentAt(node.SpanStart);
        var lastLine = text.Lines.IndexOf(node.Span.End);
        var changes = new List<TextChange>();
        for (var lineNumber = text.Lines.IndexOf(node.SpanStart) + 1; lineNumber <= lastLine; lineNumber++)
        {
            var line = text.Lines[lineNumber];
            if (EndsInsideStringOrComment(text.Lines[lineNumber - 1], node) || line.Span.IsEmpty)
                continue;
            if (line.ToString().StartsWith(oldIndent, StringComparison.Ordinal))
                changes.Add(new(new TextSpan(line.Start, oldIndent.Length), newIndent));
        }

        return layout.TextWithChanges(node.Span, changes);
    }

    /// <summary>
    /// Whether a line ends inside a string literal, an interpolated string or a <c>/* */</c> comment. The end of the
    /// line must lie within <paramref name="container"/>.
    /// </summary>
    private static bool EndsInsideStringOrComment(TextLine line, SyntaxNode container)
    {
        var token = container.FindToken(line.End);
        var outermostInterpolatedString = token
            .Parent?.AncestorsAndSelf()
            .OfType<InterpolatedStringExpressionSyntax>()
            .LastOrDefault();
        return token.Span.Contains(line.End)
            || (outermostInterpolatedString is not null && outermostInterpolatedString.Span.Contains(line.End))
            || container.FindTrivia(line.End).IsKind(SyntaxKind.MultiLineCommentTrivia);
    }
}
