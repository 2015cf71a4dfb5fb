using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>What the syntax of a method or a getter tells of whether it only throws.</summary>
internal static class ThrowHelperSyntax
{
    /// <summary>A block or an arrow clause; null if there is neither.</summary>
    public static SyntaxNode? BodyOf(SyntaxNode declaration) =>
        declaration as ArrowExpressionClauseSyntax
        ?? declaration.ChildNodes().FirstOrDefault(child => child is BlockSyntax or ArrowExpressionClauseSyntax);

    public static bool MayOnlyThrow(SyntaxNode declaration, IMethodSymbol method) =>
        BodyOf(declaration) switch
        {
            ArrowExpressionClauseSyntax { Expression: ThrowExpressionSyntax } => true,
            BlockSyntax block
                when block.Statements.LastOrDefault(last => last is not LocalFunctionStatementSyntax)
                    is ThrowStatementSyntax => !block
                .DescendantNodes()
                .Any(inner => inner is ReturnStatementSyntax or YieldStatementSyntax && RunsIn(inner, block)),
            SyntaxNode or null => method.GetAttributes().HasAttribute("DoesNotReturnAttribute"),
        };

    /// <summary>False for code in a lambda or a local function inside the body.</summary>
    public static bool RunsIn(SyntaxNode node, SyntaxNode body) =>
        !node.AncestorsAndSelf()
            .TakeWhile(outer => outer != body)
            .Any(outer =>
                outer is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or QueryBodySyntax
            );
}
