using PatternAnalyzers.Binding;

namespace PatternAnalyzers.Matrix;

/// <summary>The slots of the length and the elements of a value that list patterns test.</summary>
/// <param name="Access">How the first of those patterns reads the list.</param>
/// <param name="Length">The member that gives the length.</param>
/// <param name="PrefixLength">How many elements, counted from the start, have a slot.</param>
/// <param name="Elements">
/// The slots by position, where 0 is the first and -1 the last. The slot of an element that is counted from the end
/// exists only in lists so long that the element lies beyond the prefix.
/// </param>
internal sealed record ListSlots(
    ListAccess Access,
    MemberSlot Length,
    int PrefixLength,
    IReadOnlyDictionary<int, Slot> Elements
)
{
    /// <summary>The column that asks how long the list is.</summary>
    public NumberColumn LengthColumn => (NumberColumn)Length.Slot.ValueColumns.Values.Single();
}
