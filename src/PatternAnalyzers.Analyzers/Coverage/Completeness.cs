namespace PatternAnalyzers.Coverage;

/// <summary>Whether the clauses of a switch, without its catch-all, handle every value.</summary>
internal enum Completeness
{
    /// <summary>They do. Only this result allows a compiler warning to be suppressed.</summary>
    Proven,

    /// <summary>
    /// No case is missing that a user could be asked for, and yet there is no proof. For example, a switch names every
    /// member of a Protobuf enum, but the wire may carry another number.
    /// </summary>
    Unproven,

    /// <summary>Some value gets past all the clauses.</summary>
    HasGaps,
}
