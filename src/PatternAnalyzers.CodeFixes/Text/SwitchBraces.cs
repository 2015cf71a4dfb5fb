using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Adds or rearranges the braces of a switch that is still being typed, so that clauses can be added to it. Such a
/// switch may be just <c>switch (shape)</c>, <c>shape switch</c> or <c>shape switch { }</c>.
/// </summary>
internal static class SwitchBraces
{
    private const string MissingCloseBrace = "CS1513";

    /// <summary>Whether a node is a switch statement with no opening brace and no sections.</summary>
    public static bool AreMissing(SyntaxNode node) =>
        node is SwitchStatementSyntax { OpenBraceToken.IsMissing: true, Sections.Count: 0 };

    /// <summary>
    /// Returns the <c>switch</c> keyword that touches a position, if neither <c>{</c> nor <c>(</c> follows it, or else
    /// null. Trivia is searched too, because the parser may have skipped such a keyword.
    /// </summary>
    public static SyntaxToken? FindBareKeywordAt(SyntaxNode root, int position)
    {
        return FindKeywordFrom(position) ?? FindKeywordFrom(position - 1);

        SyntaxToken? FindKeywordFrom(int searchPosition)
        {
            if (!root.FullSpan.Contains(searchPosition))
                return null;
            var token = root.FindToken(searchPosition, findInsideTrivia: true);
            return token.Span.IntersectsWith(position) && IsBareKeyword(token) ? token : null;
        }
    }

    /// <summary>
    /// Returns the draft with braces added if its switch has none, or else the same draft. A switch expression also
    /// gets any semicolon that is missing after it: <c>return shape switch</c> becomes <c>return shape switch { };</c>.
    /// </summary>
    public static SwitchDraft AddIfMissing(SwitchDraft draft)
    {
        var bareKeyword = draft.Node.ChildTokens().FirstOrDefault(IsBareKeyword);
        if (!bareKeyword.IsKind(SyntaxKind.None))
        {
            // The parser reads "shape switch" as an expression only once braces follow it.
            var withBraces = draft.WithChanges([TextLayout.Insert(bareKeyword.Span.End, " { }")]);
            if (withBraces.Node is SwitchExpressionSyntax expression)
            {
                var nextToken = expression.CloseBraceToken.GetNextToken(includeZeroWidth: true);
                var lacksSemicolon = nextToken.IsMissing && nextToken.IsKind(SyntaxKind.SemicolonToken);
                return lacksSemicolon
                    ? withBraces.WithChanges([TextLayout.Insert(expression.Span.End, ";")])
                    : withBraces;
            }
        }

        return AreMissing(draft.Node) ? MakeRoomForClauses(draft) : draft;
    }

    /// <summary>
    /// Returns the position after the <c>)</c> of a <c>switch (x)</c> that has no braces, or the end of the node if
    /// there is no <c>)</c>. The node itself may end later: if <c>Next();</c> follows, the parser reads
    /// <c>(x) Next()</c> as a cast.
    /// </summary>
    public static int EndOfParentheses(SyntaxNode node)
    {
        var nodeWithParentheses = Match.KeywordOf(node).GetNextToken().Parent;
        var closeParen = nodeWithParentheses
            ?.ChildTokens()
            .FirstOrDefault(token => token.IsKind(SyntaxKind.CloseParenToken));
        return closeParen is { Span: { IsEmpty: false } span } ? span.End : node.Span.End;
    }

