namespace PatternAnalyzers.Symbols;

/// <summary>Why no pattern can be written for a case.</summary>
internal enum UnnameableReason
{
    /// <summary>A pattern can be written.</summary>
    None,

    /// <summary>A type in its name is not accessible at the switch, or is local to another file.</summary>
    Inaccessible,

    /// <summary>It, or a type in its name, is marked <c>[Obsolete("...", error: true)]</c>.</summary>
    ObsoleteAsError,

    /// <summary>
    /// Its type arguments cannot be written: one is not in scope or may not meet its constraints, or they fit the
    /// switched type only through one of the <see cref="RuntimeCasts"/>.
    /// </summary>
    Generic,
}
