using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.Rules;

/// <summary>The slip in <c>not A or B</c>, where <c>not</c> binds tighter than its author thought.</summary>
/// <param name="Not">The <c>not A</c>.</param>
/// <param name="Operands">All that it was meant to apply to.</param>
internal sealed record MisplacedNot(UnaryPatternSyntax Not, TextSpan Operands)
{
    // Each alternative of a long chain may be dead, and the chain is read once for all of them.
    private static readonly ConditionalWeakTable<SyntaxNode, StrongBox<MisplacedNot?>> ByAlternative = new();

    public string Meant => field ??= $"not ({Not.SyntaxTree.GetText().ToString(Operands)})";

    /// <summary>Null unless a dead alternative follows a bare <c>not</c> in its chain.</summary>
    public static MisplacedNot? Before(SyntaxNode alternative)
    {
        if (!alternative.Parent.IsKind(SyntaxKind.OrPattern) || alternative is UnaryPatternSyntax)
            return null;
        if (!ByAlternative.TryGetValue(alternative, out _))
            ReadChain(OrChains.Around(alternative));
        return ByAlternative.GetOrCreateValue(alternative).Value;
    }

    private static void ReadChain(BinaryPatternSyntax chain)
    {
        MisplacedNot? first = null;
        foreach (var operand in OrChains.Operands(chain))
        {
            ByAlternative.GetValue(operand, _ => new(first));
            if (first is null && operand is UnaryPatternSyntax not)
                first = new(not, TextSpan.FromBounds(not.Pattern.SpanStart, chain.Span.End));
        }
    }
}
