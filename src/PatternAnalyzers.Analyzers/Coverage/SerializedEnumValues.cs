using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>The unnamed values of enums that come from outside the program. No rule asks for them, but no proof may overlook them.</summary>
internal static class SerializedEnumValues
{
    public static bool GetPast(SwitchAnalysis analysis)
    {
        var columns = analysis
            .Slots.SelectMany(slot => slot.Values.Values)
            .Where(column =>
                column.RequiredCount < column.PossibleCount && EnumMembers.Of(column.Type).AdmitsUnnamedValues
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
