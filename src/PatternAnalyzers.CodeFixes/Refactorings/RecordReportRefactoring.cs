using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>
/// Offers to record a report in KnownCases.txt wherever <see cref="HandleReportRefactoring"/> offers to handle it. The
/// host keeps the actions of one refactoring together, so only a separate provider can put this one last.
/// </summary>
/// <example>
/// The code stays as it is. For a switch in <c>Shop.Prices.Discount</c> that leaves out <c>Tier.Gold</c>:
/// <code>
/// before: KnownCases.txt has no line for that case, so it is reported.
/// after:  Shop.Prices.Discount skips Tier.Gold
/// </code>
/// </example>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(RecordReportRefactoring)), Shared]
public sealed class RecordReportRefactoring : CodeRefactoringProvider
{
    public override async Task ComputeRefactoringsAsync(CodeRefactoringContext context)
    {
        if (await Caret.FindAsync(context).ConfigureAwait(false) is not { IsOnWholeSwitch: true } caret)
            return;
        var reports = await ReportsAtCaret.FindAsync(caret, context.CancellationToken).ConfigureAwait(false);
        foreach (var report in reports.OnOtherLines)
        {
            if (RecordAction.TryCreate(context.Document, report) is { } recording)
                context.RegisterRefactoring(recording);
        }
    }
}
