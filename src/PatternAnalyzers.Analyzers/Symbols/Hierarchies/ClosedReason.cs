namespace PatternAnalyzers.Symbols;

/// <summary>Why an abstract class or an interface is closed. There may be several reasons.</summary>
[Flags]
internal enum ClosedReason
{
    /// <summary>The type is not a closed hierarchy.</summary>
    None = 0,

    /// <summary>The type is not visible outside its assembly.</summary>
    Internal = 1,

    /// <summary>
    /// Another assembly cannot derive from the type, because it can call none of its constructors, or cannot implement
    /// one of its abstract members.
    /// </summary>
    Underivable = 2,

    /// <summary>
    /// The type has the <c>closed</c> modifier or an attribute such as <c>[Closed]</c>, or the <c>closed_types</c>
    /// option lists it.
    /// </summary>
    Declared = 4,

    /// <summary>
    /// The type looks meant to be closed: it is a record with a concrete descendant in its own assembly, or its direct
    /// subtypes there are <see cref="ClosedReasonReader.AreNestedCases">nested in it</see>.
    /// </summary>
    Inferred = 8,
}
