using System.Globalization;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Rules;

/// <summary>All that the rules and the suppressor have to say of one switch or <c>is</c> pattern.</summary>
/// <param name="Diagnostics">What to report.</param>
/// <param name="IsComplete">Whether the switch is proven complete without the help of a catch-all.</param>
internal sealed record SwitchReport(IReadOnlyList<Diagnostic> Diagnostics, bool IsComplete)
{
    private const int LongestQuote = 80;

    private static readonly SwitchReport Silence = new([], IsComplete: false);

    public static SwitchReport Of(
        SyntaxNode node,
        SemanticModel model,
        TypeCatalog catalog,
        CancellationToken cancellation
    )
    {
        try
        {
            if (Analysis.Of(node, model, catalog, cancellation) is not { } analysis)
                return Silence;
            List<Diagnostic> diagnostics =
            [
                .. Coverage(analysis, cancellation),
                .. DeadPatterns(analysis, cancellation),
            ];
            return new(
                diagnostics.Count > 0 && HasErrors(analysis.Match.Operation) ? [] : diagnostics,
                !analysis.Verdict.HasGap
            );
        }
        catch (Exception exception) when (WorkBudget.IsExhaustion(exception))
        {
            var limit = catalog.Settings.WorkLimit.ToString(CultureInfo.InvariantCulture);
            return node is IsPatternExpressionSyntax
                ? Silence
                : new(
                    [Diagnostic.Create(Descriptors.WorkLimitReached, Match.KeywordOf(node).GetLocation(), limit)],
                    IsComplete: false
                );
        }
    }

    private static bool HasErrors(IOperation operation) =>
        operation.Descendants().Any(inner => inner.Kind == OperationKind.Invalid);

    private static IEnumerable<Diagnostic> Coverage(Analysis analysis, CancellationToken cancellation)
    {
        var (match, verdict) = (analysis.Match, analysis.Verdict);
        var keyword = Match.KeywordOf(match.Syntax);
        if (match.CatchAll is { } catchAll)
        {
            if (CatchAllRule(analysis, catchAll) is { } rule)
                yield return Diagnostic.Create(
                    rule,
                    catchAll.Pattern.GetLocation(),
                    !verdict.HasGap ? []
                        : rule == Descriptors.CatchAllReached ? [new WitnessList(analysis)]
                        : [WitnessList.Of(analysis)]
                );
        }
        else if (verdict.HasGap && match.IsStatement && analysis.InvolvesClosedType)
        {
            yield return Diagnostic.Create(Descriptors.MissingLabels, keyword.GetLocation(), WitnessList.Of(analysis));
        }
        else if (verdict.HasGap && match.IsExpression)
        {
            if (analysis.InvolvesClosedType && !analysis.IsLeftToCompilersNullWarning)
                yield return Diagnostic.Create(
                    Descriptors.MissingArms,
                    keyword.GetLocation(),
                    WitnessList.Of(analysis)
                );
            if (ClosingHint.TypeToClose(analysis, cancellation) is { } type)
                yield return Diagnostic.Create(
                    Descriptors.CouldBeClosed,
                    keyword.GetLocation(),
                    type.Name,
                    ClosingHint.WhyOpen(type, analysis.Catalog.Settings)
                );
        }
    }

    private static DiagnosticDescriptor? CatchAllRule(Analysis analysis, Clause catchAll) =>
        !analysis.InvolvesClosedType ? null
        : !analysis.Verdict.HasGap
            ? (analysis.Match.IsExpression && !analysis.Verdict.LeavesAnyValue ? Descriptors.DeadCatchAll : null)
        : catchAll.Asserts(analysis.Catalog.Settings) ? Descriptors.AssertionReached
        : analysis.NamesACase ? Descriptors.CatchAllReached
        : null;

    private static IEnumerable<Diagnostic> DeadPatterns(Analysis analysis, CancellationToken cancellation)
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
                Abridged(clauses[dead].Pattern),
                covering is { Count: 0 }
                    ? "no value of the switched type can match it"
                    : "earlier patterns take all that it matches"
            );
        }

        foreach (var alternative in analysis.Verdict.DeadAlternatives.Cast<SyntaxNode>())
            yield return Diagnostic.Create(
                Descriptors.DeadAlternative,
                alternative.GetLocation(),
                Abridged(alternative)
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

    private static string Abridged(SyntaxNode pattern)
    {
        var text = string.Join(" ", pattern.ToString().Split('\n').Select(line => line.Trim()));
        return text.Length <= LongestQuote ? text : text.Substring(0, LongestQuote) + "...";
    }
}
