using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Fixes PAT001 and PAT002, by adding an arm or a section for each missing case.</summary>
/// <example>
/// <code>
/// // Before
/// shape switch { Circle => 0 }
///
/// // After
/// shape switch { Circle => 0, Rect => throw new NotImplementedException() }
/// </code>
/// A second action adds one clause for each outermost case that has a gap, if that takes fewer clauses. It writes
/// <c>Failed</c> instead of <c>Failed(Invalid)</c> and <c>Failed(Conflict)</c>.
/// </example>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AddMissingCasesFix)), Shared]
public sealed class AddMissingCasesFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new((draft, _) => ProposeActions(draft));

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        PopulateSwitch.AddRoslynIds(
            DotnetFormat.FilterIds(MissingArmsRule.Descriptor.Id, MissingSectionsRule.Descriptor.Id)
        );

    public override FixAllProvider GetFixAllProvider() => Fix.FixAllProvider;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    /// <summary>
    /// Proposes to add a clause for each missing case, under the given key. Then proposes one for each outermost case,
    /// if that takes fewer clauses.
    /// </summary>
    internal static IEnumerable<ProposedAction> ProposeToFillGaps(
        SwitchDraft draft,
        SwitchCoverage coverage,
        string key
    )
    {
        var everyCase = new AddClausesEdit(draft, MissingCases.ForAllGaps(coverage), GapKind.Mistake);
        if (everyCase.ClauseCount > 0)
            yield return everyCase.Propose(key, $"Add {everyCase.Describe("missing ")}");
        if (everyCase.ClauseCount <= 1 || !coverage.Analysis.InvolvesClosedType)
            yield break;

        var outermost = new AddClausesEdit(draft, MissingCases.ByTopLevelCase(coverage), GapKind.Mistake);
        if (outermost.AddsAllCases && outermost.ClauseCount < everyCase.ClauseCount)
        {
            var detail = outermost.ClauseCount == 1 ? "" : ", one for each outermost case";
            var title = $"Add {outermost.Describe("")}{detail}, also matching future cases";
            yield return outermost.Propose("AddTopLevelCases", title);
        }
    }

    private static IEnumerable<ProposedAction> ProposeActions(SwitchDraft draft)
    {
        if (draft.Analysis is not { } analysis)
            return [];
        var coverage = InactiveClauses.CreateCoverageIncludingThem(analysis);
        return coverage.CatchAllSyntax is null ? ProposeToFillGaps(draft, coverage, nameof(AddMissingCasesFix)) : [];
    }
}