    /// <summary>
    /// Returns the draft with both braces of an empty switch present, and the closing one at the start of a line, so
    /// that each new clause gets a line of its own. A switch that has clauses is left as it is.
    /// </summary>
    public static SwitchDraft MakeRoomForClauses(SwitchDraft draft)
    {
        var (openBrace, closeBrace) = BracesOf(draft.Node);
        if (Match.PatternsOf(draft.Node).Any())
            return draft;

        var keywordPosition = Match.KeywordOf(draft.Node).SpanStart;
        var layout = new TextLayout(draft.Text, keywordPosition);
        var openBraceStartsLine = !openBrace.IsMissing && layout.StartsLine(openBrace.SpanStart);
        var lineBreak = layout.NewLine + layout.IndentAt(openBraceStartsLine ? openBrace.SpanStart : keywordPosition);
        var prefersSameLine = PrefersOpenBraceOnSameLine(draft.Node, layout);
        if (openBrace.IsMissing)
        {
            // A comment after "switch (x)" is about that line, and stays on it.
            var parenthesesEnd = EndOfParentheses(draft.Node);
            var commentsEnd = EndOfCommentsAfter(parenthesesEnd, draft.Node);
            var insertOpenBrace = prefersSameLine
                ? TextLayout.Insert(parenthesesEnd, " {")
                : TextLayout.Insert(commentsEnd, lineBreak + "{");
            return draft.WithChanges([insertOpenBrace, TextLayout.Insert(commentsEnd, lineBreak + "}")]);
        }

        if (BelongsToEnclosingBlock(closeBrace, keywordPosition, layout))
            return draft.WithChanges([
                TextLayout.Insert(EndOfCommentsAfter(openBrace.Span.End, draft.Node), lineBreak + "}"),
            ]);
        if (layout.StartsLine(closeBrace.SpanStart))
            return draft;

        var moveCloseBrace = ReplaceWhitespaceBefore(closeBrace, lineBreak);
        if (openBraceStartsLine)
            return draft.WithChanges([moveCloseBrace]);
        return draft.WithChanges([
            ReplaceWhitespaceBefore(openBrace, prefersSameLine ? " " : lineBreak),
            moveCloseBrace,
        ]);

        TextChange ReplaceWhitespaceBefore(SyntaxToken brace, string replacement)
        {
            var whitespaceStart =
                keywordPosition + layout.TextBetween(keywordPosition, brace.SpanStart).TrimEnd().Length;
            return new(TextSpan.FromBounds(whitespaceStart, brace.SpanStart), replacement);
        }
    }

    private static (SyntaxToken Open, SyntaxToken Close) BracesOf(SyntaxNode switchNode)
    {
        if (switchNode is SwitchStatementSyntax statement)
            return (statement.OpenBraceToken, statement.CloseBraceToken);
        var expression = (SwitchExpressionSyntax)switchNode;
        return (expression.OpenBraceToken, expression.CloseBraceToken);
    }

    /// <summary>
    /// Whether the switch's closing brace was written for the block around it, as happens when only the opening brace
    /// has been typed. The signs are that it is indented less than the switch, and that the file lacks a <c>}</c>.
    /// </summary>
    private static bool BelongsToEnclosingBlock(SyntaxToken closeBrace, int keywordPosition, TextLayout layout) =>
        layout.IndentAt(closeBrace.SpanStart).Length < layout.IndentAt(keywordPosition).Length
        && closeBrace.SyntaxTree is { } tree
        && tree.GetDiagnostics().Any(error => error.Id == MissingCloseBrace);

    /// <summary>
    /// Returns the end of the comments that trail the token ending at <paramref name="tokenEnd"/>, or that position if
    /// there are none.
    /// </summary>
    private static int EndOfCommentsAfter(int tokenEnd, SyntaxNode node) =>
        node.FindToken(tokenEnd - 1)
            .TrailingTrivia.Where(TextLayout.IsComment)
            .Select(comment => comment.Span.End)
            .DefaultIfEmpty(tokenEnd)
            .Last();

    /// <summary>Whether a token is a <c>switch</c> keyword that neither <c>{</c> nor <c>(</c> follows.</summary>
    private static bool IsBareKeyword(SyntaxToken token) =>
        token.IsKind(SyntaxKind.SwitchKeyword)
        && token.GetNextToken(includeSkipped: true).Kind()
            is not (SyntaxKind.OpenBraceToken or SyntaxKind.OpenParenToken);

    /// <summary>
    /// Whether the author writes <c>void M() {</c> rather than giving the brace a line of its own. This is judged by
    /// the innermost enclosing <c>{</c> that ends a line.
    /// </summary>
    private static bool PrefersOpenBraceOnSameLine(SyntaxNode node, TextLayout layout)
    {
        var enclosingBrace = node.Ancestors()
            .SelectMany(ancestor => ancestor.ChildTokens())
            .FirstOrDefault(token => token.IsKind(SyntaxKind.OpenBraceToken) && TextLayout.EndsLine(token));
        return !enclosingBrace.IsKind(SyntaxKind.None) && !layout.StartsLine(enclosingBrace.SpanStart);
    }
}
