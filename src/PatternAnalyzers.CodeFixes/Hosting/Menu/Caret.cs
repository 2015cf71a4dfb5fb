using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>Where in a switch the user has opened the lightbulb.</summary>
/// <param name="Document">The file.</param>
/// <param name="Span">The caret or the selection.</param>
/// <param name="Keyword">The keyword of the innermost switch there.</param>
internal sealed record Caret(Document Document, TextSpan Span, SyntaxToken Keyword)
{
    public bool IsOnKeyword => Keyword.Span.Contains(Span);

    public bool IsInPattern => Patterns.Any(pattern => pattern.Span.Contains(Span));

    /// <summary>Whether it is on a part that stands for the switch as a whole, and not for one of its cases.</summary>
    public bool IsOnWholeSwitch => IsOnKeyword || IsOnCatchAll || IsInHead || IsBetweenClauses;

    private IEnumerable<SyntaxNode> Patterns => Keyword.Parent is { } node ? Match.PatternsOf(node) : [];

    private bool IsOnCatchAll =>
        Patterns.Where(LooksLikeCatchAll).Any(pattern => WithShortBody(pattern).Contains(Span));

    /// <summary>In <c>switch (value)</c>, which may have no braces yet.</summary>
    private bool IsInHead =>
        Keyword.Parent is SwitchStatementSyntax statement
        && Span.IsEmpty
        && Span.End
            <= (
                SwitchBraces.AreMissing(statement)
                    ? SwitchBraces.EndOfHead(statement)
                    : statement.OpenBraceToken.Span.End
            );

    /// <summary>On a brace, or between the braces and outside every arm and section.</summary>
    private bool IsBetweenClauses =>
        Span.IsEmpty
        && Keyword.Parent switch
        {
            SwitchExpressionSyntax expression => IsBetween(expression.OpenBraceToken, expression.CloseBraceToken)
                && !expression.Arms.Any(arm => arm.Span.Contains(Span.Start)),
            SwitchStatementSyntax statement => IsBetween(statement.OpenBraceToken, statement.CloseBraceToken)
                && !statement.Sections.Any(section => section.Span.Contains(Span.Start)),
            SyntaxNode or null => false,
        };

    /// <summary>Null outside a switch.</summary>
    public static async Task<Caret?> OfAsync(CodeRefactoringContext context)
    {
        var (document, span) = (context.Document, context.Span);
        if (await document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false) is not { } root)
            return null;
        if (SwitchBraces.BareKeywordAt(root, span.Start) is { } bare)
            return new(document, span, bare);
        return SwitchLocator.FindSwitchAround(root, span.Start) is { } node
            ? new(document, span, Match.KeywordOf(node))
            : null;
    }

    private static bool LooksLikeCatchAll(SyntaxNode pattern) =>
        pattern switch
        {
            DefaultSwitchLabelSyntax or DiscardPatternSyntax or VarPatternSyntax => true,
            BinaryPatternSyntax either => either.IsKind(SyntaxKind.OrPattern) && LooksLikeCatchAll(either.Right),
            RecursivePatternSyntax { Type: null, PropertyPatternClause: null, PositionalPatternClause: { } tuple } =>
                tuple.Subpatterns.All(element => LooksLikeCatchAll(element.Pattern)),
            SyntaxNode => false,
        };

    /// <summary>
    /// A short body, such as a <c>throw</c>, counts as part of its catch-all. A long one is code of its own.
    /// </summary>
    private static TextSpan WithShortBody(SyntaxNode pattern)
    {
        const int mostLines = 3;
        var clause = pattern.Ancestors().First(outer => outer is SwitchExpressionArmSyntax or SwitchSectionSyntax);
        var whole = TextSpan.FromBounds(pattern.SpanStart, clause.Span.End);
        var lines = pattern.SyntaxTree.GetLineSpan(whole);
        return lines.EndLinePosition.Line - lines.StartLinePosition.Line < mostLines ? whole : pattern.Span;
    }

    private bool IsBetween(SyntaxToken open, SyntaxToken close) =>
        !open.IsMissing && open.SpanStart <= Span.Start && Span.End <= close.Span.End;
}
