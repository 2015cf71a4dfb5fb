using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Types;

/// <summary>The <c>where</c> clauses that keep null out of an expression, which flow analysis does not follow.</summary>
internal static class NullFilters
{
    /// <summary>A continuation starts new variables, so only the clauses of the bodies that are still in scope count.</summary>
    public static bool RuleOut(ExpressionSyntax expression) =>
        expression is IdentifierNameSyntax name
        && name.Ancestors()
            .OfType<QueryBodySyntax>()
            .TakeWhile(body => body.Continuation?.Contains(name) != true)
            .SelectMany(body => body.Clauses)
            .Any(clause =>
                clause is WhereClauseSyntax filter
                && filter.Span.End <= name.SpanStart
                && IsNullTest(filter.Condition, name)
            );

    private static bool IsNullTest(ExpressionSyntax condition, IdentifierNameSyntax name) =>
        condition switch
        {
            ParenthesizedExpressionSyntax inner => IsNullTest(inner.Expression, name),
            BinaryExpressionSyntax both when both.IsKind(SyntaxKind.LogicalAndExpression) => IsNullTest(
                both.Right,
                name
            ) || IsNullTest(both.Left, name),
            BinaryExpressionSyntax test when IsName(test.Left, name) => test.IsKind(SyntaxKind.IsExpression)
                || (test.IsKind(SyntaxKind.NotEqualsExpression) && test.Right.IsKind(SyntaxKind.NullLiteralExpression)),
            IsPatternExpressionSyntax test when IsName(test.Expression, name) => test.Pattern
                is RecursivePatternSyntax
                    or DeclarationPatternSyntax
                    or UnaryPatternSyntax
                {
                    Pattern: ConstantPatternSyntax { Expression.RawKind: (int)SyntaxKind.NullLiteralExpression }
                },
            ExpressionSyntax => false,
        };

    private static bool IsName(ExpressionSyntax expression, IdentifierNameSyntax name) =>
        expression is IdentifierNameSyntax other && other.Identifier.ValueText == name.Identifier.ValueText;
}
