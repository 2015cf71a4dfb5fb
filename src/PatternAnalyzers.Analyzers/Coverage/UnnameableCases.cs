using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

internal sealed record UnnameableCase(ISymbol Case, UnnameableReason Obstacle);

/// <summary>The cases of a switch for which nobody could write an arm.</summary>
internal static class UnnameableCases
{
    public static List<Pattern> In(SwitchAnalysis analysis) =>
        SomeCases.In(analysis, (slot, column, constructor) =>
            Of(slot, column, constructor, analysis.Scope) is not null
        );

    /// <summary>The first such case that a witness stands for, or null.</summary>
    public static UnnameableCase? In(Region witness, SwitchAnalysis analysis)
    {
        var chosen = witness.Choices.ToDictionary(choice => choice.Column);
        return analysis
            .Slots.SelectMany(
                slot => slot.Values.Values.Prepend<Column>(slot.TypeColumn),
                (slot, column) =>
                    chosen.TryGetValue(column, out var choice)
                        ? Of(slot, column, choice.Constructors.Last, analysis.Scope)
                        : null
            )
            .FirstOrDefault(found => found is not null);
    }

    private static UnnameableCase? Of(Slot slot, Column column, int constructor, NameScope scope) =>
        SomeCases.SymbolOf(slot, column, constructor) is { } symbol
        && scope.ObstacleTo(symbol is ITypeSymbol ? slot.Variants[constructor].Narrowest.Type : symbol)
            is var obstacle
                and not UnnameableReason.None
            ? new(symbol, obstacle)
            : null;
}
