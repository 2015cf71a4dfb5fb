using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Recognises the <c>where</c> clauses that keep null out of a range variable or a member of one, as in
/// <c>from x in items where x != null select ...</c>. The compiler's flow analysis does not follow them.
/// </summary>
internal static class QueryNullFilters
{
    /// <summary>
    /// Whether an earlier <c>where</c> clause shows that a value such as <c>x</c> or <c>x.A.B</c> is not null. The test
    /// may be the whole condition or one operand of <c>&amp;&amp;</c>.
    /// </summary>
    public static bool RuleOutNull(ExpressionSyntax value, SemanticModel model, CancellationToken cancellation)
    {
        if (FindRangeVariableDeclaration(value, model, cancellation) is not { } declaration)
            return false;
        var nonNullExpressions =
            from body in value.Ancestors().OfType<QueryBodySyntax>()
            from filter in body.Clauses.OfType<WhereClauseSyntax>()
            where filter.Span.End <= value.SpanStart
            from conjunct in filter.Condition.DescendantNodesAndSelf(IsLogicalAndOrParenthesized)
            select FindExpressionProvenNonNull(conjunct);

        // A lambda's parameter, or the variable of a continuation, may have the same name as the tested one.
        return nonNullExpressions.Any(other =>
            other is not null
            && SyntaxFactory.AreEquivalent(other, value, topLevel: false)
            && FindRangeVariableDeclaration(other, model, cancellation) == declaration
        );
    }

    private static bool IsLogicalAndOrParenthesized(SyntaxNode node) =>
        node is ParenthesizedExpressionSyntax || node.IsKind(SyntaxKind.LogicalAndExpression);

    /// <summary>
    /// Returns <c>e</c> for a condition that is true only if <c>e</c> is not null: <c>e != null</c>, <c>e is T</c>,
    /// <c>e is { ... }</c> or <c>e is not null</c>. Returns null for any other condition.
    /// </summary>
    private static ExpressionSyntax? FindExpressionProvenNonNull(SyntaxNode condition) =>
        condition switch
        {
            BinaryExpressionSyntax test when test.IsKind(SyntaxKind.IsExpression) => test.Left,
            BinaryExpressionSyntax test when test.IsKind(SyntaxKind.NotEqualsExpression) && IsNullLiteral(test.Right) =>
                test.Left,
            BinaryExpressionSyntax test when test.IsKind(SyntaxKind.NotEqualsExpression) && IsNullLiteral(test.Left) =>
                test.Right,
            IsPatternExpressionSyntax { Pattern: RecursivePatternSyntax or DeclarationPatternSyntax } test =>
                test.Expression,
            IsPatternExpressionSyntax { Pattern: UnaryPatternSyntax { Pattern: ConstantPatternSyntax constant } } test
                when IsNullLiteral(constant.Expression) => test.Expression,
            SyntaxNode => null,
        };

    private static bool IsNullLiteral(ExpressionSyntax expression) =>
        expression.IsKind(SyntaxKind.NullLiteralExpression);

    /// <summary>
    /// Returns the clause that declares the range variable <c>x</c>, given <c>x</c> or <c>x.A.B</c>. Returns null for
    /// any other expression.
    /// </summary>
    private static SyntaxNode? FindRangeVariableDeclaration(
        ExpressionSyntax value,
        SemanticModel model,
        CancellationToken cancellation
    )
    {
        while (value is MemberAccessExpressionSyntax access)
            value = access.Expression;
        if (value is not IdentifierNameSyntax)
            return null;
        var variable = model.GetSymbolInfo(value, cancellation).Symbol as IRangeVariableSymbol;
        return variable?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation);
    }
}
