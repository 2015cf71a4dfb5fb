namespace PatternAnalyzers.Binding;

/// <summary>An arm of a switch expression, a case label, or the pattern of an <c>is</c>.</summary>
/// <param name="Syntax">The whole arm, label or <c>is</c> expression.</param>
/// <param name="Pattern">Its pattern or constant; the label itself for <c>default:</c>.</param>
/// <param name="Test">What the pattern tests, without the guard.</param>
/// <param name="Guard">The expression after <c>when</c>, if there is one.</param>
/// <param name="Body">The arm's value, or the statements of the label's section.</param>
internal sealed record Clause(
    SyntaxNode Syntax,
    SyntaxNode Pattern,
    PatternTest Test,
    IOperation? Guard,
    IReadOnlyList<IOperation> Body
)
{
    /// <summary>
    /// The guard as a test of the switched value, which <see cref="Guards"/> fills in. It is null if there is no guard,
    /// or if the guard cannot be read exactly.
    /// </summary>
    public PatternTest? Condition { get; init; }

    /// <summary>Whether the clause has a guard other than the constant <c>true</c>.</summary>
    public bool IsGuarded => Guard is { ConstantValue.Value: not true };

    /// <summary>
    /// Whether the clause has a guard that could not be read. Such a guard may be false for any value, so the clause
    /// does not count towards making the switch complete.
    /// </summary>
    public bool CoversNothing => IsGuarded && Condition is null;

    /// <summary>The pattern's test together with the guard's, if the guard could be read.</summary>
    public PatternTest TestAndCondition => Condition is null ? Test : new PatternTest.All([Test, Condition]);
}
