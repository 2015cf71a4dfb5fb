using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Works out the text to delete in order to remove some alternatives from a chain such as <c>A or B or C</c>. All
/// directives stay, and so do the comments of the alternatives that are kept.
/// </summary>
internal sealed class AlternativeDeletion(HashSet<SyntaxNode> removed, TextLayout layout)
{
    /// <summary>Returns the changes to one chain, which must keep at least one alternative. They may overlap.</summary>
    public IEnumerable<TextChange> DeleteFrom(BinaryPatternSyntax chain)
    {
        var operands = OrChains.Operands(chain);
        var kept = operands.FindAll(operand => !removed.Contains(operand));

        // Each removed operand takes one "or" with it: the next one if it is before the pivot, and otherwise the
        // previous one. The pivot is chosen so that, in a chain of several lines, this is the "or" on the operand's own
        // line.
        var orEndsLines = operands
            .Skip(1)
            .Any(operand => TextLayout.EndsLine(operand.GetFirstToken().GetPreviousToken()));
        var pivot = orEndsLines ? kept[kept.Count - 1] : kept[0];
        var lastKept = pivot;
        var changes = new List<TextChange>();
        foreach (var operand in operands)
        {
            if (!removed.Contains(operand))
                lastKept = operand;
            else if (operand.SpanStart < pivot.SpanStart)
                changes.AddRange(DeleteWithNextOr(operand));
            else
                changes.AddRange(DeleteWithPreviousOr(operand, lastKept));
        }

        var needsNoParentheses = kept.Count == 1 && kept[0] is not BinaryPatternSyntax;
        if (needsNoParentheses && chain.Parent is ParenthesizedPatternSyntax parenthesized)
            changes.AddRange(DeleteParentheses(parenthesized));
        return changes;
    }

    private static IEnumerable<TextChange> DeleteParentheses(ParenthesizedPatternSyntax pattern)
    {
        // "is(A or B)" must not become "isA".
        var previous = pattern.OpenParenToken.GetPreviousToken();
        var touchesWord = previous.Span.End == pattern.SpanStart && char.IsLetter(previous.Text.Last());
        return [new(pattern.OpenParenToken.Span, touchesWord ? " " : ""), new(pattern.CloseParenToken.Span, "")];
    }

    private static bool HasCommentOrDirective(SyntaxTriviaList list) =>
        list.Any(trivia => trivia.IsDirective || TextLayout.IsComment(trivia));

    private IEnumerable<TextChange> DeleteWithNextOr(SyntaxNode operand)
    {
        var or = operand.GetLastToken().GetNextToken();
        if (layout.IsFirstCodeOnLine(operand) && TextLayout.EndsLine(or))
            return [layout.DeleteLines(operand, or)];

        var next = or.GetNextToken();
        var mustKeepTrivia =
            HasCommentOrDirective(next.LeadingTrivia) || or.LeadingTrivia.Any(trivia => trivia.IsDirective);
        return mustKeepTrivia
            ? [new(operand.Span, ""), new(or.Span, "")]
            : [TextLayout.Delete(operand.SpanStart, next.SpanStart)];
    }

    /// <summary>
    /// Deletes an operand and the <c>or</c> before it. <paramref name="lastKept"/> is the nearest earlier operand that
    /// stays.
    /// </summary>
    private IEnumerable<TextChange> DeleteWithPreviousOr(SyntaxNode operand, SyntaxNode lastKept)
    {
        var or = operand.GetFirstToken().GetPreviousToken();
        var lastToken = operand.GetLastToken();
        if (layout.StartsLine(or.SpanStart) && TextLayout.EndsLine(lastToken))
            return [TextLayout.Delete(layout.LineStart(or.SpanStart), lastToken.FullSpan.End)];

        // Everything after the kept operand can go, unless a directive or that operand's comment needs its line end.
        var hasDirectiveBetween = layout
            .TextBetween(lastKept.Span.End, operand.SpanStart)
            .Split('\n')
            .Any(line => line.TrimStart().StartsWith("#", StringComparison.Ordinal));
        var keptHasComment =
            HasCommentOrDirective(lastKept.GetTrailingTrivia())
            || HasCommentOrDirective(lastKept.GetLastToken().GetNextToken().TrailingTrivia);
        if (!hasDirectiveBetween && !keptHasComment)
            return [TextLayout.Delete(lastKept.Span.End, lastToken.Span.End)];
        if (!TextLayout.EndsLine(or))
            return [TextLayout.Delete(or.SpanStart, lastToken.FullSpan.End)];

        // The "or" and the operand are on different lines, and what is between them stays.
        var startOfOr = layout.StartsLine(or.SpanStart) ? or.SpanStart : or.GetPreviousToken().Span.End;
        return
        [
            TextLayout.Delete(startOfOr, or.Span.End),
            TextLayout.Delete(operand.SpanStart, lastToken.FullSpan.End),
        ];
    }
}
