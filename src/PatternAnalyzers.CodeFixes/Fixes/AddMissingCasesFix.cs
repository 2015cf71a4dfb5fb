using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Cases;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Adds an arm or a section for each missing case, or for each top-level case that has a gap.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AddMissingCasesFix)), Shared]
public sealed class AddMissingCasesFix : CodeFixProvider
{
    private static readonly SwitchFix Fix = new((draft, _) => Offers(draft));

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(Descriptors.MissingArms.Id, Descriptors.MissingLabels.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    internal static IEnumerable<Offer> ForEveryGap(Draft draft, Coverage coverage, string key)
    {
        var noun = NewClauses.NounFor(coverage.Match);
        var all = new NewClauses(draft, MissingCases.In(coverage), completes: true);
        if (all.Count > 0)
            yield return new(
                key,
                $"Add {(all.IsAll ? "" : "the first ")}{Offer.Counted(all.Count, "missing " + noun)}",
                all.Build
            );
        if (
            all.Count > 1
            && coverage.Analysis.InvolvesClosedType
            && new NewClauses(draft, MissingCases.ByTopLevelCase(coverage), completes: true) is { IsAll: true } few
            && few.Count < all.Count
        )
            yield return new(
                "AddTopLevelCases",
                $"Add {Offer.Counted(few.Count, noun)}, one for each top-level case that has a gap",
                few.Build
            );
    }

    private static IEnumerable<Offer> Offers(Draft draft) =>
        draft.Analysis is { } analysis && InactiveClauses.Including(analysis) is { CatchAllSyntax: null } coverage
            ? ForEveryGap(draft, coverage, nameof(AddMissingCasesFix))
            : [];
}
