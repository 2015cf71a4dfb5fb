using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Binding;

/// <summary>Finds the switch or <c>is</c> that a position in a file belongs to, and the statement after one.</summary>
internal static class SwitchLocator
{
    /// <summary>
    /// Returns the switch or <c>is</c> that a diagnostic starting at a position is about, or null. A diagnostic is
    /// placed on the keyword, in a pattern, or on the assertion that follows a switch statement.
    /// </summary>
    public static SyntaxNode? FindReportedAt(SyntaxNode root, int position)
    {
        if (!root.FullSpan.Contains(position))
            return null;
        var token = root.FindToken(position);
        if (token.Parent is not { } parent)
            return null;

        if (
            token.GetPreviousToken().Parent is SwitchStatementSyntax precedingSwitch
            && parent is not SwitchStatementSyntax
            && FindStatementAfter(precedingSwitch)?.SpanStart == position
        )
            return precedingSwitch;
        return parent.AncestorsAndSelf().FirstOrDefault(node => HasKeywordAtOrBefore(node, position));
    }

    /// <summary>
    /// Returns the innermost switch that contains a position and whose keyword starts at or before it, or null. In
    /// <c>value switch { … }</c>, a position in <c>value</c> therefore does not find this switch.
    /// </summary>
    public static SyntaxNode? FindSwitchAround(SyntaxNode root, int position) =>
        root.FindToken(position)
            .Parent?.AncestorsAndSelf()
            .FirstOrDefault(node =>
                node is SwitchExpressionSyntax or SwitchStatementSyntax && HasKeywordAtOrBefore(node, position)
            );

    /// <summary>Returns the next statement in the same block, section or top-level code, or null.</summary>
    public static StatementSyntax? FindStatementAfter(SyntaxNode node)
    {
        if (node.Parent is GlobalStatementSyntax { Parent: CompilationUnitSyntax file } global)
            return (FindNext(global, file.Members) as GlobalStatementSyntax)?.Statement;

        var siblings = (node.Parent as BlockSyntax)?.Statements ?? (node.Parent as SwitchSectionSyntax)?.Statements;
        return node is StatementSyntax statement && siblings.HasValue ? FindNext(statement, siblings.Value) : null;
    }

    private static bool HasKeywordAtOrBefore(SyntaxNode node, int position)
    {
        var keyword = Match.KeywordOf(node);
        return !keyword.IsKind(SyntaxKind.None) && keyword.SpanStart <= position;
    }

    private static T? FindNext<T>(T item, SyntaxList<T> items)
        where T : SyntaxNode
    {
        var nextIndex = items.IndexOf(item) + 1;
        return nextIndex < items.Count ? items[nextIndex] : null;
    }
}
