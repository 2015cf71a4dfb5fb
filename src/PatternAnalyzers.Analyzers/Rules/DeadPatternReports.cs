using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;

namespace PatternAnalyzers.Rules;

/// <summary>PAT005 and PAT006.</summary>
internal static class DeadPatternReports
{
    public static IEnumerable<Diagnostic> Of(Analysis analysis, CancellationToken cancellation)
    {
        var clauses = analysis.Match.Clauses;

        // Which arms cover a dead one is a courtesy: it has a budget of its own, and cannot cost the verdict.
        var courtesy = new WorkBudget(analysis.Catalog.Settings.WorkLimit / 4, cancellation);
        foreach (var dead in analysis.Match.Operation is IIsPatternOperation ? [] : analysis.Verdict.DeadArms)
        {
            if (IsJumpedTo(clauses[dead], analysis.Match))
                continue;
            var covering = ArmsCovering(analysis.Verdict, dead, courtesy);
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

        foreach (var alternative in analysis.Verdict.DeadAlternatives.Cast<SyntaxNode>())
            yield return Diagnostic.Create(
                Descriptors.DeadAlternative,
                alternative.GetLocation(),
                Quotation.Of(alternative)
            );
    }

    private static IReadOnlyList<int>? ArmsCovering(Verdict verdict, int deadArm, WorkBudget budget)
    {
        try
        {
            return budget.IsSpent ? null : verdict.ArmsCovering(deadArm, budget);
        }
        catch (Exception exception) when (WorkBudget.IsExhaustion(exception))
        {
            return null;
        }
    }

    private static bool IsJumpedTo(Clause clause, Match match) =>
        clause.Syntax is CaseSwitchLabelSyntax
        && match.Operation is ISwitchOperation statement
        && statement.Cases.SelectMany(section => section.Clauses).First(label => label.Syntax == clause.Syntax).Label
            is { } target
        && statement
            .Descendants()
            .Any(inner => inner is IBranchOperation jump && SymbolEqualityComparer.Default.Equals(jump.Target, target));
}
