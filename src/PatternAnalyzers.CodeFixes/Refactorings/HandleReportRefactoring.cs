using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>
/// Offers the fixes of a switch's report where the caret is in the switch, but not on the report's line.
/// </summary>
/// <example>
/// <code>
/// switch (tier) // The report is here,
/// {
///     case Tier.Bronze:
///         break;
///     // and the user, who is about to write the next section, is here.
/// }
/// </code>
/// </example>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(HandleReportRefactoring)), Shared]
public sealed class HandleReportRefactoring : CodeRefactoringProvider
{
    public override async Task ComputeRefactoringsAsync(CodeRefactoringContext context)
    {
        var (document, cancellation) = (context.Document, context.CancellationToken);
        if (await Caret.OfAsync(context).ConfigureAwait(false) is not { IsOnWholeSwitch: true } caret)
            return;
        var (listed, distant) = await ReportsAtCaret.OfAsync(caret, cancellation).ConfigureAwait(false);
        if (distant.Count == 0)
            return;
        var items = MenuItem.WithoutRepeats(
            await ReportActions.ItemsAsync(document, distant, cancellation).ConfigureAwait(false),
            await ReportActions.ItemsAsync(document, listed, cancellation).ConfigureAwait(false)
        );
        var actions = MenuLayout.Leading(items).ToList();
        if (distant.FirstOrDefault(report => report.Id == OpenTypeRule.Descriptor.Id) is { } hint)
            actions.AddRange(
                await CloseTypeFix.ActionsAsync(new(document.Project, hint), cancellation).ConfigureAwait(false)
            );
        actions.ForEach(context.RegisterRefactoring);
    }
}
