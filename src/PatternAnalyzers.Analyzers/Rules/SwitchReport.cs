using System.Globalization;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Known;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Rules;

/// <summary>All that the rules and the suppressor have to say of one switch or <c>is</c> pattern.</summary>
/// <param name="Diagnostics">What to report.</param>
/// <param name="IsComplete">Whether the switch is proven complete without the help of a catch-all.</param>
internal sealed record SwitchReport(IReadOnlyList<Diagnostic> Diagnostics, bool IsComplete)
{
    private static readonly SwitchReport Silence = new([], IsComplete: false);

    public static SwitchReport Of(
        SyntaxNode node,
        SemanticModel model,
        TypeCatalog catalog,
        KnownCases known,
        CancellationToken cancellation
    )
    {
        var diagnostics = new List<Diagnostic>();
        try
        {
            if (Analysis.Of(node, model, catalog, cancellation) is not { } analysis)
                return Silence;

            // One by one, so that what is proven before the budget runs out is kept.
            foreach (
                var diagnostic in DeadPatternReports
                    .Of(analysis, cancellation)
                    .Concat(CoverageReports.Of(analysis, known, cancellation))
            )
                diagnostics.Add(diagnostic);
            return new(
                diagnostics.Count > 0 && HasErrors(analysis.Match.Operation) ? [] : diagnostics,
                !analysis.Verdict.HasGap
            );
        }
        catch (Exception exception) when (WorkBudget.IsExhaustion(exception))
        {
            var limit = catalog.Settings.WorkLimit.ToString(CultureInfo.InvariantCulture);
            if (node is not IsPatternExpressionSyntax)
                diagnostics.Add(
                    Diagnostic.Create(Descriptors.WorkLimitReached, Match.KeywordOf(node).GetLocation(), limit)
                );
            return new(diagnostics, IsComplete: false);
        }
    }

    private static bool HasErrors(IOperation operation) =>
        operation.Descendants().Any(inner => inner.Kind == OperationKind.Invalid);
}
