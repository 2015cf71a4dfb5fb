using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>Identifies a member, so that two patterns which read the same one can be recognized.</summary>
/// <param name="Definition">
/// The original definition of the property, field or <c>Deconstruct</c>; null if no symbol is read, as for a tuple's
/// element.
/// </param>
/// <param name="Container">The type that has the member, with its type arguments.</param>
/// <param name="Position">The position in the tuple or the <c>Deconstruct</c>; -1 if there is none.</param>
internal sealed record MemberKey(ISymbol? Definition, ITypeSymbol Container, int Position)
{
    public bool Equals(MemberKey? other) =>
        other is not null
        && Position == other.Position
        && SymbolEqualityComparer.Default.Equals(Definition, other.Definition)
        && Container.IsSameAs(other.Container);

    public override int GetHashCode() => Position ^ SymbolEqualityComparer.Default.GetHashCode(Definition);
}
