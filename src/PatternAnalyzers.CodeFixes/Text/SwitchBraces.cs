using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>The braces of a switch that has just been typed.</summary>
internal static class SwitchBraces
{
    private const string MissingCloseBrace = "CS1513";

    public static bool AreMissing(SyntaxNode node) =>
        node is SwitchStatementSyntax { OpenBraceToken.IsMissing: true, Sections.Count: 0 };

    /// <summary>
    /// The <c>switch</c> at or just before a position, if no brace or parenthesis follows it. The parser may have
    /// skipped it.
    /// </summary>
    public static SyntaxToken? BareKeywordAt(SyntaxNode root, int position) =>
        new[] { position, position - 1 }
            .Where(root.FullSpan.Contains)
            .Select(place => (SyntaxToken?)root.FindToken(place, findInsideTrivia: true))
            .FirstOrDefault(token => token is { } found && found.Span.IntersectsWith(position) && IsBareKeyword(found));

    /// <summary>
    /// The draft with the braces that it lacks, and the semicolon. Only braces tell the parser that <c>x switch</c> is
    /// an expression.
    /// </summary>
    public static SwitchDraft Completed(SwitchDraft draft)
    {
        var keyword = draft.Node.ChildTokens().FirstOrDefault(IsBareKeyword);
        if (
            keyword.RawKind == 0
            || draft.With([TextLayout.Insert(keyword.Span.End, " { }")])
                is not { Node: SwitchExpressionSyntax node } braced
        )
            return AreMissing(draft.Node) ? Opened(draft) : draft;
        return
            node.CloseBraceToken.GetNextToken(includeZeroWidth: true)
                is { IsMissing: true, RawKind: (int)SyntaxKind.SemicolonToken }
            ? braced.With([TextLayout.Insert(node.Span.End, ";")])
            : braced;
    }

    /// <summary>
    /// Where the head of a statement without braces ends. The parser may read on, and take <c>(x) Next()</c> for a
    /// cast.
    /// </summary>
    public static int EndOfHead(SyntaxNode node) =>
        Match
            .KeywordOf(node)
            .GetNextToken()
            .Parent?.ChildTokens()
            .FirstOrDefault(token => token.IsKind(SyntaxKind.CloseParenToken))
            is { Span: { IsEmpty: false } paren }
            ? paren.End
            : node.Span.End;

    /// <summary>
    /// The switch with braces that have room for a clause a line. One that has clauses is left as it is.
    /// </summary>
    public static SwitchDraft Opened(SwitchDraft draft)
    {
        var (open, close) = draft.Node is SwitchStatementSyntax statement
            ? (statement.OpenBraceToken, statement.CloseBraceToken)
            : (
                ((SwitchExpressionSyntax)draft.Node).OpenBraceToken,
                ((SwitchExpressionSyntax)draft.Node).CloseBraceToken
            );
        var keyword = Match.KeywordOf(draft.Node).SpanStart;
        var layout = new TextLayout(draft.Text, keyword);
        if (Match.PatternsOf(draft.Node).Any())
            return draft;
        var lineBreak =
            layout.NewLine
            + layout.IndentAt(open.IsMissing || !layout.StartsLine(open.SpanStart) ? keyword : open.SpanStart);
        var beforeOpen = OpenOnTheirLine(draft.Node, layout) ? " " : lineBreak;
        if (open.IsMissing)
        {
            // A comment after the head speaks of the head, and stays on its line.
            var head = EndOfHead(draft.Node);
            var comment = EndOfCommentsAfter(head, draft.Node);
            var opening = TextLayout.Insert(beforeOpen == " " ? head : comment, beforeOpen + "{");
            return draft.With([opening, TextLayout.Insert(comment, lineBreak + "}")]);
        }

        if (IsBorrowed(close, keyword, layout))
            return draft.With([TextLayout.Insert(EndOfCommentsAfter(open.Span.End, draft.Node), lineBreak + "}")]);
        if (layout.StartsLine(close.SpanStart))
            return draft;
        return draft.With([
            layout.StartsLine(open.SpanStart)
                ? TextLayout.Insert(open.SpanStart, "")
                : InPlaceOfSpaceBefore(open, beforeOpen),
            InPlaceOfSpaceBefore(close, lineBreak),
        ]);

        TextChange InPlaceOfSpaceBefore(SyntaxToken token, string text) =>
            new(
                TextSpan.FromBounds(
                    keyword + layout.Between(keyword, token.SpanStart).TrimEnd().Length,
                    token.SpanStart
                ),
                text
            );
    }

    /// <summary>
    /// Where only the opening brace is typed, the parser takes the closing one of the block around it.
    /// </summary>
    private static bool IsBorrowed(SyntaxToken close, int keyword, TextLayout layout) =>
        layout.IndentAt(close.SpanStart).Length < layout.IndentAt(keyword).Length
        && close.SyntaxTree?.GetDiagnostics().Any(error => error.Id == MissingCloseBrace) == true;

    private static int EndOfCommentsAfter(int endOfToken, SyntaxNode node) =>
        node.FindToken(endOfToken - 1)
            .TrailingTrivia.Where(TextLayout.IsComment)
            .Select(comment => comment.Span.End)
            .DefaultIfEmpty(endOfToken)
            .Last();

    private static bool IsBareKeyword(SyntaxToken token) =>
        token.IsKind(SyntaxKind.SwitchKeyword)
        && token.GetNextToken(includeSkipped: true).Kind()
            is not (SyntaxKind.OpenBraceToken or SyntaxKind.OpenParenToken);

    /// <summary>Whether the nearest brace that ends a line does not also start it.</summary>
    private static bool OpenOnTheirLine(SyntaxNode node, TextLayout layout) =>
        node.Ancestors()
            .SelectMany(outer => outer.ChildTokens())
            .FirstOrDefault(token => token.IsKind(SyntaxKind.OpenBraceToken) && TextLayout.EndsLine(token))
            is { RawKind: not 0 } brace
        && !layout.StartsLine(brace.SpanStart);
}
