using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeRefactorings;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.Reading;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>Connects a refactoring of one switch to the lightbulb.</summary>
internal static class SwitchRefactoring
{
    /// <param name="context">The request.</param>
    /// <param name="isAsked">Whether the cursor is where the refactoring applies, given the switch around it.</param>
    /// <param name="offering">Its actions.</param>
    public static async Task OfferAsync(
        CodeRefactoringContext context,
        Func<SyntaxNode, bool> isAsked,
        Func<Draft, IEnumerable<Offer>> offering
    )
    {
        var (document, solution) = (context.Document, context.Document.Project.Solution);
        if (
            await document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false) is not { } root
            || SwitchLocator.Around(root, context.Span.Start) is not { } node
            || !isAsked(node)
            || await SharedFile.OpenAsync(document, context.CancellationToken).ConfigureAwait(false) is not { } file
        )
            return;
        var keyword = Match.KeywordOf(node).SpanStart;
        foreach (var offer in file.Offers(keyword, offering))
            context.RegisterRefactoring(
                CodeAction.Create(
                    offer.Title,
                    async later =>
                        (await SharedFile.OpenAsync(document, later).ConfigureAwait(false))
                            ?.Apply(keyword, offering, offer.Key)
                            ?.WrittenTo(solution)
                        ?? solution,
                    offer.Key
                )
            );
    }
}
