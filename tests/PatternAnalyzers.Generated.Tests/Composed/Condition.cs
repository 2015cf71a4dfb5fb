namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>An arm's pattern and guard, or a test before the switch.</summary>
/// <param name="Text">Its source.</param>
/// <param name="Meaning">The pattern that it amounts to; null for an arm that only runs code and takes nothing.</param>
internal sealed record Condition(string Text, Pattern Meaning)
{
    public bool IsGuarded { get; init; }

    /// <summary>Whether trying it may change the tested value.</summary>
    public bool Writes { get; init; }

    /// <summary>Whether trying it may run code other than the getters of auto-properties.</summary>
    public bool RunsCode => Writes || Meaning is null || Meaning.SelfAndInner.Any(CallsAMember) || CallsAnOperator;

    // A record declares its own "==".
    private bool CallsAnOperator => Text.Contains(" == null", StringComparison.Ordinal);

    public bool Takes(Value value) => Meaning?.Matches(value, []) == true;

    private static bool CallsAMember(Pattern pattern) =>
        pattern.Position?.Type is ListType or Composite { Kind: CompositeKind.Union }
        || pattern is Recursive { Type.Kind: CompositeKind.Interface, Parts.Count: > 0 }
        || pattern is Recursive { Type.Kind: CompositeKind.Class or CompositeKind.Struct, PositionCount: > 0 };
}
