using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>Checks that rewriting all the clauses of a switch neither loses a comment nor misplaces one.</summary>
internal static class CommentPreservation
{
    /// <summary>
    /// Whether a comment follows the last statement of a section, and belongs to it. Roslyn attaches it to the next
    /// section, so it would move with the wrong code.
    /// </summary>
    public static bool HasCommentAtEndOfSection(SwitchDraft draft)
    {
        var layout = new TextLayout(draft.Text, draft.Node.SpanStart);
        return draft
            .Node.ChildNodes()
            .OfType<SwitchSectionSyntax>()
            .Any(section =>
                section.GetLeadingTrivia().Any(trivia => layout.IsCommentOfPreviousSection(trivia, section))
            );
    }

    /// <summary>
    /// Whether the rewritten switch has every comment of the original, apart from those of dropped clauses. The rewrite
    /// has nowhere to put a comment that is inside a pattern or beside a label, so such a comment makes this false.
    /// </summary>
    public static bool KeepsComments(SwitchDraft edited, SwitchDraft original, List<ClauseCopy> copies)
    {
        var newCommentsByText = FindComments(edited).ToLookup(comment => comment.ToString());
        return FindComments(original)
            .Where(comment => MustBeKept(comment, copies))
            .GroupBy(comment => comment.ToString())
            .All(sameText => newCommentsByText[sameText.Key].Count() >= sameText.Count());
    }

    private static IEnumerable<SyntaxTrivia> FindComments(SwitchDraft draft) =>
        draft.Node.DescendantTrivia().Where(TextLayout.IsComment);

    /// <summary>Returns false for a comment that may go with its arm or section, if no copy is made of that.</summary>
    private static bool MustBeKept(SyntaxTrivia comment, List<ClauseCopy> copies)
    {
        var armOrSection = comment.Token.Parent?.FirstAncestorOrSelf<SyntaxNode>(node =>
            node is SwitchExpressionArmSyntax or SwitchSectionSyntax
        );
        if (armOrSection is not null)
            return copies.Exists(copy =>
                armOrSection.Contains(copy.Source.Syntax) || copy.Source.Syntax.Contains(armOrSection)
            );

        // A comment after an arm's comma is outside the arm's node, but moves or goes with that arm.
        var followsComma = comment.Token.IsKind(SyntaxKind.CommaToken) && comment.SpanStart >= comment.Token.SpanStart;
        return !followsComma;
    }
}
