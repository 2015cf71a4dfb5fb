using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Reading;

namespace PatternAnalyzers.Rules;

/// <summary>PAT005 and PAT006.</summary>
internal static class DeadPatternReports
{
    public static void AddTo(List<Diagnostic> diagnostics, Analysis analysis)
    {
        if (analysis.Match.Operation is not IIsPatternOperation && analysis.Verdict.DeadArms.Count > 0)
            diagnostics.AddRange(OfArms(analysis));
        if (analysis.Verdict.DeadAlternatives.Count > 0)
            diagnostics.AddRange(OfAlternatives(analysis));
    }

    private static IEnumerable<Diagnostic> OfArms(Analysis analysis)
    {
        var (match, clauses) = (analysis.Match, analysis.Match.Clauses);
        var rejected = RejectedByCompiler(analysis);

        // Which arms cover a dead one is a courtesy: it has a budget of its own, and cannot cost the verdict.
        var courtesy = new WorkBudget(analysis.Catalog.Settings.WorkLimit / 4, analysis.Cancellation);
        foreach (var dead in analysis.Verdict.DeadArms)
        {
            if (
                IsJumpedTo(clauses[dead], match)
                || rejected.Exists(error =>
                    clauses[dead].Syntax.Span.Contains(error) && clauses[dead].Pattern.Span.OverlapsWith(error)
                )
            )
                continue;
            var covering = courtesy.IsSpent
                ? null
                : WorkBudget.Attempt(() => analysis.Verdict.ArmsCovering(dead, courtesy));
            yield return Diagnostic.Create(
                Descriptors.DeadArm,
                clauses[dead].Pattern.GetLocation(),
                covering?.Select(arm => clauses[arm].Pattern.GetLocation()),
                Quotation.Of(clauses[dead].Pattern),
                covering is { Count: 0 }
                    ? "no value of the switched type can match it"
                    : "earlier patterns take all that it matches"
            );
        }
    }

    private static IEnumerable<Diagnostic> OfAlternatives(Analysis analysis)
    {
        var (match, clauses) = (analysis.Match, analysis.Match.Clauses);
        foreach (var alternative in analysis.Verdict.DeadAlternatives.Cast<SyntaxNode>())
        {
            // The "_" of "A or _" is a catch-all, and has its own rule.
            if (
                match.Operation is not IIsPatternOperation
                && clauses.Any(clause =>
                    match.CatchAllAlternativeOf(clause) is { } wildcard && alternative.Contains(wildcard)
                )
            )
                continue;
            yield return Diagnostic.Create(
                Descriptors.DeadAlternative,
                alternative.GetLocation(),
                Quotation.Of(alternative),
                MisplacedNot.Before(alternative) is { } slip
                    ? $"'not' applies only to '{Quotation.Of(slip.Not.Pattern)}', and '{Quotation.Of(slip.Meant)}' was probably meant"
                    : "whatever it could match is matched earlier"
            );
        }
    }

    // No bound node says that an arm was rejected. This binds the member again, which only a dead arm has to pay for.
    private static List<TextSpan> RejectedByCompiler(Analysis analysis) =>
        [
            .. analysis
                .Model.GetDiagnostics(analysis.Match.Syntax.Span, analysis.Cancellation)
                .Where(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error)
                .Select(diagnostic => diagnostic.Location.SourceSpan),
        ];

    private static bool IsJumpedTo(Clause clause, Match match) =>
        clause.Syntax is CaseSwitchLabelSyntax
        && match.Operation is ISwitchOperation statement
        && statement.Cases.SelectMany(section => section.Clauses).First(label => label.Syntax == clause.Syntax).Label
            is { } target
        && statement.JumpsTo(target);
}
