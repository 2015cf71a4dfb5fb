using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Binding;

/// <summary>Finds the switch or <c>is</c> pattern that a position is about.</summary>
internal static class SwitchLocator
{
    /// <summary>A report stands on the keyword, in a pattern, or on the assertion that follows a statement.</summary>
    public static SyntaxNode? ReportedAt(SyntaxNode root, int position)
    {
        if (!root.FullSpan.Contains(position) || root.FindToken(position) is not { Parent: { } parent } token)
            return null;
        if (
            token.GetPreviousToken().Parent is SwitchStatementSyntax before
            && parent is not SwitchStatementSyntax
            && StatementAfter(before)?.SpanStart == position
        )
            return before;
        return parent
            .AncestorsAndSelf()
            .FirstOrDefault(node =>
                Match.KeywordOf(node) is { RawKind: not 0 } keyword && keyword.SpanStart <= position
            );
    }

    /// <summary>The innermost switch whose keyword is at or before a position.</summary>
    public static SyntaxNode? Around(SyntaxNode root, int position) =>
        root.FindToken(position)
            .Parent?.AncestorsAndSelf()
            .FirstOrDefault(node =>
                node is SwitchExpressionSyntax or SwitchStatementSyntax && Match.KeywordOf(node).SpanStart <= position
            );

    /// <summary>The statement that runs next in the same block, section or top-level code; null if there is none.</summary>
    public static StatementSyntax? StatementAfter(SyntaxNode statement)
    {
        if (statement.Parent is GlobalStatementSyntax { Parent: CompilationUnitSyntax file } global)
            return (After(global, file.Members) as GlobalStatementSyntax)?.Statement;
        var siblings = (statement.Parent as BlockSyntax)?.Statements
            ?? (statement.Parent as SwitchSectionSyntax)?.Statements;
        return statement is StatementSyntax own && siblings is { } list ? After(own, list) : null;
    }

    private static T? After<T>(T item, SyntaxList<T> items)
        where T : SyntaxNode => items.IndexOf(item) + 1 is var next && next < items.Count ? items[next] : null;
}
