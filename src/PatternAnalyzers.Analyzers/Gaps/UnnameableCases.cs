using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Gaps;

/// <summary>The cases of a switch for which nobody could write an arm.</summary>
internal static class UnnameableCases
{
    public static List<Pattern> In(Analysis analysis) =>
        SomeCases.In(analysis, (slot, column, constructor) =>
            Of(slot, column, constructor, analysis.Scope) is not null
        );

    /// <summary>The first such case that a witness stands for, or null.</summary>
    public static (ISymbol Case, Obstacle Obstacle)? In(Region witness, Analysis analysis) =>
        witness
            .Choices.SelectMany(choice =>
                analysis
                    .Slots.Where(slot => slot.Cases == choice.Column || slot.Values.Values.Contains(choice.Column))
                    .Select(slot => Of(slot, choice.Column, choice.Constructors.Last, analysis.Scope))
            )
            .FirstOrDefault(found => found is not null);

    private static (ISymbol Case, Obstacle Obstacle)? Of(Slot slot, Column column, int constructor, NameScope scope) =>
        SomeCases.SymbolOf(slot, column, constructor) is { } symbol
        && scope.ObstacleTo(symbol is ITypeSymbol ? slot.Cases.Variants[constructor].Narrowest.Type : symbol)
            is var obstacle
                and not Obstacle.None
            ? (symbol, obstacle)
            : null;
}
