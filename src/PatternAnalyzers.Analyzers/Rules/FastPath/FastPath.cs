using PatternAnalyzers.Core;

namespace PatternAnalyzers.Rules;

/// <summary>
/// Passes over a <see cref="SingleColumnSwitch"/> on which no rule could report, without building its matrix. In a
/// quiet build, that is most switches.
/// </summary>
/// <remarks>
/// The fast path makes no diagnostic, and knows no rule: it asks each through <see cref="SwitchRule.MayReport"/>. If
/// one could report, the full analysis decides. A generated test checks that the two ways agree.
/// </remarks>
internal static class FastPath
{
    private static readonly SwitchReport ProvenComplete = new([], IsComplete: true);
    private static readonly SwitchReport NothingToReport = new([], IsComplete: null);

    /// <summary>Returns an empty report, or null if the full analysis is needed.</summary>
    public static SwitchReport? TrySettle(SwitchContext context)
    {
        // The fast path counts no steps, so it would get round a lowered work limit.
        if (context.Catalog.Settings.WorkLimit < WorkBudget.DefaultLimit)
            return null;
        if (SingleColumnSwitch.TryRead(context) is not { } simple)
            return null;

        foreach (var rule in SwitchRule.All)
        {
            if (rule.AppliesTo(context) && rule.MayReport(simple, context))
                return null;
        }

        if (context.IsIsPattern)
            return NothingToReport;
        if (!simple.HasGaps)
            return simple.Taken.AdmitsUnnamedValues ? null : ProvenComplete;

        // The compiler warns of this switch, so the suppressor will ask whether earlier code closes the gap. Finding
        // that out is cheapest now, while the code is bound.
        return simple.ThrowsOnGap ? null : NothingToReport;
    }
}
