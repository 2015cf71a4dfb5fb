using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>Checks whether a method or a getter looks like a throw helper, without binding its body.</summary>
internal static class ThrowHelperSyntax
{
    /// <summary>Returns the block or the <c>=&gt;</c> clause of a declaration, or null if it has neither.</summary>
    public static SyntaxNode? FindBody(SyntaxNode declaration) =>
        declaration as ArrowExpressionClauseSyntax
        ?? declaration.ChildNodes().FirstOrDefault(child => child is BlockSyntax or ArrowExpressionClauseSyntax);

    /// <summary>
    /// Whether a method looks as if it never returns. If its body ends in a <c>throw</c>, it must have no <c>return</c>
    /// or <c>yield</c>. Any other method must be marked <c>[DoesNotReturn]</c>.
    /// </summary>
    public static bool MayOnlyThrow(SyntaxNode declaration, IMethodSymbol method) =>
        FindBody(declaration) switch
        {
            ArrowExpressionClauseSyntax { Expression: ThrowExpressionSyntax } => true,
            BlockSyntax block when EndsInThrow(block) => !HasReturnOrYield(block),
            SyntaxNode or null => method.GetAttributes().HasAttribute("DoesNotReturnAttribute"),
        };

    /// <summary>Whether a node belongs to a body itself, and not to a lambda, local function or query in it.</summary>
    public static bool IsOutsideNestedFunctions(SyntaxNode node, SyntaxNode body) =>
        !node.AncestorsAndSelf()
            .TakeWhile(outer => outer != body)
            .Any(outer =>
                outer is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or QueryBodySyntax
            );

    private static bool EndsInThrow(BlockSyntax block) =>
        block.Statements.LastOrDefault(statement => statement is not LocalFunctionStatementSyntax)
        is ThrowStatementSyntax;

    private static bool HasReturnOrYield(BlockSyntax block) =>
        block
            .DescendantNodes()
            .Any(inner =>
                inner is ReturnStatementSyntax or YieldStatementSyntax && IsOutsideNestedFunctions(inner, block)
            );
}
