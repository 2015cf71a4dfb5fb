using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// An expression that has the same value as the switched value, or as a part of it. In
/// <c>(order.State, count) switch { … }</c>, <c>order.State</c> is an alias of the first element. In the arm
/// <c>Circle { Radius: var r }</c>, <c>r</c> is an alias of the radius.
/// </summary>
/// <param name="Expression">The variable, or member of one, that a condition may test.</param>
/// <param name="Target">The part of the switched value that it is equal to.</param>
internal sealed record ValueAlias(ValuePath Expression, ValuePath Target)
{
    /// <inheritdoc cref="SwitchedValue.NeedsNullTest"/>
    public bool NeedsNullTest { get; init; }

    /// <summary>Whether a test of this alias is trusted to show if the value is null, and for nothing else.</summary>
    public bool IsTrustedOnlyForNull { get; init; }
}
