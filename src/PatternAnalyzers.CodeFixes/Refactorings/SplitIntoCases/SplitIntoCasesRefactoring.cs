using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>Splits a wildcard or a closed base type into one arm for each case that still gets there.</summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(SplitIntoCasesRefactoring)), Shared]
public sealed class SplitIntoCasesRefactoring : CodeRefactoringProvider
{
    private static readonly SwitchRefactoring Refactoring = new(
        caret => caret.IsInPattern,
        Offers,
        earlier: AddCasesInSightRefactoring.Refactoring
    );

    public override Task ComputeRefactoringsAsync(CodeRefactoringContext context) =>
        Refactoring.RegisterAsync(context, Priority.Low);

    private static IEnumerable<ProposedAction> Offers(SwitchDraft draft, TextSpan cursor)
    {
        if (
            draft.Analysis is not { } analysis
            || SplitTarget.At(analysis, cursor) is not { } target
            || ClauseList.IsCutByDirective(target.Clause)
        )
            yield break;
        var outer = target.Syntax.Ancestors().TakeWhile(target.Clause.Pattern.Contains).ToList();
        var isAlternative = outer.Exists(node => node.IsKind(SyntaxKind.OrPattern));
        if (!outer.Exists(node => node is UnaryPatternSyntax))
            yield return new(nameof(SplitIntoCasesRefactoring), "Split into cases", () => Split(target))
            {
                Extent = new(isAlternative ? CaseLayout.Grouped : CaseLayout.OneByOne, CaseCount(analysis, target)),
                BuildSample = () => Split(target with { Cases = EditSample.Of(target.Cases) }),
            };

        SwitchDraft? Split(SplitTarget what) =>
            isAlternative ? SplitInPlace(draft, analysis, what) : SplitIntoArms(draft, analysis, what);
    }

    // Of a catch-all's cases, only those that get there are written, as in the fix of its report.
    private static int CaseCount(SwitchAnalysis analysis, SplitTarget target) =>
        target.Syntax == analysis.Match.CatchAll?.Pattern
            ? MissingCases.In(SwitchCoverage.Create(analysis)).Each.Items.Count
            : target.Cases.Count;

    // Copies of the arm would repeat the other alternatives, so the cases become alternatives themselves.
    private static SwitchDraft? SplitInPlace(SwitchDraft draft, SwitchAnalysis analysis, SplitTarget target)
    {
        var joined = string.Join(" or ", [.. target.Cases, target.Syntax.ToString()]);
        var text = target.Syntax.Parent.IsKind(SyntaxKind.AndPattern) ? $"({joined})" : joined;
        var written = new TextSpan(target.Syntax.SpanStart, text.Length);
        var trial = draft.With([new(target.Syntax.Span, text)]);
        var dead =
            trial
                .Analysis?.Verdict.DeadAlternatives.Cast<SyntaxNode>()
                .Where(alternative => written.Contains(alternative.Span))
                .Where(alternative =>
                    alternative.ToString() != target.Syntax.ToString()
                    || !(InactiveCode.MayNeed(target.Syntax, analysis) || IsInAssertion(draft, target))
                )
                .ToList()
            ?? [];
        var count = target.Cases.Count - dead.Count(alternative => alternative.ToString() != target.Syntax.ToString());
        var result =
            count == 0 || trial.Analysis is null ? null
            : dead.Count == 0 ? trial
            : RemoveDeadAlternativeFix.Remove(trial, dead);
        var isSame =
            result?.Analysis?.Match.Clauses.ElementAtOrDefault(target.Index) is { } clause
            && PatternVariableUses.KeepTypes(target.Clause, clause, target.Variable);
        return isSame ? result?.Verified(draft) : null;
    }

    private static SwitchDraft? SplitIntoArms(SwitchDraft draft, SwitchAnalysis analysis, SplitTarget target)
    {
        var layout = new TextLayout(draft.Text, draft.Node.SpanStart);
        var copies = target.Cases.Select(CopyWith).ToList();
        var (live, isSourceLive) = Reached(draft, target, copies);
        if (live.Count == 0)
            return null;
        if (
            isSourceLive
            && target.Null is { } nullCase
            && Reached(draft, target, [.. live, CopyWith(nullCase)])
                is { IsSourceLive: false, Live.Count: > 0 } withNull
        )
            (live, isSourceLive) = withNull;

        isSourceLive |= InactiveCode.MayNeed(target.Clause.Pattern, analysis) || IsInAssertion(draft, target);

        // A statement may need a label that nothing reaches in order to compile.
        var list = ClauseList.Of(draft);
        var keeping = isSourceLive || analysis.Match.IsStatement ? list.InsertCopies(live, keepsSource: true) : [];
        return (isSourceLive ? [] : list.InsertCopies(live, keepsSource: false))
            .Concat(keeping)
            .Select(edit => draft.With(edit).Verified(draft))
            .FirstOrDefault(verified => verified is not null);

        ClauseCopy CopyWith(string pattern) =>
            new(target.Clause, layout.Edited(target.Clause.Pattern.Span, [new(target.Syntax.Span, pattern)]));
    }

    /// <summary>
    /// A catch-all that asserts stays, as the check for a host that hides no warning of the compiler.
    /// </summary>
    private static bool IsInAssertion(SwitchDraft draft, SplitTarget target) =>
        draft.Coverage is { EndsInAssertion: true, CatchAllSyntax: { } catchAll } && catchAll.Contains(target.Syntax);

    /// <summary>Writes the copies before their source, and asks which of them all some value reaches.</summary>
    private static (List<ClauseCopy> Live, bool IsSourceLive) Reached(
        SwitchDraft draft,
        SplitTarget target,
        List<ClauseCopy> copies
    )
    {
        if (
            ClauseList.Of(draft).InsertCopies(copies, keepsSource: true).Select(draft.With).First().Analysis
                is not { } trial
            || trial.Match.Clauses.Count < target.Index + copies.Count
        )
        {
            return ([], true);
        }

        // They share one guard, which cannot tell them apart unless it is read.
        var end = target.Index + copies.Count;
        var clauses = trial
            .Match.Clauses.Take(end + 1)
            .Select((clause, i) => i < target.Index || !clause.CoversNothing ? clause : clause with { Guard = null })
            .ToList();
        var verdict = trial.WithClauses(clauses, trial.Match.CatchAll).Verdict;
        var dead = new HashSet<int>(verdict.DeadArms);
        var keepsTypes = trial
            .Match.Clauses.Take(end)
            .Skip(target.Index)
            .All(clause => PatternVariableUses.KeepTypes(target.Clause, clause, target.Variable));
        return (
            keepsTypes ? [.. copies.Where((_, i) => !dead.Contains(target.Index + i))] : [],
            clauses.Count > end ? !dead.Contains(end) : verdict.IsCatchAllReachable
        );
    }
}
