using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Reading;

namespace PatternAnalyzers.Rules;

/// <summary>The slip in <c>not A or B</c>, where <c>not</c> binds tighter than its author thought.</summary>
/// <param name="Not">The <c>not A</c>.</param>
/// <param name="Operands">All that it was meant to apply to.</param>
internal sealed record MisplacedNot(UnaryPatternSyntax Not, TextSpan Operands)
{
    public string Meant => $"not ({Not.SyntaxTree.GetText().ToString(Operands)})";

    /// <summary>Null unless a dead alternative follows a bare <c>not</c> in its chain.</summary>
    public static MisplacedNot? Before(SyntaxNode alternative) =>
        alternative.Parent.IsKind(SyntaxKind.OrPattern)
        && OrChains.Around(alternative) is var chain
        && OrChains
            .Operands(chain)
            .TakeWhile(operand => operand != alternative)
            .OfType<UnaryPatternSyntax>()
            .FirstOrDefault()
            is { } not
        && alternative is not UnaryPatternSyntax
            ? new(not, TextSpan.FromBounds(not.Pattern.SpanStart, chain.Span.End))
            : null;
}
