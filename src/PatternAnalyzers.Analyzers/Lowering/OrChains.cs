using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Lowering;

/// <summary><c>A or B or C</c> as a list, though its syntax is nested. A chain can be very long, so nothing here recurses.</summary>
internal static class OrChains
{
    public static BinaryPatternSyntax Around(SyntaxNode alternative) =>
        (BinaryPatternSyntax)alternative.Ancestors().TakeWhile(outer => outer.IsKind(SyntaxKind.OrPattern)).Last();

    public static List<SyntaxNode> Operands(BinaryPatternSyntax chain) =>
        [
            .. chain
                .DescendantNodes(node => node.IsKind(SyntaxKind.OrPattern))
                .Where(node => !node.IsKind(SyntaxKind.OrPattern)),
        ];
}
