using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Coverage;

/// <summary>A case that no clause of a switch names at one slot.</summary>
/// <param name="Slot">The slot.</param>
/// <param name="Symbol">The type, the enum member, or the property that tests for the case.</param>
/// <param name="OwnerType">The enum, union or base type that it is a case of.</param>
/// <param name="CreateSlotPattern">Makes the pattern for this case in the slot. Few cases ever need theirs.</param>
internal sealed record UnnamedCase(Slot Slot, ISymbol Symbol, ITypeSymbol OwnerType, Func<Pattern> CreateSlotPattern)
{
    /// <summary>Whether this is an open abstract case whose subtypes are listed instead of it.</summary>
    public bool HasWatchedSubtypes { get; init; }

    public static UnnamedCase From(SlotCase @case, ITypeSymbol ownerType) =>
        new(
            @case.Slot,
            @case.WritableSymbol ?? @case.Symbol,
            ownerType,
            () => SlotCases.PatternOf(@case.Slot, @case.Column, @case.Constructors)
        );

    /// <summary>Returns the pattern for the whole switched values that have this case at this slot.</summary>
    public Pattern AsPattern() => new Pattern.And([Slot.Plan.ExistsWhen, CreateSlotPattern()]);
}
