using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Treats <c>A or B or C</c> as a flat list, although Roslyn nests it as <c>(A or B) or C</c>. A chain can be very
/// long, so nothing here recurses.
/// </summary>
internal static class OrChains
{
    /// <summary>Whether a pattern contains an <c>or</c> that is not inside a <c>not</c>.</summary>
    public static bool HasOrOutsideNot(PatternSyntax pattern) =>
        IsWorthSearching(pattern)
        && pattern.DescendantNodesAndSelf(IsWorthSearching).Any(inner => inner.IsKind(SyntaxKind.OrPattern));

    /// <summary>Returns the whole chain of which an alternative is an operand. It stops at parentheses.</summary>
    public static BinaryPatternSyntax FindChainAround(SyntaxNode alternative) =>
        (BinaryPatternSyntax)alternative.Ancestors().TakeWhile(outer => outer.IsKind(SyntaxKind.OrPattern)).Last();

    /// <summary>
    /// Returns the rightmost alternative, without parentheses: <c>C</c> in <c>A or (B or C)</c>. A pattern with no
    /// <c>or</c> is its own last alternative.
    /// </summary>
    public static PatternSyntax FindLastAlternative(PatternSyntax pattern)
    {
        while (true)
        {
            if (pattern is ParenthesizedPatternSyntax parenthesized)
                pattern = parenthesized.Pattern;
            else if (pattern is BinaryPatternSyntax chain && chain.IsKind(SyntaxKind.OrPattern))
                pattern = chain.Right;
            else
                return pattern;
        }
    }

    /// <summary>Returns the alternatives from left to right. A chain in parentheses is one alternative.</summary>
    public static List<SyntaxNode> Operands(BinaryPatternSyntax chain) =>
        [
            .. chain
                .DescendantNodes(node => node.IsKind(SyntaxKind.OrPattern))
                .Where(node => !node.IsKind(SyntaxKind.OrPattern)),
        ];

    /// <summary>
    /// Returns the operands of a bound chain of <c>or</c>, or of <c>and</c>, from left to right. A chain in parentheses
    /// is one operand.
    /// </summary>
    public static List<IPatternOperation> Operands(IBinaryPatternOperation chain)
    {
        var operands = new List<IPatternOperation> { chain.RightPattern };

        // The bound tree has no node for parentheses, so the last condition looks for them in the syntax.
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

    /// <summary>False for a <c>not</c>, and for the common nodes that cannot contain an <c>or</c> pattern.</summary>
    private static bool IsWorthSearching(SyntaxNode node) =>
        node is not (UnaryPatternSyntax or ConstantPatternSyntax or DeclarationPatternSyntax or ExpressionSyntax);
}
