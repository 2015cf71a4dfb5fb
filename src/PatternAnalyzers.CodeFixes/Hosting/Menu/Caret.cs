using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>Where in a switch the user has opened the lightbulb.</summary>
/// <param name="Document">The file that is open in the editor.</param>
/// <param name="Span">The selection, or an empty span at the caret.</param>
/// <param name="Keyword">The keyword of the innermost switch there.</param>
internal sealed record Caret(Document Document, TextSpan Span, SyntaxToken Keyword)
{
    private const int MaxLinesOfShortCatchAll = 3;

    public bool IsOnKeyword => Keyword.Span.Contains(Span);

    public bool IsInPattern => Patterns.Any(pattern => pattern.Span.Contains(Span));

    /// <summary>
    /// Whether the caret is on a part that stands for the switch as a whole, and not for one of its cases: the keyword,
    /// the catch-all, a statement's <c>switch (value)</c>, or the space between the clauses.
    /// </summary>
    public bool IsOnWholeSwitch => IsOnKeyword || IsOnCatchAll || IsBeforeSections || IsBetweenClauses;

    private IEnumerable<SyntaxNode> Patterns => Keyword.Parent is { } switchNode ? Match.PatternsOf(switchNode) : [];

    private bool IsOnCatchAll =>
        Patterns.Where(LooksLikeCatchAll).Any(pattern => GetSpanOfCatchAll(pattern).Contains(Span));

    /// <summary>
    /// Whether the caret is in the <c>switch (value) {</c> of a statement, whose braces may not be written yet. This is
    /// false for a selection.
    /// </summary>
    private bool IsBeforeSections
    {
        get
        {
            if (Keyword.Parent is not SwitchStatementSyntax statement || !Span.IsEmpty)
                return false;
            var end = SwitchBraces.AreMissing(statement)
                ? SwitchBraces.EndOfParentheses(statement)
                : statement.OpenBraceToken.Span.End;
            return Span.End <= end;
        }
    }

    /// <summary>
    /// Whether the caret is on a brace, or between the braces and outside every arm and section. This is false for a
    /// selection.
    /// </summary>
    private bool IsBetweenClauses =>
        Span.IsEmpty
        && Keyword.Parent switch
        {
            SwitchExpressionSyntax expression => IsWithinBraces(expression.OpenBraceToken, expression.CloseBraceToken)
                && !expression.Arms.Any(arm => arm.Span.Contains(Span.Start)),
            SwitchStatementSyntax statement => IsWithinBraces(statement.OpenBraceToken, statement.CloseBraceToken)
                && !statement.Sections.Any(section => section.Span.Contains(Span.Start)),
            SyntaxNode or null => false,
        };

    /// <summary>Returns the caret that refactorings are requested for, or null if it is in no switch.</summary>
    public static async Task<Caret?> FindAsync(CodeRefactoringContext context)
    {
        var document = context.Document;
        var span = context.Span;
        if (await document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false) is not { } root)
            return null;
        if (SwitchBraces.FindBareKeywordAt(root, span.Start) is { } keywordWithoutBraces)
            return new(document, span, keywordWithoutBraces);
        return SwitchLocator.FindSwitchAround(root, span.Start) is { } switchNode
            ? new(document, span, Match.KeywordOf(switchNode))
            : null;
    }

    /// <summary>
    /// Whether a pattern or label is a catch-all by its syntax alone, as <c>default</c>, <c>var x</c>, <c>A or _</c>
    /// and <c>(_, _)</c> are.
    /// </summary>
    private static bool LooksLikeCatchAll(SyntaxNode pattern) =>
        pattern switch
        {
            DefaultSwitchLabelSyntax or DiscardPatternSyntax or VarPatternSyntax => true,
            BinaryPatternSyntax binary => binary.IsKind(SyntaxKind.OrPattern) && LooksLikeCatchAll(binary.Right),
            RecursivePatternSyntax { Type: null, PropertyPatternClause: null, PositionalPatternClause: { } tuple } =>
                tuple.Subpatterns.All(element => LooksLikeCatchAll(element.Pattern)),
            SyntaxNode => false,
        };

    /// <summary>
    /// Returns the span in which the caret counts as being on a catch-all. It includes a short body, such as a
    /// <c>throw</c>. In a long body, the user is more likely to be working on that code than on the switch.
    /// </summary>
    private static TextSpan GetSpanOfCatchAll(SyntaxNode pattern)
    {
        var armOrSection = pattern.Ancestors().First(node => node is SwitchExpressionArmSyntax or SwitchSectionSyntax);
        var withBody = TextSpan.FromBounds(pattern.SpanStart, armOrSection.Span.End);
        var lines = pattern.SyntaxTree.GetLineSpan(withBody);
        var lineCount = lines.EndLinePosition.Line - lines.StartLinePosition.Line + 1;
        return lineCount <= MaxLinesOfShortCatchAll ? withBody : pattern.Span;
    }

    private bool IsWithinBraces(SyntaxToken open, SyntaxToken close) =>
        !open.IsMissing && open.SpanStart <= Span.Start && Span.End <= close.Span.End;
}
