using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Conditions that no pattern can spell, each with one answer throughout a switch. Nothing ties two flags together, which
/// admits too many values.
/// </summary>
internal sealed class OpaqueConditions
{
    private readonly Dictionary<(object Left, object? Right, BinaryOperatorKind Relation, string Type), BranchFacts> known =
    [];

    /// <summary>Whether a value is of a type, or with no type whether it is null.</summary>
    public BranchFacts Is(ValuePath value, ITypeSymbol? type) =>
        Flag(value, type is null ? null : new TypeKey(type), BinaryOperatorKind.None, null);

    /// <param name="left">A path.</param>
    /// <param name="relation">A comparison.</param>
    /// <param name="right">A path or a constant.</param>
    /// <param name="type">The type at which they are compared.</param>
    public BranchFacts Compare(object left, BinaryOperatorKind relation, object right, ITypeSymbol type)
    {
        if (right is bool constant)
            return Flag(left, true, BinaryOperatorKind.Equals, type) is var isTrue && constant
                ? isTrue
                : isTrue.Negated;
        if (type.IsNullableValue() || NumberScale.Of(type) is { HasNaN: true })
            return Flag(left, right, relation, type);

        // Of two values in a total order, one is less, or else one is greater, or else they are equal.
        var isSwapped = known.ContainsKey(Key(right, left, BinaryOperatorKind.LessThan, type));
        var (first, second) = isSwapped ? (right, left) : (left, right);
        var below = Flag(first, second, BinaryOperatorKind.LessThan, type);
        var above = BranchFacts.And([below.Negated, Flag(first, second, BinaryOperatorKind.GreaterThan, type)]);
        var (less, greater) = isSwapped ? (above, below) : (below, above);
        return relation == BinaryOperatorKind.LessThan ? less
            : relation == BinaryOperatorKind.GreaterThanOrEqual ? less.Negated
            : relation == BinaryOperatorKind.GreaterThan ? greater
            : relation == BinaryOperatorKind.LessThanOrEqual ? greater.Negated
            : relation == BinaryOperatorKind.NotEquals ? BranchFacts.Or([less, greater])
            : BranchFacts.Or([less, greater]).Negated;
    }

    private static (object, object?, BinaryOperatorKind, string) Key(
        object left,
        object? right,
        BinaryOperatorKind relation,
        ITypeSymbol? type
    ) => (left, right, relation, type?.ToDisplayString() ?? "");

    private BranchFacts Flag(object left, object? right, BinaryOperatorKind relation, ITypeSymbol? type) =>
        Key(left, right, relation, type) is var key && known.TryGetValue(key, out var flag)
            ? flag
            : known[key] = BranchFacts.Exactly(new PatternTest.Opaque());

    private sealed record TypeKey(ITypeSymbol Type)
    {
        public bool Equals(TypeKey? other) => Type.IsSameAs(other?.Type);

        public override int GetHashCode() => RuntimeTypeComparer.Exact.GetHashCode(Type);
    }
}
