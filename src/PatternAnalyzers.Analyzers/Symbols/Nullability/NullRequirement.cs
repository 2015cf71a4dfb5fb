namespace PatternAnalyzers.Symbols;

/// <summary>What a switch has to do about null in one slot, ordered from least to most demanding.</summary>
internal enum NullRequirement
{
    /// <summary>The type has no null value, like <c>int</c>.</summary>
    Absent,

    /// <summary>
    /// Annotations say that the value is not null, like <c>string</c>. Null need not be covered, and it keeps an arm
    /// reachable only in a switch that tests for null there.
    /// </summary>
    Excluded,

    /// <summary>
    /// Nothing reliable is known, as in code without nullable annotations. Null need not be covered, but any arm that
    /// it can reach counts as reachable.
    /// </summary>
    Possible,

    /// <summary>The value may be null, like <c>string?</c>, and the switch must cover that.</summary>
    Required,
}
