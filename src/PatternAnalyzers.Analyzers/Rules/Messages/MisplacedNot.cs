using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.Rules;

/// <summary>The mistake in <c>not A or B</c>, where the author meant <c>not (A or B)</c>.</summary>
/// <param name="Not">The <c>not A</c>.</param>
/// <param name="Operands">The span of <c>A or B</c>.</param>
internal sealed record MisplacedNot(UnaryPatternSyntax Not, TextSpan Operands)
{
    // Every alternative of a long chain may be unreachable, so the chain is read once for all of them.
    private static readonly ConditionalWeakTable<SyntaxNode, StrongBox<MisplacedNot?>> ByAlternative = new();

    /// <summary>The text <c>not (A or B)</c>.</summary>
    public string IntendedPattern => field ??= $"not ({Not.SyntaxTree.GetText().ToString(Operands)})";

    /// <summary>
    /// Returns the mistake if an unreachable alternative comes after a <c>not</c> in its <c>or</c>, and else null.
    /// </summary>
    public static MisplacedNot? FindBefore(SyntaxNode alternative)
    {
        if (!alternative.Parent.IsKind(SyntaxKind.OrPattern) || alternative is UnaryPatternSyntax)
            return null;

        if (!ByAlternative.TryGetValue(alternative, out _))
            ReadChain(OrChains.FindChainAround(alternative));
        return ByAlternative.GetOrCreateValue(alternative).Value;
    }

    /// <summary>Stores, for each alternative of a chain, the first <c>not</c> before it.</summary>
    private static void ReadChain(BinaryPatternSyntax chain)
    {
        MisplacedNot? firstNot = null;
        foreach (var alternative in OrChains.Operands(chain))
        {
            ByAlternative.GetValue(alternative, _ => new(firstNot));
            if (firstNot is null && alternative is UnaryPatternSyntax not)
                firstNot = new(not, TextSpan.FromBounds(not.Pattern.SpanStart, chain.Span.End));
        }
    }
}
