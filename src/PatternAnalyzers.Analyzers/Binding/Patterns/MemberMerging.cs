namespace PatternAnalyzers.Binding;

/// <summary>When two accesses count as reading the same value, and so share a slot.</summary>
internal enum MemberMerging
{
    /// <summary>Only when the code shows that they do.</summary>
    Proven,

    /// <summary>
    /// Also when they nearly always do. <c>IShape.Area</c> is taken to be <c>Shape.Area</c>, although a subclass could
    /// implement the interface anew, and a list is taken to be the same through each of its types. No proof may rest
    /// on this.
    /// </summary>
    Assumed,
}
