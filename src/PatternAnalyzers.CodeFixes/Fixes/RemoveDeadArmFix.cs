using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Reading;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Removes arms, case labels and catch-alls that no value reaches.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RemoveDeadArmFix)), Shared]
public sealed class RemoveDeadArmFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new(Offers);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(Descriptors.DeadArm.Id, Descriptors.DeadCatchAll.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static IEnumerable<Offer> Offers(Draft draft, IReadOnlyList<Place> places)
    {
        if (draft.Analysis is not { } analysis)
            yield break;
        if (DeadClauses(analysis, places) is { Count: > 0 } dead)
            yield return Removal(Described(dead[0], analysis.Match), () => Place.EditMost(draft, places, RemoveAt));
        else if (DeadSharedCatchAll(draft, analysis, places) is { } wildcard)
            yield return Removal("catch-all", () => RemoveDeadAlternativeFix.Remove(draft, [wildcard]));

        static Offer Removal(string noun, Func<Draft?> build) =>
            new(nameof(RemoveDeadArmFix), $"Remove the unreachable {noun}", build);
    }

    private static string Described(Clause clause, Match match) =>
        clause == match.CatchAll
            ? "catch-all"
            : $"{(match.IsExpression ? "arm" : "case label")} '{Quotation.Of(clause.Pattern)}'";

    private static SyntaxNode? DeadSharedCatchAll(Draft draft, Analysis analysis, IReadOnlyList<Place> places) =>
        draft.Coverage
            is { SharesCatchAll: true, LeavesNoValue: true, EndsInAssertion: false, CatchAllSyntax: { } wildcard }
        && places.Any(place => Match.PatternsOf(draft.Node).ElementAt(place.Clause).Contains(wildcard))
        && analysis.Verdict.DeadAlternatives.Contains(wildcard)
        && !OtherConfigurations.MayNeed(wildcard, analysis)
            ? wildcard
            : null;

    private static Draft? RemoveAt(Draft draft, IReadOnlyList<Place> places) =>
        draft.Analysis is { } analysis && DeadClauses(analysis, places) is { Count: > 0 } dead
            ? draft.With(ClauseList.Of(draft).Remove(dead)).Verified(draft)
            : null;

    private static List<Clause> DeadClauses(Analysis analysis, IReadOnlyList<Place> places)
    {
        var patterns = Match.PatternsOf(analysis.Match.Syntax).ToList();
        var reported = new HashSet<SyntaxNode>(places.Select(place => patterns[place.Clause]));
        var dead = analysis.Verdict.DeadArms.Select(arm => analysis.Match.Clauses[arm]).ToList();
        if (analysis.Match.CatchAll is { } catchAll && !analysis.Verdict.LeavesAnyValue)
            dead.Add(catchAll);
        return dead.FindAll(clause =>
            reported.Contains(clause.Pattern)
            && !ClauseList.IsCutByDirective(clause)
            && !OtherConfigurations.MayNeed(clause.Pattern, analysis)
        );
    }
}
