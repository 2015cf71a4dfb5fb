using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Witnesses;

/// <summary>
/// Lets consecutive regions of one switch share parts of their witnesses. Such regions mostly differ only at the end:
/// after <c>(Cat, Dog, Cat)</c>, only the last position of <c>(Cat, Dog, Dog)</c> has to be built.
/// Only leaves are kept: slots that have no members, and whose type is all that is tested.
/// </summary>
internal sealed class LeafWitnessCache
{
    private readonly Dictionary<Slot, Entry> lastBySlot = [];

    /// <summary>Whether the choice in a slot's <see cref="TypeColumn"/> is all that a region can say of it.</summary>
    public static bool IsLeaf(Slot slot) =>
        slot.Members.Count == 0 && slot.ValueColumns.Count == 0 && slot.TestedTypes.UndecidedTests.Count == 0;

    /// <summary>Returns a slot's last witness if that was built for the same choice, or else builds one.</summary>
    public Witness GetOrBuild(Slot slot, Choice typeChoice, Func<Slot, Witness> build)
    {
        // Regions that were found along one path of the search have the very same choices on that path.
        if (lastBySlot.TryGetValue(slot, out var last) && ReferenceEquals(last.TypeChoice, typeChoice))
            return last.Witness;

        var witness = build(slot);
        lastBySlot[slot] = new(typeChoice, witness);
        return witness;
    }

    private sealed record Entry(Choice TypeChoice, Witness Witness);
}
