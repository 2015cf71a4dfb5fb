using System.Globalization;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Core;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Known;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Rules;

/// <summary>All that the rules and the suppressor have to say of one switch or <c>is</c> pattern.</summary>
/// <param name="Diagnostics">What to report.</param>
/// <param name="IsComplete">Whether the switch is proven complete without the help of a catch-all.</param>
internal sealed record SwitchReport(IReadOnlyList<Diagnostic> Diagnostics, bool IsComplete)
{
    public static SwitchReport Of(
        SyntaxNode node,
        SemanticModel model,
        TypeCatalog catalog,
        KnownCases known,
        CancellationToken cancellation
    )
    {
        var isComplete = false;
        var (diagnostics, isAll) = WorkBudget.Collect(Reports());
        if (!isAll && node is not IsPatternExpressionSyntax)
            diagnostics.Add(
                Diagnostic.Create(
                    Descriptors.WorkLimitReached,
                    Match.KeywordOf(node).GetLocation(),
                    catalog.Settings.WorkLimit.ToString(CultureInfo.InvariantCulture)
                )
            );
        return new(diagnostics, isComplete);

        // One by one, so that what is proven before a budget runs out is kept.
        IEnumerable<Diagnostic> Reports()
        {
            if (Analysis.Of(node, model, catalog, cancellation) is not { } analysis)
                yield break;
            var coverage = node is IsPatternExpressionSyntax ? null : Coverage.Of(analysis);
            isComplete = coverage?.IsComplete == true;
            foreach (
                var diagnostic in (coverage is null ? [] : CoverageReports.Of(coverage, known)).Concat(
                    DeadPatternReports.Of(analysis)
                )
            )
                yield return diagnostic;
        }
    }
}
