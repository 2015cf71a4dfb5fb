using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Known.Lists;

/// <summary>Finds, by syntax alone, the <c>if</c>s that are joined by <c>else</c> or that each leave the block, and what they test.</summary>
internal static class IfLinks
{
    public static bool StartAt(IfStatementSyntax first) =>
        first.Parent is not ElseClauseSyntax
        && (first.Else?.Statement is IfStatementSyntax || Following(first) is not null)
        && (Preceding(first) is not { } earlier || Following(earlier) != first);

    public static List<IfStatementSyntax> From(IfStatementSyntax first)
    {
        var links = new List<IfStatementSyntax>();
        for (var top = first; top is not null; top = Following(top))
        {
            for (var link = top; link is not null; link = Next(link))
                links.Add(link);
        }

        return links;
    }

    /// <summary>The expression that most of the conditions compare with a name or a pattern, if two or more do.</summary>
    public static ExpressionSyntax? ValueOf(List<IfStatementSyntax> links) =>
        links
            .SelectMany(link => Tested(link.Condition).GroupBy(value => value.ToString()))
            .GroupBy(inOneLink => inOneLink.Key)
            .Where(same => same.Count() >= CaseList.FewestItems)
            .OrderByDescending(same => same.Count())
            .FirstOrDefault()
            ?.First()
            .First();

    private static IfStatementSyntax? Next(IfStatementSyntax link) => link.Else?.Statement as IfStatementSyntax;

    private static IfStatementSyntax? Preceding(IfStatementSyntax statement)
    {
        var earlier = statement.GetFirstToken().GetPreviousToken().Parent;
        while (earlier is not null && earlier.Parent != statement.Parent)
            earlier = earlier.Parent;
        return earlier as IfStatementSyntax;
    }

    /// <summary>The next statement, if it is an <c>if</c> on the same value that only the values get to which these have not taken.</summary>
    private static IfStatementSyntax? Following(IfStatementSyntax top)
    {
        if (top.GetLastToken().GetNextToken().Parent is not IfStatementSyntax next || next.Parent != top.Parent)
            return null;
        var sharesValue = false;
        for (var link = top; link is not null; link = Next(link))
        {
            if (!Leaves(link.Statement) || link.Else?.Statement is not (null or IfStatementSyntax))
                return null;
            sharesValue = sharesValue || TestOneValue(link, next);
        }

        return sharesValue ? next : null;
    }

    private static bool TestOneValue(IfStatementSyntax first, IfStatementSyntax second) =>
        Tested(first.Condition) is { Count: > 0 } values
        && Tested(second.Condition).Exists(other => values.Exists(value => SyntaxFactory.AreEquivalent(value, other)));

    private static bool Leaves(StatementSyntax? statement) =>
        statement is BlockSyntax block
            ? Leaves(block.Statements.LastOrDefault())
            : statement
                is ReturnStatementSyntax
                    or ThrowStatementSyntax
                    or BreakStatementSyntax
                    or ContinueStatementSyntax
                    or GotoStatementSyntax
                || statement.IsKind(SyntaxKind.YieldBreakStatement);

    private static List<ExpressionSyntax> Tested(ExpressionSyntax condition)
    {
        if (!IsLogical(condition))
            return TestedBy(condition) is { } value ? [value] : [];
        return [.. condition.DescendantNodes(IsLogical).Select(TestedBy).OfType<ExpressionSyntax>()];
    }

    private static bool IsLogical(SyntaxNode node) =>
        node is ParenthesizedExpressionSyntax or PrefixUnaryExpressionSyntax
        || node.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression;

    /// <summary>Tests for null and for literals name no case.</summary>
    private static ExpressionSyntax? TestedBy(SyntaxNode node) =>
        node is IsPatternExpressionSyntax test
            ? (
                test.Pattern is ConstantPatternSyntax { Expression: LiteralExpressionSyntax } or UnaryPatternSyntax
                    ? null
                    : test.Expression
            )
        : node is BinaryExpressionSyntax { Right: not LiteralExpressionSyntax } binary
        && binary.Kind() is SyntaxKind.IsExpression or SyntaxKind.EqualsExpression
            ? binary.Left
        : null;
}
