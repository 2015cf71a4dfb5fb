namespace PatternAnalyzers.Core.Search;

/// <summary>A row of the matrix during a search.</summary>
/// <param name="Id">The row's number, which specializing keeps. Every list of rows is sorted by it.</param>
/// <param name="Formula">The tests that a value must still pass to match the row.</param>
/// <param name="IsCandidate">
/// Whether <see cref="UsefulRowSearch"/> is looking for a value that reaches this row, in its current branch. Any other
/// row is there only to take values from the rows below it.
/// </param>
internal readonly record struct Row(int Id, Formula Formula, bool IsCandidate = false);
