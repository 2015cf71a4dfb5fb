using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Ide.Tests.Host;

/// <summary>
/// Puts the services' actions in the order of an editor's menu. The code that does so there is in no package.
/// </summary>
internal static class Lightbulb
{
    /// <summary>
    /// Fixes are asked for the caret's line. They are sorted by priority, and then by their distance from the caret.
    /// </summary>
    public static async Task<List<Entry>> OpenAsync(Document document, int caret)
    {
        var line = (await document.GetTextAsync()).Lines.GetLineFromPosition(caret).Span;
        var fixes = (await Services.FixesAsync(document, line)).OrderBy(fix => Distance(fix.Span.Value, caret));
        var refactorings = await RefactoringsAsync(document, caret);

        // With nothing selected, every refactoring counts as of low priority.
        return
        [
            .. fixes
                .Concat(refactorings)
                .OrderByDescending(entry => entry.Span is null ? CodeActionPriority.Low : entry.Action.Priority),
        ];
    }

    public static async Task<Document> ApplyAsync(CodeAction action, Document document)
    {
        var operations = await action.GetOperationsAsync(default);
        return operations.OfType<ApplyChangesOperation>().Single().ChangedSolution.GetDocument(document.Id);
    }

    private static int Distance(TextSpan span, int caret) => Math.Abs(span.Start - caret) + Math.Abs(span.End - caret);

    /// <summary>The actions of one provider stay together, at the priority of the highest.</summary>
    private static async Task<IEnumerable<Entry>> RefactoringsAsync(Document document, int caret) =>
        (await Services.RefactoringsAsync(document, new(caret, 0)))
            .Select(group =>
                group
                    .ReadAll("CodeActions")
                    .Select(pair => (CodeAction)((ITuple)pair)[0])
                    .Select(action => new Entry(action, group.Read<object>("Provider"), Span: null))
                    .ToList()
            )
            .OrderByDescending(entries => entries.Max(entry => entry.Action.Priority))
            .SelectMany(entries => entries);
}
