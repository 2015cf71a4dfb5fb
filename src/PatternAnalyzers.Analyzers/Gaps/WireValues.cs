using PatternAnalyzers.Core;
using PatternAnalyzers.Libraries;
using PatternAnalyzers.Lowering;

namespace PatternAnalyzers.Gaps;

/// <summary>The unnamed values of enums that come from outside the program. No rule asks for them, but no proof may overlook them.</summary>
internal static class WireValues
{
    public static bool GetPast(Analysis analysis)
    {
        var columns = analysis
            .Slots.SelectMany(slot => slot.Values.Values)
            .Where(column =>
                column.RequiredCount < column.PossibleCount
                && Library.All.Any(library => library.AdmitsUnnamedValues(column.Type))
            )
            .ToList();
        return columns.Count > 0
            && analysis
                .Verdict.Appending(
                    [new(Pattern.Any, IsGuarded: true, new HashSet<Column>(columns)) { SeeksGap = true }],
                    analysis.NewBudget()
                )
                .IsLive[0];
    }
}
