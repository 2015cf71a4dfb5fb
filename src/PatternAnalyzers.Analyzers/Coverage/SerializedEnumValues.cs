using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// The unnamed values of enums that a serializer fills, such as Protobuf's. The wire may carry any number, so no proof
/// may overlook them, though no rule asks for them.
/// </summary>
internal static class SerializedEnumValues
{
    /// <summary>Whether such a value matches no clause of a switch.</summary>
    public static bool CanGetPastClauses(SwitchAnalysis analysis)
    {
        var columns = analysis.Slots.SelectMany(slot => slot.ValueColumns.Values).Where(IsOfSerializedEnum).ToList();
        if (columns.Count == 0)
            return false;

        // The question is whether a last wildcard would be reached if those columns could have any value.
        var wildcard = new Arm(Pattern.Any, IsGuarded: true, new HashSet<Column>(columns))
        {
            CountsOnlyRequiredValues = true,
        };
        return analysis.Verdict.CheckAppendedArms([wildcard], analysis.NewBudget()).IsLive[0];
    }

    private static bool IsOfSerializedEnum(ValueColumn column) =>
        column.RequiredCount < column.PossibleCount && EnumMembers.Of(column.Type).AdmitsUnnamedValues;
}
