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

/// <summary>Fixes PAT005 and PAT007, by removing the arms, case labels and catch-alls that no value reaches.</summary>
/// <example>
/// <code>
/// // Before
/// answer switch { Yes => "yes", No => "no", _ => "unknown" }
///
/// // After
/// answer switch { Yes => "yes", No => "no" }
/// </code>
/// </example>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RemoveDeadArmFix)), Shared]
public sealed class RemoveDeadArmFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new(ProposeActions);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.FilterIds(UnreachableClauseRule.Descriptor.Id, UnreachableCatchAllRule.Descriptor.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAllProvider;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static IEnumerable<ProposedAction> ProposeActions(
        SwitchDraft draft,
        IReadOnlyList<PatternLocation> reported
    )
    {
        if (draft.Analysis is not { } analysis)
            yield break;

        var clauses = FindRemovableClauses(analysis, reported);
        if (clauses.Count > 0)
        {
            var description = Describe(clauses[0], analysis.Match);
            yield return Propose(description, () => PatternLocation.EditWherePossible(draft, reported, TryRemoveAt));
        }
        else if (FindRemovableCatchAllAlternative(draft, analysis, reported) is { } alternative)
        {
            yield return Propose("catch-all", () => RemoveDeadAlternativeFix.TryRemove(draft, [alternative]));
        }

        static ProposedAction Propose(string description, Func<SwitchDraft?> build) =>
            new(nameof(RemoveDeadArmFix), $"Remove the unreachable {description}", build);
    }

    /// <summary>Returns the words for a clause in a title, such as "catch-all" or "arm 'Circle'".</summary>
    private static string Describe(Clause clause, Match match)
    {
        if (clause == match.CatchAll)
            return "catch-all";
        var noun = match.IsExpression ? "arm" : "case label";
        return $"{noun} '{Quotation.Shorten(clause.Pattern)}'";
    }

    /// <summary>
    /// Returns the <c>_</c> of a last clause such as <c>Red or _</c>, if that clause is reported and the <c>_</c> can
    /// go. Otherwise returns null.
    /// </summary>
    private static SyntaxNode? FindRemovableCatchAllAlternative(
        SwitchDraft draft,
        SwitchAnalysis analysis,
        IReadOnlyList<PatternLocation> reported
    )
    {
        if (draft.Coverage is not { IsCatchAllAnAlternative: true, CanReachCatchAll: false, EndsInAssertion: false })
            return null;
        if (draft.Coverage.CatchAllSyntax is not { } catchAll)
            return null;
        if (!reported.Any(location => location.GetPatternIn(draft.Node).Contains(catchAll)))
            return null;

        var isUnreachable = analysis.Verdict.DeadAlternatives.Contains(catchAll);
        return isUnreachable && !InactiveCode.MayNeed(catchAll, analysis) ? catchAll : null;
    }

    private static SwitchDraft? TryRemoveAt(SwitchDraft draft, IReadOnlyList<PatternLocation> locations)
    {
        if (draft.Analysis is not { } analysis)
            return null;
        var clauses = FindRemovableClauses(analysis, locations);
        return clauses.Count == 0
            ? null
            : draft.WithChanges(ClauseList.Create(draft).Remove(clauses)).VerifyAgainst(draft);
    }

    /// <summary>
    /// Returns the unreachable clauses at some locations. It leaves out any that a directive cuts in two, and any that
    /// may be needed under other <c>#if</c> symbols.
    /// </summary>
    private static List<Clause> FindRemovableClauses(SwitchAnalysis analysis, IReadOnlyList<PatternLocation> locations)
    {
        var patterns = Match.PatternsOf(analysis.Match.Syntax).ToList();
        var reportedPatterns = new HashSet<SyntaxNode>(locations.Select(location => patterns[location.ClauseIndex]));
        var unreachable = analysis.Verdict.DeadArms.Select(index => analysis.Match.Clauses[index]).ToList();
        if (analysis.Match.CatchAll is { } catchAll && !analysis.Verdict.IsCatchAllReachable)
            unreachable.Add(catchAll);
        return unreachable.FindAll(clause =>
            reportedPatterns.Contains(clause.Pattern)
            && !ClauseList.HasUnbalancedDirective(clause)
            && !InactiveCode.MayNeed(clause.Pattern, analysis)
        );
    }
}
