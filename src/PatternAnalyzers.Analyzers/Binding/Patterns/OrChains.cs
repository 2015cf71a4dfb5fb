using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Binding;

/// <summary><c>A or B or C</c> as a list, though its syntax is nested. A chain can be very long, so nothing here recurses.</summary>
internal static class OrChains
{
    /// <summary>Whether a pattern has an <c>or</c> outside every <c>not</c>.</summary>
    public static bool AreIn(PatternSyntax pattern) =>
        MayHoldOne(pattern)
        && pattern.DescendantNodesAndSelf(MayHoldOne).Any(inner => inner.IsKind(SyntaxKind.OrPattern));

    public static BinaryPatternSyntax Around(SyntaxNode alternative) =>
        (BinaryPatternSyntax)alternative.Ancestors().TakeWhile(outer => outer.IsKind(SyntaxKind.OrPattern)).Last();

    public static List<SyntaxNode> Operands(BinaryPatternSyntax chain) =>
        [
            .. chain
                .DescendantNodes(node => node.IsKind(SyntaxKind.OrPattern))
                .Where(node => !node.IsKind(SyntaxKind.OrPattern)),
        ];

    /// <summary>The operands of a bound chain of one operator, <c>and</c> as well as <c>or</c>.</summary>
    public static List<IPatternOperation> Operands(IBinaryPatternOperation chain)
    {
        var operands = new List<IPatternOperation> { chain.RightPattern };
        while (
            chain.LeftPattern is IBinaryPatternOperation left
            && left.OperatorKind == chain.OperatorKind
            && left.Syntax.Parent == chain.Syntax
        )
        {
            operands.Add(left.RightPattern);
            chain = left;
        }

        operands.Add(chain.LeftPattern);
        operands.Reverse();
        return operands;
    }

    private static bool MayHoldOne(SyntaxNode node) =>
        node is not (UnaryPatternSyntax or ConstantPatternSyntax or DeclarationPatternSyntax or ExpressionSyntax);
}
