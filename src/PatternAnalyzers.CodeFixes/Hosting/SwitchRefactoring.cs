using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Connects a refactoring of one switch to the lightbulb. An action is left out if a fix in the same menu has the same
/// result.
/// </summary>
/// <param name="appliesAt">Whether the caret is on a part of the switch where the refactoring is offered.</param>
/// <param name="proposeActions">Returns the actions on a switch, best first, given the caret's span.</param>
/// <param name="earlier">Another refactoring, whose results this one must not repeat either.</param>
internal sealed class SwitchRefactoring(
    Func<Caret, bool> appliesAt,
    Func<SwitchDraft, TextSpan, IEnumerable<ProposedAction>> proposeActions,
    SwitchRefactoring? earlier = null
)
{
    public async Task RegisterAsync(CodeRefactoringContext context, Priority priority)
    {
        var cancellation = context.CancellationToken;
        if (await Caret.FindAsync(context).ConfigureAwait(false) is not { } caret)
            return;
        var items = await ListItemsAsync(caret, cancellation).ConfigureAwait(false);
        if (items.Count == 0)
            return;

        var (onCaretLine, onOtherLines) = await ReportsAtCaret.FindAsync(caret, cancellation).ConfigureAwait(false);
        var alreadyInMenu = await ReportActions
            .ListItemsAsync(caret.Document, onCaretLine.Concat(onOtherLines), cancellation)
            .ConfigureAwait(false);
        if (earlier is not null)
            alreadyInMenu.AddRange(await earlier.ListItemsAsync(caret, cancellation).ConfigureAwait(false));
        foreach (var item in MenuItem.WithoutRepeats(items, alreadyInMenu))
            context.RegisterRefactoring(item.ToCodeAction(priority));
    }

    /// <summary>Returns this refactoring's menu items at the caret, whether or not they repeat a fix.</summary>
    private async Task<List<MenuItem>> ListItemsAsync(Caret caret, CancellationToken cancellation)
    {
        if (!appliesAt(caret))
            return [];

        var document = caret.Document;
        var actions = new SwitchActions(caret.Keyword.SpanStart, draft => proposeActions(draft, caret.Span));
        return await MenuCache
            .GetOrComputeAsync(
                document,
                (this, caret.Span),
                () => MenuItem.ListAsync(document, [actions], cancellation)
            )
            .ConfigureAwait(false);
    }
}
