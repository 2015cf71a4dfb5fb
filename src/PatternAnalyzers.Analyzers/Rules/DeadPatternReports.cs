using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

/// <summary>PAT005 and PAT006.</summary>
internal static class DeadPatternReports
{
    public static void AddTo(List<Diagnostic> diagnostics, SwitchAnalysis analysis)
    {
        if (analysis.Match.Operation is not IIsPatternOperation && analysis.Verdict.DeadArms.Count > 0)
            diagnostics.AddRange(OfArms(analysis));
        if (analysis.Verdict.DeadAlternatives.Count > 0)
            diagnostics.AddRange(OfAlternatives(analysis));
    }

    private static IEnumerable<Diagnostic> OfArms(SwitchAnalysis analysis)
    {
        var (match, clauses) = (analysis.Match, analysis.Match.Clauses);
        var rejected = RejectedByCompiler(analysis);
        var jumpedTo = LabelsJumpedTo(match);

        // Which arms cover a dead one is a courtesy: it has a budget of its own, and cannot cost the verdict.
        var courtesy = new WorkBudget(analysis.Catalog.Settings.WorkLimit / 4, analysis.Cancellation);
        foreach (var dead in analysis.Verdict.DeadArms)
        {
            if (
                jumpedTo.Contains(clauses[dead].Syntax)
                || rejected[clauses[dead].Syntax].Any(clauses[dead].Pattern.Span.OverlapsWith)
            )
                continue;
            var covering = courtesy.IsSpent
                ? null
                : WorkBudget.Attempt(() => analysis.Verdict.ArmsCovering(dead, courtesy));
            yield return Diagnostic.Create(
                Descriptors.DeadArm,
                clauses[dead].Pattern.GetLocation(),
                covering?.Select(arm => clauses[arm].Pattern.GetLocation()),
                Quoted(clauses[dead].Pattern.ToString()),
                covering is { Count: 0 }
                    ? "no value of the switched type can match it"
                    : "earlier patterns take all that it matches"
            );
        }
    }

    private static IEnumerable<Diagnostic> OfAlternatives(SwitchAnalysis analysis)
    {
        // The "_" of "A or _" is a catch-all, and has its own rule.
        var match = analysis.Match;
        var catchAlls = new HashSet<SyntaxNode>(
            match.Operation is IIsPatternOperation
                ? []
                : match.Clauses.SelectMany(clause =>
                    match.CatchAllAlternativeOf(clause)?.AncestorsAndSelf().TakeWhile(outer => outer != clause.Syntax)
                    ?? []
                )
        );
        foreach (var alternative in analysis.Verdict.DeadAlternatives.Cast<SyntaxNode>())
        {
            if (catchAlls.Contains(alternative))
                continue;
            yield return Diagnostic.Create(
                Descriptors.DeadAlternative,
                alternative.GetLocation(),
                Quoted(alternative.ToString()),
                MisplacedNot.Before(alternative) is { } slip
                    ? $"'not' applies only to {Quoted(slip.Not.Pattern.ToString())}, and {Quoted(slip.Meant)} was probably meant"
                    : "whatever it could match is matched earlier"
            );
        }
    }

    private static string Quoted(string pattern) => Quotation.InQuotes(Quotation.Of(pattern));

    /// <summary>The spans of the compiler's errors, by the arm or label that each is in.</summary>
    /// <remarks>No bound node says that an arm was rejected. This binds the member again, which only a dead arm has to pay for.</remarks>
    private static ILookup<SyntaxNode?, TextSpan> RejectedByCompiler(SwitchAnalysis analysis)
    {
        var node = analysis.Match.Syntax;
        return analysis
            .Model.GetDiagnostics(node.Span, analysis.Cancellation)
            .Where(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error)
            .Select(diagnostic => diagnostic.Location.SourceSpan)
            .Where(node.Span.Contains)
            .ToLookup(error =>
                node.FindNode(error)
                    .FirstAncestorOrSelf<SyntaxNode>(outer => outer is SwitchExpressionArmSyntax or SwitchLabelSyntax)
            );
    }

    private static HashSet<SyntaxNode> LabelsJumpedTo(Match match)
    {
        if (match.Operation is not ISwitchOperation statement)
            return [];
        var targets = new HashSet<ISymbol?>(
            statement.Descendants().OfType<IBranchOperation>().Select(jump => jump.Target),
            SymbolEqualityComparer.Default
        );
        return
        [
            .. statement
                .Cases.SelectMany(section => section.Clauses)
                .Where(label => label.Syntax is CaseSwitchLabelSyntax && targets.Contains(label.Label))
                .Select(label => label.Syntax),
        ];
    }
}
