namespace PatternAnalyzers.Binding;

/// <summary>The two members through which a list pattern reads a list.</summary>
/// <param name="Length">The <c>Length</c> or <c>Count</c> property.</param>
/// <param name="Element">The indexer. For an array, its <see cref="MemberAccess.Member"/> is null.</param>
internal sealed record ListAccess(MemberAccess Length, MemberAccess Element);
