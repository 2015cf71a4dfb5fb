using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>
/// Writes the cases of a switch that no rule reports: one with no braces yet, with only a catch-all, or over an open
/// type.
/// </summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(AddCasesInSightRefactoring)), Shared]
public sealed class AddCasesInSightRefactoring : CodeRefactoringProvider
{
    internal static readonly SwitchRefactoring Refactoring = new(
        caret => caret.IsOnWholeSwitch,
        (draft, _) => Offers(draft)
    );

    public override Task ComputeRefactoringsAsync(CodeRefactoringContext context) =>
        Refactoring.RegisterAsync(context, Priority.Default);

    private static IEnumerable<ProposedAction> Offers(SwitchDraft written)
    {
        var draft = SwitchBraces.Completed(written);
        if (
            draft.Analysis is not { } analysis
            || CasesOf(InactiveClauses.Including(analysis), hadBraces: draft == written) is not { } missing
            || !missing.Each.Items.Any(WitnessPasses.NamesSomething)
        )
            return [];
        var each = missing.Each;
        var title = each is { IsAll: true, Items.Count: 1 }
            ? $"Add the case {missing.Quoted(each.Items[0])}"
            : $"Add {(each.IsAll ? "the " : "")}{each.Counted(each.Items.Count, "visible case")}";
        return AddCasesEdit.Offer(draft, missing, nameof(AddCasesInSightRefactoring), title);
    }

    /// <summary>Null where the fix of a report writes the cases.</summary>
    private static MissingCases? CasesOf(SwitchCoverage coverage, bool hadBraces)
    {
        var analysis = coverage.Analysis;
        if (WrappedCases.In(analysis) is { } wrapped)
            return wrapped;
        if (!analysis.Root.IsClosed && VisibleCases.OfOpenRoot(coverage) is { Each.Items.Count: > 0 } ofOpenType)
            return ofOpenType;
        var isUnreported = analysis.InvolvesClosedType
            ? !hadBraces || HasSilentCatchAll(coverage)
            : analysis.Match is { Clauses.Count: 0, IsExpression: false };
        return isUnreported ? MissingCases.In(coverage) : null;
    }

    private static bool HasSilentCatchAll(SwitchCoverage coverage) =>
        coverage is { CatchAllSyntax: not null, Analysis.NamesACase: false, EndsInAssertion: false };
}
