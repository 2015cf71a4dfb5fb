using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>Replaces a <see cref="SplitTarget"/> with the patterns of its cases.</summary>
/// <remarks>
/// <code>
/// before: (Small, _) => 2, (_, true) => 4
/// after:  (Small, _) => 2, (Medium, true) => 4, (Large, true) => 4
/// </code>
/// <para>It first writes every case before the target, analyses that trial, and keeps only what some value reaches.
/// That is why there is no <c>(Small, true)</c> above, and why the original arm is gone.</para>
/// </remarks>
internal sealed class SplitEdit(SwitchDraft draft, SwitchAnalysis analysis, SplitTarget target)
{
    /// <summary>
    /// Whether the target is in a catch-all that asserts. That stays even if nothing reaches it, for a host that does
    /// not suppress the compiler's warning.
    /// </summary>
    private bool IsInAssertion =>
        draft.Coverage is { EndsInAssertion: true, CatchAllSyntax: { } catchAll } && catchAll.Contains(target.Syntax);

    /// <summary>Returns the verified result, or null if no case is reached or the edit would do harm.</summary>
    public SwitchDraft? Build(CasePatterns patterns) =>
        target.IsUnderOr ? SplitIntoAlternatives(patterns.Cases) : SplitIntoClauses(patterns);

    /// <summary>
    /// Writes the cases as more alternatives, for a target inside an <c>or</c>. Copies of the arm would repeat the
    /// other alternatives.
    /// </summary>
    private SwitchDraft? SplitIntoAlternatives(IReadOnlyList<string> cases)
    {
        var alternatives = string.Join(" or ", [.. cases, target.Syntax.ToString()]);
        var newText = target.Syntax.Parent.IsKind(SyntaxKind.AndPattern) ? $"({alternatives})" : alternatives;
        var trial = draft.WithChanges([new(target.Syntax.Span, newText)]);
        if (trial.Analysis is not { } trialAnalysis)
            return null;

        var newSpan = new TextSpan(target.Syntax.SpanStart, newText.Length);
        var removable = trialAnalysis
            .Verdict.DeadAlternatives.Cast<SyntaxNode>()
            .Where(alternative => newSpan.Contains(alternative.Span))
            .Where(alternative => !IsTarget(alternative) || !MustKeep(target.Syntax))
            .ToList();
        var deadCaseCount = removable.Count(alternative => !IsTarget(alternative));
        if (deadCaseCount == cases.Count)
            return null;

        var edited = removable.Count == 0 ? trial : RemoveDeadAlternativeFix.TryRemove(trial, removable);
        if (edited?.Analysis?.Match.Clauses.ElementAtOrDefault(target.ClauseIndex) is not { } clause)
            return null;
        return KeepsVariableTypes(clause) ? edited.VerifyAgainst(draft) : null;

        bool IsTarget(SyntaxNode alternative) => alternative.ToString() == target.Syntax.ToString();
    }

    /// <summary>Writes a copy of the target's clause for each case that some value reaches.</summary>
    private SwitchDraft? SplitIntoClauses(CasePatterns patterns)
    {
        var layout = new TextLayout(draft.Text, draft.Node.SpanStart);
        var reached = FindReached([.. patterns.Cases.Select(CreateCopy)]);
        if (reached.Copies.Count == 0)
            return null;

        // A clause for null is worth writing only if the original can then go.
        if (reached.IsOriginalReached && patterns.NullCase is { } nullCase)
        {
            var withNull = FindReached([.. reached.Copies, CreateCopy(nullCase)]);
            if (withNull is { IsOriginalReached: false, Copies.Count: > 0 })
                reached = withNull;
        }

        return WaysToInsertCopies(reached)
            .Select(changes => draft.WithChanges(changes).VerifyAgainst(draft))
            .FirstOrDefault(verified => verified is not null);

        ClauseCopy CreateCopy(string pattern) =>
            new(target.Clause, layout.TextWithChanges(target.Clause.Pattern.Span, [new(target.Syntax.Span, pattern)]));
    }

    /// <summary>
    /// Returns the ways to insert the copies, best first. They drop the original clause if it can go.
    /// </summary>
    private IEnumerable<IEnumerable<TextChange>> WaysToInsertCopies(ReachedClauses reached)
    {
        var clauses = ClauseList.Create(draft);
        if (reached.IsOriginalReached || MustKeep(target.Clause.Pattern))
            return clauses.WaysToInsertCopies(reached.Copies, CopyPlacement.BeforeSource);

        // A statement may need a label that nothing reaches in order to compile.
        var withoutOriginal = clauses.WaysToInsertCopies(reached.Copies, CopyPlacement.InsteadOfSource);
        return analysis.Match.IsStatement
            ? withoutOriginal.Concat(clauses.WaysToInsertCopies(reached.Copies, CopyPlacement.BeforeSource))
            : withoutOriginal;
    }

    /// <summary>Whether the original pattern must stay although no value reaches it after the split.</summary>
    private bool MustKeep(SyntaxNode originalPattern) =>
        InactiveCode.MayNeed(originalPattern, analysis) || IsInAssertion;

    private bool KeepsVariableTypes(Clause rewritten) =>
        PatternVariableUses.AreTypesKept(target.Clause, rewritten, target.Variable);

    /// <summary>
    /// Writes the copies before the original clause as a trial, and returns which of them all some value reaches. It
    /// returns no copies if the trial does not bind, or if it changes the type of a variable.
    /// </summary>
    private ReachedClauses FindReached(List<ClauseCopy> copies)
    {
        var firstCopyIndex = target.ClauseIndex;
        var originalIndex = firstCopyIndex + copies.Count;
        var trial = draft
            .WithChanges(ClauseList.Create(draft).WaysToInsertCopies(copies, CopyPlacement.BeforeSource).First())
            .Analysis;
        if (trial is null || trial.Match.Clauses.Count < originalIndex)
            return new([], IsOriginalReached: true);

        // The copies and the original have the same guard. One that cannot be read cannot tell them apart, so it is
        // left out of the question.
        var clauses = trial
            .Match.Clauses.Take(originalIndex + 1)
            .Select((clause, i) => i >= firstCopyIndex && clause.CoversNothing ? clause with { Guard = null } : clause)
            .ToList();
        var verdict = trial.WithClauses(clauses, trial.Match.CatchAll).Verdict;
        var deadIndexes = new HashSet<int>(verdict.DeadArms);
        var isOriginalTheCatchAll = clauses.Count <= originalIndex;
        var isOriginalReached = isOriginalTheCatchAll
            ? verdict.IsCatchAllReachable
            : !deadIndexes.Contains(originalIndex);

        if (!trial.Match.Clauses.Skip(firstCopyIndex).Take(copies.Count).All(KeepsVariableTypes))
            return new([], isOriginalReached);
        return new([.. copies.Where((_, i) => !deadIndexes.Contains(firstCopyIndex + i))], isOriginalReached);
    }

    /// <summary>
    /// The copies that some value reaches, and whether any value gets past them to the original clause.
    /// </summary>
    private sealed record ReachedClauses(List<ClauseCopy> Copies, bool IsOriginalReached);
}
