using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>A case for which no pattern can be written at the switch, and why not.</summary>
internal sealed record UnnameableCase(ISymbol Case, UnnameableReason Reason);

/// <summary>Finds the cases of a switch for which nobody could write an arm, such as a private subclass.</summary>
internal static class UnnameableCases
{
    /// <summary>Returns patterns for the switched values that have such a case anywhere in them.</summary>
    public static List<Pattern> Patterns(SwitchAnalysis analysis) =>
        SlotCases.PatternsOfChosen(analysis, @case => !CanBeNamed(@case, analysis.Scope));

    /// <summary>Returns the first such case that a region of missing values has, or null.</summary>
    public static UnnameableCase? FirstIn(Region region, SwitchAnalysis analysis)
    {
        var choices = region.Choices.ToDictionary(choice => choice.Column);
        foreach (var slot in analysis.Slots)
        {
            foreach (var column in slot.ValueColumns.Values.Prepend<Column>(slot.TypeColumn))
            {
                if (!choices.TryGetValue(column, out var choice))
                    continue;

                var chosen = SlotCases.OfConstructor(slot, column, choice.Constructors.Last);
                if (chosen is { IsDeclaredType: false } @case && !CanBeNamed(@case, analysis.Scope))
                    return new(@case.Symbol, analysis.Scope.WhyUnnameable(@case.WritableSymbol));
            }
        }

        return null;
    }

    private static bool CanBeNamed(SlotCase @case, NameScope scope) =>
        scope.WhyUnnameable(@case.WritableSymbol) == UnnameableReason.None;
}
