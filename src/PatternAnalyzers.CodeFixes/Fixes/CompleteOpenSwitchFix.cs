using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Fixes CS8509, by adding the missing arms. It is for a switch that only the compiler reports, usually because no
/// closed type is involved.
/// </summary>
/// <example>
/// <code>
/// // Before, where Tool is an open class with the visible subtypes Saw and Drill
/// tool switch { Saw => 0 }
///
/// // After
/// tool switch { Saw => 0, Drill => throw new NotImplementedException(), _ => throw new NotImplementedException() }
/// </code>
/// The second action adds only the last of those arms.
/// </example>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(CompleteOpenSwitchFix)), Shared]
public sealed class CompleteOpenSwitchFix : CodeFixProvider
{
    /// <summary>The ID of the compiler's warning that a switch expression does not handle all values.</summary>
    internal const string WarningId = "CS8509";

    internal static readonly SwitchFix Fix = new((draft, _) => ProposeActions(draft));

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = DotnetFormat.FilterIds(WarningId);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAllProvider;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    /// <summary>
    /// Returns the compiler's CS8509 on a switch, unless a proof suppresses it. Asking the compiler binds the member
    /// again, so it is asked only if there could be such a warning.
    /// </summary>
    internal static IEnumerable<Diagnostic> FindWarnings(SwitchDraft draft)
    {
        if (draft.Coverage is not { ThrowsOnGap: true, Completeness: not Completeness.Proven })
            return [];
        var keywordSpan = Match.KeywordOf(draft.Node).Span;
        return draft.Diagnostics.Where(warning =>
            warning.Id == WarningId && warning.Location.SourceSpan == keywordSpan
        );
    }

    private static IEnumerable<ProposedAction> ProposeActions(SwitchDraft draft)
    {
        if (draft.Analysis is not { } analysis)
            yield break;
        if (draft.Coverage is not { Completeness: not Completeness.Proven, CatchAllSyntax: null })
            yield break;

        // Such a switch gets PAT001, and the fix for that.
        if (draft.Coverage.Analysis is { InvolvesClosedType: true, Verdict.HasGap: true })
            yield break;

        if (WrappedCases.Find(analysis) is { } wrappedCases)
        {
            var edit = new AddClausesEdit(draft, wrappedCases, GapKind.Mistake);
            yield return edit.Propose(nameof(CompleteOpenSwitchFix), $"Add {edit.Describe("missing ")}");
            yield break;
        }

        var coverage = InactiveClauses.CreateCoverageIncludingThem(analysis);
        if (!analysis.InvolvesClosedType && TryProposeVisibleCases(draft, coverage) is { } addVisibleCases)
            yield return addVisibleCases;
        foreach (var action in AddMissingCasesFix.ProposeToFillGaps(draft, coverage, nameof(CompleteOpenSwitchFix)))
            yield return action;
    }

    /// <summary>
    /// Proposes an arm for each visible case of an open type, and one for all other values. Returns null if no such
    /// case is missing, or if not all of them could be listed.
    /// </summary>
    private static ProposedAction? TryProposeVisibleCases(SwitchDraft draft, SwitchCoverage coverage)
    {
        if (
            VisibleCases.FindMissingOfOpenType(coverage)
            is not { OneByOne: { Items.Count: > 0, HasAllCases: true } } visible
        )
            return null;

        var edit = new AddClausesEdit(draft, visible, GapKind.Mistake);
        var cases = visible.OneByOne.Items;
        var arms =
            cases.Count == 1
                ? $"an arm for {visible.Quote(cases[0])}"
                : $"arms for {ProposedAction.FormatCount(cases.Count, "visible case")}";
        return edit.Propose("AddCasesInSightAndRest", $"Add {arms}, and one for the rest");
    }
}
