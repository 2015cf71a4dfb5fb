using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeRefactorings;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.Lowering;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>Connects a refactoring of one switch to the lightbulb.</summary>
internal static class SwitchRefactoring
{
    public static async Task OfferAsync(
        CodeRefactoringContext context,
        SyntaxNode node,
        string key,
        Func<Draft, Proposal?> propose
    )
    {
        string? title = null;
        var file = await SharedFile.OpenAsync(context.Document, context.CancellationToken).ConfigureAwait(false);
        var edited = file?.Edit(Match.KeywordOf(node).SpanStart, draft =>
        {
            var proposal = propose(draft);
            title ??= proposal?.Title;
            return proposal?.Result;
        });
        if (title is not null && edited is not null)
            context.RegisterRefactoring(
                CodeAction.Create(title, _ => Task.FromResult(edited.WrittenTo(context.Document.Project.Solution)), key)
            );
    }
}
