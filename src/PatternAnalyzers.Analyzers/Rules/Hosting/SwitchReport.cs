using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

/// <summary>All that the rules and the suppressor have to say of one switch or <c>is</c> pattern.</summary>
/// <param name="Diagnostics">What to report.</param>
/// <param name="IsComplete">Whether the switch is proven complete without the help of a catch-all; null if nobody has tried.</param>
internal sealed record SwitchReport(IReadOnlyList<Diagnostic> Diagnostics, bool? IsComplete)
{
    public static SwitchReport Of(SwitchContext site)
    {
        var (isSwitch, isComplete) = (site.Node is not IsPatternExpressionSyntax, false);
        var diagnostics = new List<Diagnostic>();

        // Reports are added one by one, so that what is proven before a failure is kept.
        try
        {
            if (SwitchAnalysis.Of(site.Node, site.Model, site.Catalog, site.Cancellation) is { } analysis)
            {
                if (isSwitch)
                {
                    var coverage = SwitchCoverage.Of(analysis);
                    isComplete = coverage.IsProvenComplete;
                    new CoverageReports(coverage, site).AddTo(diagnostics);
                }

                DeadPatternReports.AddTo(diagnostics, analysis);
            }
        }
        catch (Exception exception) when (Failures.IsOfOneSwitch(exception))
        {
            var keyword = Match.KeywordOf(site.Node).GetLocation();
            if (!WorkBudget.IsExhaustion(exception))
                diagnostics.Add(Failures.Internal(keyword, exception));
            else if (isSwitch)
                diagnostics.Add(Failures.WorkLimit(keyword, site.Catalog.Settings, "switch"));
        }

        return new(diagnostics, isComplete);
    }
}
