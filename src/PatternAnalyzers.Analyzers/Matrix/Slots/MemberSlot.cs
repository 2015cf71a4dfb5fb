using PatternAnalyzers.Binding;

namespace PatternAnalyzers.Matrix;

/// <summary>The slot of one member of a value, and the ways in which patterns read that member.</summary>
internal sealed class MemberSlot(Slot slot, IReadOnlyList<MemberAccess> accesses)
{
    public Slot Slot { get; } = slot;

    /// <summary>
    /// The accesses in source order; there is at least one. <c>Point(0, _)</c> and <c>Point { X: 1 }</c> are two
    /// accesses of a record's <c>X</c>.
    /// </summary>
    public IReadOnlyList<MemberAccess> Accesses { get; } = accesses;
}
