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
    public static Task OfferAsync(
        CodeRefactoringContext context,
        Func<SyntaxNode, bool> isAsked,
        Func<Draft, IEnumerable<Offer>> offering
    ) => OfferAsync(context, root => KeywordAround(root, context.Span.Start, isAsked), offering);

    public static SyntaxToken? KeywordAround(SyntaxNode root, int position, Func<SyntaxNode, bool> isAsked) =>
        SwitchLocator.Around(root, position) is { } node && isAsked(node) ? Match.KeywordOf(node) : null;

    /// <param name="context">The request.</param>
    /// <param name="locate">The keyword of the switch that the refactoring is asked for, given the file's root.</param>
    /// <param name="offering">Its actions.</param>
    public static async Task OfferAsync(
        CodeRefactoringContext context,
        Func<SyntaxNode, SyntaxToken?> locate,
        Func<Draft, IEnumerable<Offer>> offering
    )
    {
        var (document, solution) = (context.Document, context.Document.Project.Solution);
        if (
            await document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false) is not { } root
            || locate(root) is not { SpanStart: var keyword }
            || await SharedFile.OpenAsync(document, context.CancellationToken).ConfigureAwait(false) is not { } file
        )
            return;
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
