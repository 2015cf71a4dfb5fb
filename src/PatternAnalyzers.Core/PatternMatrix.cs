namespace PatternAnalyzers.Core;

/// <summary>
/// The input of the algorithm: the questions that a switch asks about its value, and its arms in source order. The
/// final catch-all is left out, so a gap in the matrix is a value that would reach it.
/// </summary>
internal sealed record PatternMatrix(IReadOnlyList<Column> Columns, IReadOnlyList<Arm> Arms)
{
    /// <summary>
    /// Combinations of constructors that no value has, such as the text "ab" with length 3. They are not gaps, and they
    /// reach no arm.
    /// </summary>
    public IReadOnlyList<Pattern> Impossible { get; init; } = [];

    /// <summary>The assumptions that each search starts with, or null if no constructors can contradict.</summary>
    public IAssumptions? Assumptions { get; init; }
}
