using PatternAnalyzers.Binding;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Witnesses;

/// <summary>One subpattern of a recursive or list pattern, such as <c>Radius: 0</c>.</summary>
/// <param name="Access">How the member, position or element is read.</param>
/// <param name="Slot">Its slot. Null for a member that no arm reads, which can only be given a variable.</param>
/// <param name="Inner">The pattern that its value must match.</param>
internal sealed record WitnessPart(MemberAccess Access, Slot? Slot, Witness Inner)
{
    /// <summary>Returns the part with its pattern replaced by the result of a function.</summary>
    public WitnessPart MapInner(Func<Witness, Slot?, Witness> replace) => this with { Inner = replace(Inner, Slot) };

    /// <summary>
    /// Compares slots and positions, since different arms read one member through different accesses.
    /// </summary>
    public bool Equals(WitnessPart? other) =>
        other is not null && Slot == other.Slot && Access.Position == other.Access.Position && Inner == other.Inner;

    public override int GetHashCode() => Inner.GetHashCode();
}
