using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

/// <summary>What the rules and the suppressor have to say about one switch or <c>is</c> pattern.</summary>
/// <param name="Diagnostics">What to report.</param>
/// <param name="IsComplete">
/// Whether the switch is proven complete without its catch-all; null if no proof was tried.
/// </param>
internal sealed record SwitchReport(IReadOnlyList<Diagnostic> Diagnostics, bool? IsComplete)
{
    /// <summary>Analyses a switch in full, and runs each rule on it. A failure becomes PAT009.</summary>
    public static SwitchReport Create(SwitchContext context)
    {
        // These are set step by step, so that whatever was found before a failure is kept.
        var diagnostics = new List<Diagnostic>();
        var isComplete = false;
        try
        {
            if (
                SwitchAnalysis.Create(context.Node, context.Model, context.Catalog, context.Cancellation)
                is not { } analysis
            )
                return new(diagnostics, isComplete);

            var analyzed = new AnalyzedSwitch(analysis, context, diagnostics);
            isComplete = !context.IsIsPattern && analyzed.Coverage.Completeness == Completeness.Proven;
            foreach (var rule in SwitchRule.All)
            {
                if (rule.AppliesTo(context))
                    rule.Analyze(analyzed);
            }
        }
        catch (Exception exception) when (NotCheckedRule.CanReport(exception))
        {
            // An "is" pattern promises no completeness, so giving up on a complex one is not worth a warning.
            var keyword = context.Keyword.GetLocation();
            if (!WorkBudget.IsExhaustion(exception))
                diagnostics.Add(NotCheckedRule.ForBug(keyword, exception));
            else if (!context.IsIsPattern)
                diagnostics.Add(NotCheckedRule.ForWorkLimit(keyword, context.Catalog.Settings, "switch"));
        }

        return new(diagnostics, isComplete);
    }
}
