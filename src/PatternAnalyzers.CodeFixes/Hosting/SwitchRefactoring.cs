using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Connects a refactoring of one switch to the lightbulb, unless a fix in the same menu has its result.
/// </summary>
/// <param name="isAsked">Whether the caret is where the refactoring applies.</param>
/// <param name="offering">Its actions, given the caret's span.</param>
/// <param name="earlier">Another refactoring that it must not repeat.</param>
internal sealed class SwitchRefactoring(
    Func<Caret, bool> isAsked,
    Func<SwitchDraft, TextSpan, IEnumerable<ProposedAction>> offering,
    SwitchRefactoring? earlier = null
)
{
    public async Task RegisterAsync(CodeRefactoringContext context, Priority priority)
    {
        var cancellation = context.CancellationToken;
        if (
            await Caret.OfAsync(context).ConfigureAwait(false) is not { } caret
            || await ItemsAsync(caret, cancellation).ConfigureAwait(false) is not { Count: > 0 } own
        )
            return;
        var (listed, distant) = await ReportsAtCaret.OfAsync(caret, cancellation).ConfigureAwait(false);
        var others = await ReportActions
            .ItemsAsync(caret.Document, listed.Concat(distant), cancellation)
            .ConfigureAwait(false);
        if (earlier is not null)
            others.AddRange(await earlier.ItemsAsync(caret, cancellation).ConfigureAwait(false));
        foreach (var item in MenuItem.WithoutRepeats(own, others))
            context.RegisterRefactoring(item.AsAction(priority));
    }

    private async Task<List<MenuItem>> ItemsAsync(Caret caret, CancellationToken cancellation)
    {
        if (!isAsked(caret))
            return [];
        var (document, span) = (caret.Document, caret.Span);
        var only = new OfferingSwitch(caret.Keyword.SpanStart, draft => offering(draft, span));
        return await MenuCache
            .GetAsync(document, (this, span), () => MenuItem.ListAsync(document, [only], cancellation))
            .ConfigureAwait(false);
    }
}
