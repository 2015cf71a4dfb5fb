using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// The conditions in one switch's guards that no pattern on the switched value can express, such as <c>verbose</c> or
/// <c>a &lt; b</c>. Each gets one <see cref="PatternTest.Opaque"/> for the whole switch, so that <c>when verbose</c>
/// and <c>when !verbose</c> together cover a case.
/// </summary>
/// <remarks>
/// Different conditions are taken to be independent, even <c>n &lt; 1</c> and <c>n &lt; 2</c>. That admits combinations
/// which cannot occur, so it may show a false gap, but never hides one.
/// </remarks>
internal sealed class OpaqueConditions
{
    private readonly Dictionary<ConditionKey, BranchFacts> conditions = [];

    /// <summary>Returns the facts that stand for <c>value is null</c>.</summary>
    public BranchFacts ForNullTest(ValuePath value) =>
        GetOrAdd(value, right: null, BinaryOperatorKind.None, type: null);

    /// <summary>Returns the facts that stand for <c>value is T</c>.</summary>
    public BranchFacts ForTypeTest(ValuePath value, ITypeSymbol type) =>
        GetOrAdd(value, new TypeKey(type), BinaryOperatorKind.None, type: null);

    /// <summary>
    /// Returns the facts that stand for a comparison at a type. <paramref name="right"/> is a constant or another
    /// <see cref="ValuePath"/>. A <c>bool</c> constant must be compared with <c>==</c>.
    /// </summary>
    public BranchFacts ForComparison(ValuePath left, BinaryOperatorKind relation, object right, ITypeSymbol type)
    {
        if (right is bool constant)
        {
            var isTrue = GetOrAdd(left, right: true, BinaryOperatorKind.Equals, type);
            return constant ? isTrue : isTrue.Negated;
        }

        // With null or NaN, "a < b" and "a >= b" can both be false, so each relation is a condition of its own.
        if (type.IsNullableValueType() || NumberScale.Of(type) is { HasNaN: true })
            return GetOrAdd(left, right, relation, type);

        var (less, greater) = GetOrAddOrder(left, right, type);
        return relation switch
        {
            BinaryOperatorKind.LessThan => less,
            BinaryOperatorKind.GreaterThanOrEqual => less.Negated,
            BinaryOperatorKind.GreaterThan => greater,
            BinaryOperatorKind.LessThanOrEqual => greater.Negated,
            BinaryOperatorKind.NotEquals => BranchFacts.Or([less, greater]),

            // Only "==" is left.
            BinaryOperatorKind => BranchFacts.Or([less, greater]).Negated,
        };
    }

    private static ConditionKey CreateKey(object left, object? right, BinaryOperatorKind relation, ITypeSymbol? type) =>
        new(left, right, relation, type?.ToDisplayString() ?? "");

    /// <summary>
    /// Returns the facts for <c>left &lt; right</c> and for <c>left &gt; right</c> in a total order. The two are never
    /// both true, and the values are equal if neither is.
    /// </summary>
    private (BranchFacts Less, BranchFacts Greater) GetOrAddOrder(object left, object right, ITypeSymbol type)
    {
        // "a < b" and "b > a" must be one condition, so the operands keep the order in which they were first seen.
        var isSwapped = conditions.ContainsKey(CreateKey(right, left, BinaryOperatorKind.LessThan, type));
        var first = isSwapped ? right : left;
        var second = isSwapped ? left : right;

        var firstIsLess = GetOrAdd(first, second, BinaryOperatorKind.LessThan, type);
        var firstIsGreater = BranchFacts.And([
            firstIsLess.Negated,
            GetOrAdd(first, second, BinaryOperatorKind.GreaterThan, type),
        ]);
        return isSwapped ? (firstIsGreater, firstIsLess) : (firstIsLess, firstIsGreater);
    }

    private BranchFacts GetOrAdd(object left, object? right, BinaryOperatorKind relation, ITypeSymbol? type)
    {
        var key = CreateKey(left, right, relation, type);
        if (!conditions.TryGetValue(key, out var facts))
        {
            facts = BranchFacts.Exactly(new PatternTest.Opaque());
            conditions[key] = facts;
        }

        return facts;
    }

    /// <summary>Identifies a condition. Each side is a path, a constant, a <see cref="TypeKey"/> or null.</summary>
    private readonly record struct ConditionKey(object Left, object? Right, BinaryOperatorKind Relation, string Type);

    /// <summary>Wraps a tested type so that types which are the same at run time are equal keys.</summary>
    private sealed record TypeKey(ITypeSymbol Type)
    {
        public bool Equals(TypeKey? other) => Type.IsSameAs(other?.Type);

        public override int GetHashCode() => RuntimeTypeComparer.Exact.GetHashCode(Type);
    }
}
