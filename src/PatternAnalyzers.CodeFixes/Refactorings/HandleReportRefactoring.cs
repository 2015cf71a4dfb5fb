using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>
/// Offers the fixes of a switch's report when the caret is in the switch, but not on the report's line. The host lists
/// fixes only on that line, so elsewhere they have to be refactorings.
/// </summary>
/// <example>
/// <code>
/// before: switch (coin) // The report is on this line.
///         {
///             case Heads: break;
///             // The caret is on this line, where the user is about to write the next section.
///         }
/// after:  switch (coin) { case Heads: break; case Tails: break; }
/// </code>
/// </example>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(HandleReportRefactoring)), Shared]
public sealed class HandleReportRefactoring : CodeRefactoringProvider
{
    public override async Task ComputeRefactoringsAsync(CodeRefactoringContext context)
    {
        if (await Caret.FindAsync(context).ConfigureAwait(false) is not { IsOnWholeSwitch: true } caret)
            return;

        var document = context.Document;
        var cancellation = context.CancellationToken;
        var (onCaretLine, onOtherLines) = await ReportsAtCaret.FindAsync(caret, cancellation).ConfigureAwait(false);
        if (onOtherLines.Count == 0)
            return;

        var candidates = await ReportActions.ListItemsAsync(document, onOtherLines, cancellation).ConfigureAwait(false);
        var listedByHost = await ReportActions
            .ListItemsAsync(document, onCaretLine, cancellation)
            .ConfigureAwait(false);
        var actions = MenuLayout.BestOnTop(MenuItem.WithoutRepeats(candidates, listedByHost)).ToList();

        // Closing a type is not an edit of the switch, so its actions are not among the menu items.
        if (onOtherLines.FirstOrDefault(report => report.Id == OpenTypeRule.Descriptor.Id) is { } openTypeReport)
        {
            actions.AddRange(
                await CloseTypeFix
                    .CreateActionsAsync(new(document.Project, openTypeReport), cancellation)
                    .ConfigureAwait(false)
            );
        }

        actions.ForEach(context.RegisterRefactoring);
    }
}
