using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>
/// Settles a flat switch on which there is nothing to report, which in a quiet build is most switches. It makes no
/// diagnostic: wherever <see cref="SwitchReport"/> might make one, that has the last word.
/// </summary>
internal static class FastPath
{
    private static readonly SwitchReport Complete = new([], IsComplete: true);
    private static readonly SwitchReport Quiet = new([], IsComplete: null);

    /// <summary>Null where the full analysis is needed. It counts no steps, so it does not get round a lowered work limit.</summary>
    public static SwitchReport? Of(SwitchContext site)
    {
        if (
            site.Catalog.Settings.WorkLimit < WorkBudget.DefaultLimit
            || SingleColumnSwitch.Of(site.Node, site.Model, site.Catalog, site.Cancellation) is not { } flat
        )
            return null;
        if (flat.Operation is IIsPatternOperation)
            return Quiet;
        if (site.Known.IsInUse && flat.Column.MayBeWatched && flat.Column.MayMissNewCase(site.Member))
            return null;
        if (flat.HasGap)
            return MayReportGap(flat, site) ? null : Quiet;
        return flat.Column.AdmitsUnnamedValues || MayReportDeadCatchAll(flat, site) ? null : Complete;
    }

    private static bool MayReportDeadCatchAll(SingleColumnSwitch flat, SwitchContext site) =>
        flat.CatchAll is ISwitchExpressionArmOperation
        && site.MayShow(Descriptors.DeadCatchAll)
        && !EndsInAssertion(flat, site);

    private static bool MayReportGap(SingleColumnSwitch flat, SwitchContext site)
    {
        // The suppressor will ask about this one, and the code is bound now.
        if (flat is { Operation: ISwitchExpressionOperation, CatchAll: null })
            return true;
        if (!site.Catalog.IsClosed(flat.Type, site.Cancellation))
            return flat.Type is INamedTypeSymbol open && open.CanBeClosed() && site.MayShow(Descriptors.CouldBeClosed);
        return (EndsInAssertion(flat, site) && !IsAssertionAnswered(flat, site))
            || site.MayShow(Descriptors.CatchAllReached)
            || (flat.CatchAll is null && site.MayShow(Descriptors.MissingLabels));
    }

    private static bool IsAssertionAnswered(SingleColumnSwitch flat, SwitchContext site) =>
        site.Known.HasLinesOfMembers
        && flat.Column.NamesACase
        && (site.Member.IsPartial || (!flat.MissesNull && flat.Column.SkipsAllUntaken(site.Member)));

    private static bool EndsInAssertion(SingleColumnSwitch flat, SwitchContext site) =>
        Assertions.Of(site.Catalog) is var assertions && flat.CatchAll is ISwitchExpressionArmOperation arm
            ? assertions.IsMadeBy(arm.Value, site.Cancellation)
        : flat.CatchAll is ISwitchCaseOperation section ? assertions.AreMadeBy(section.Body, site.Cancellation)
        : flat.Operation is ISwitchOperation statement
            && assertions.After(statement, site.Model, site.Cancellation) is not null;
}
