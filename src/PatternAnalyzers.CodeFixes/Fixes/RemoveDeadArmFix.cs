using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Removes arms, case labels and catch-alls that no value reaches.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RemoveDeadArmFix)), Shared]
public sealed class RemoveDeadArmFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new(Offers);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(UnreachableClauseRule.Descriptor.Id, UnreachableCatchAllRule.Descriptor.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static IEnumerable<ProposedAction> Offers(SwitchDraft draft, IReadOnlyList<PatternLocation> places)
    {
        if (draft.Analysis is not { } analysis)
            yield break;
        if (DeadClauses(analysis, places) is { Count: > 0 } dead)
            yield return Removal(
                Described(dead[0], analysis.Match),
                () => PatternLocation.EditMost(draft, places, RemoveAt)
            );
        else if (DeadSharedCatchAll(draft, analysis, places) is { } wildcard)
            yield return Removal("catch-all", () => RemoveDeadAlternativeFix.Remove(draft, [wildcard]));

        static ProposedAction Removal(string noun, Func<SwitchDraft?> build) =>
            new(nameof(RemoveDeadArmFix), $"Remove the unreachable {noun}", build);
    }

    private static string Described(Clause clause, Match match) =>
        clause == match.CatchAll
            ? "catch-all"
            : $"{(match.IsExpression ? "arm" : "case label")} '{Quotation.Shorten(clause.Pattern)}'";

    private static SyntaxNode? DeadSharedCatchAll(
        SwitchDraft draft,
        SwitchAnalysis analysis,
        IReadOnlyList<PatternLocation> places
    ) =>
        draft.Coverage
            is
        {
            IsCatchAllAnAlternative: true,
            CanReachCatchAll: false,
            EndsInAssertion: false,
            CatchAllSyntax: { } wildcard
        }
        && places.Any(place => Match.PatternsOf(draft.Node).ElementAt(place.Clause).Contains(wildcard))
        && analysis.Verdict.DeadAlternatives.Contains(wildcard)
        && !InactiveCode.MayNeed(wildcard, analysis)
            ? wildcard
            : null;

    private static SwitchDraft? RemoveAt(SwitchDraft draft, IReadOnlyList<PatternLocation> places) =>
        draft.Analysis is { } analysis && DeadClauses(analysis, places) is { Count: > 0 } dead
            ? draft.With(ClauseList.Of(draft).Remove(dead)).Verified(draft)
            : null;

    private static List<Clause> DeadClauses(SwitchAnalysis analysis, IReadOnlyList<PatternLocation> places)
    {
        var patterns = Match.PatternsOf(analysis.Match.Syntax).ToList();
        var reported = new HashSet<SyntaxNode>(places.Select(place => patterns[place.Clause]));
        var dead = analysis.Verdict.DeadArms.Select(arm => analysis.Match.Clauses[arm]).ToList();
        if (analysis.Match.CatchAll is { } catchAll && !analysis.Verdict.IsCatchAllReachable)
            dead.Add(catchAll);
        return dead.FindAll(clause =>
            reported.Contains(clause.Pattern)
            && !ClauseList.IsCutByDirective(clause)
            && !InactiveCode.MayNeed(clause.Pattern, analysis)
        );
    }
}
