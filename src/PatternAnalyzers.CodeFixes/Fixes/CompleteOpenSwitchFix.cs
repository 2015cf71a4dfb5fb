using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Adds the missing arms where only the compiler reports them, because no closed type is involved.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(CompleteOpenSwitchFix)), Shared]
public sealed class CompleteOpenSwitchFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new((draft, _) => Offers(draft));

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = DotnetFormat.Permitted("CS8509");

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static IEnumerable<ProposedAction> Offers(SwitchDraft draft)
    {
        if (
            draft
            is not
            {
                Analysis: { } analysis,
                Coverage:
                {
                    Completeness: not Completeness.Proven,
                    CatchAllSyntax: null,
                    Analysis: not { InvolvesClosedType: true, Verdict.HasGap: true }
                }
            }
        )
            yield break;
        if (WrappedCases.In(analysis) is { } wrapped)
        {
            var arms = new AddClausesEdit(draft, wrapped, completes: true);
            yield return arms.AsOffer(nameof(CompleteOpenSwitchFix), $"Add {arms.Described("missing ")}");
            yield break;
        }

        var coverage = InactiveClauses.Including(analysis);
        if (
            !analysis.InvolvesClosedType
            && VisibleCases.OfOpenRoot(coverage) is { Each: { Items.Count: > 0, IsAll: true } } inSight
        )
            yield return new AddClausesEdit(draft, inSight, completes: true).AsOffer(
                "AddCasesInSightAndRest",
                inSight.Each.Items.Count == 1
                    ? $"Add an arm for {inSight.Quoted(inSight.Each.Items[0])}, and one for the rest"
                    : $"Add arms for {ProposedAction.Counted(inSight.Each.Items.Count, "visible case")}, and one for the rest"
            );
        foreach (var offer in AddMissingCasesFix.ForEveryGap(draft, coverage, nameof(CompleteOpenSwitchFix)))
            yield return offer;
    }
}
