using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>Splits a wildcard or a closed base type into one arm for each case that still gets there.</summary>
/// <remarks>
/// <para>With the caret on the second <c>_</c>:</para>
/// <code>
/// before: (size, isIced) switch { (Small, _) => 2, (_, true) => 4, (Size, false) => 3 }
/// after:  (size, isIced) switch { (Small, _) => 2, (Medium, true) => 4, (Large, true) => 4, (Size, false) => 3 }
/// </code>
/// <list type="number">
/// <item><see cref="SplitTarget"/> finds the pattern under the caret.</item>
/// <item><see cref="TargetCases"/> lists its cases, and <see cref="NestedCases"/> the cases inside those.</item>
/// <item><see cref="CasePatternWriter"/> writes a pattern for each, which keeps the target's variable.</item>
/// <item><see cref="SplitEdit"/> puts them into the switch, and drops those that no value reaches.</item>
/// </list>
/// </remarks>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(SplitIntoCasesRefactoring)), Shared]
public sealed class SplitIntoCasesRefactoring : CodeRefactoringProvider
{
    private static readonly SwitchRefactoring Refactoring = new(
        caret => caret.IsInPattern,
        Propose,
        earlier: AddCasesInSightRefactoring.Refactoring
    );

    public override Task ComputeRefactoringsAsync(CodeRefactoringContext context) =>
        Refactoring.RegisterAsync(context, Priority.Low);

    private static IEnumerable<ProposedAction> Propose(SwitchDraft draft, TextSpan caret)
    {
        if (draft.Analysis is not { } analysis || SplitTarget.Find(analysis, caret) is not { } target)
            yield break;
        if (target.IsUnderNot || ClauseList.HasUnbalancedDirective(target.Clause))
            yield break;

        var patterns = new CasePatternWriter(target, analysis).Write();
        if (patterns.Cases.Count is 0 or > WitnessOrder.MaxCases)
            yield break;

        var edit = new SplitEdit(draft, analysis, target);
        var layout = target.IsUnderOr ? CaseLayout.Grouped : CaseLayout.OneByOne;
        yield return new(nameof(SplitIntoCasesRefactoring), "Split into cases", () => edit.Build(patterns))
        {
            Size = new(layout, CountCases(analysis, target, patterns)),
            BuildSample = () => edit.Build(patterns with { Cases = EditSample.ChooseFrom(patterns.Cases) }),
        };
    }

    /// <summary>
    /// Returns the size of the edit in cases. For a catch-all, only the cases that reach it count, as they do in the
    /// fix of its report.
    /// </summary>
    private static int CountCases(SwitchAnalysis analysis, SplitTarget target, CasePatterns patterns) =>
        target.Syntax == analysis.Match.CatchAll?.Pattern
            ? MissingCases.ForAllGaps(SwitchCoverage.Create(analysis)).OneByOne.Items.Count
            : patterns.Cases.Count;
}
