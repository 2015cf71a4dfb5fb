using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Adds an arm or a section for each missing case, or for each top-level case that has a gap.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AddMissingCasesFix)), Shared]
public sealed class AddMissingCasesFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new((draft, _) => Offers(draft));

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        PopulateSwitch.Preceding(
            DotnetFormat.Permitted(MissingArmsRule.Descriptor.Id, MissingSectionsRule.Descriptor.Id)
        );

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    internal static IEnumerable<ProposedAction> ForEveryGap(SwitchDraft draft, SwitchCoverage coverage, string key)
    {
        var all = new AddClausesEdit(draft, MissingCases.In(coverage), completes: true);
        if (all.Count > 0)
            yield return all.AsOffer(key, $"Add {all.Described("missing ")}");
        if (
            all.Count > 1
            && coverage.Analysis.InvolvesClosedType
            && new AddClausesEdit(draft, MissingCases.ByTopLevelCase(coverage), completes: true) is { IsAll: true } few
            && few.Count < all.Count
        )
        {
            var which = few.Count == 1 ? "" : ", one for each outermost case";
            yield return few.AsOffer("AddTopLevelCases", $"Add {few.Described("")}{which}, also matching future cases");
        }
    }

    private static IEnumerable<ProposedAction> Offers(SwitchDraft draft) =>
        draft.Analysis is { } analysis && InactiveClauses.Including(analysis) is { CatchAllSyntax: null } coverage
            ? ForEveryGap(draft, coverage, nameof(AddMissingCasesFix))
            : [];
}
