namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>Where the copies of a clause go, and whether that clause stays.</summary>
internal enum CopyPlacement
{
    /// <summary>The copies replace their source, except that a <c>default:</c> label may stay all the same.</summary>
    InsteadOfSource,

    /// <summary>
    /// The source stays, and the copies are matched just before it. A <c>default:</c> is matched last wherever it is
    /// written, so its copies go below all the other clauses.
    /// </summary>
    BeforeSource,

    /// <summary>
    /// The source stays, and the copies overlap no other clause. Those of a <c>default:</c> can then stand directly
    /// above it, without taking values from the clauses that follow.
    /// </summary>
    BeforeSourceInAnyOrder,
}
