using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Symbols;

/// <summary>The <c>where</c> clauses that keep null out of a range variable or a member of one. Flow analysis does not follow them.</summary>
internal static class QueryNullFilters
{
    public static bool RuleOut(ExpressionSyntax value, SemanticModel model, CancellationToken cancellation)
    {
        if (RangeVariableOf(value, model, cancellation) is not { } variable)
            return false;
        var tested =
            from body in value.Ancestors().OfType<QueryBodySyntax>()
            from filter in body.Clauses.OfType<WhereClauseSyntax>()
            where filter.Span.End <= value.SpanStart
            from conjunct in filter.Condition.DescendantNodesAndSelf(IsConjunction)
            select NonNullIfTrue(conjunct);

        // A lambda's parameter, or the variable of a continuation, may have the same name as the tested one.
        return tested.Any(other =>
            other is not null
            && SyntaxFactory.AreEquivalent(other, value, topLevel: false)
            && RangeVariableOf(other, model, cancellation) == variable
        );
    }

    private static bool IsConjunction(SyntaxNode node) =>
        node is ParenthesizedExpressionSyntax || node.IsKind(SyntaxKind.LogicalAndExpression);

    /// <summary>The expression that a condition shows not to be null, if it shows that of any.</summary>
    private static ExpressionSyntax? NonNullIfTrue(SyntaxNode condition) =>
        condition switch
        {
            BinaryExpressionSyntax test when test.IsKind(SyntaxKind.IsExpression) => test.Left,
            BinaryExpressionSyntax test when test.IsKind(SyntaxKind.NotEqualsExpression) && IsNull(test.Right) =>
                test.Left,
            BinaryExpressionSyntax test when test.IsKind(SyntaxKind.NotEqualsExpression) && IsNull(test.Left) =>
                test.Right,
            IsPatternExpressionSyntax { Pattern: RecursivePatternSyntax or DeclarationPatternSyntax } test =>
                test.Expression,
            IsPatternExpressionSyntax { Pattern: UnaryPatternSyntax { Pattern: ConstantPatternSyntax constant } } test
                when IsNull(constant.Expression) => test.Expression,
            SyntaxNode => null,
        };

    private static bool IsNull(ExpressionSyntax expression) => expression.IsKind(SyntaxKind.NullLiteralExpression);

    /// <summary>For <c>x</c> or <c>x.A.B</c>, the clause that declares the range variable <c>x</c>; otherwise null.</summary>
    private static SyntaxNode? RangeVariableOf(
        ExpressionSyntax value,
        SemanticModel model,
        CancellationToken cancellation
    )
    {
        while (value is MemberAccessExpressionSyntax access)
            value = access.Expression;
        return
            value is IdentifierNameSyntax
            && model.GetSymbolInfo(value, cancellation).Symbol is IRangeVariableSymbol variable
            ? variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation)
            : null;
    }
}
