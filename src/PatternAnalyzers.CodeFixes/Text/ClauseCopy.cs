using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Describes a new clause that has the guard and body of an existing one, and another pattern. A copy of
/// <c>_ => 0</c> with the pattern <c>Blue</c> is written as <c>Blue => 0</c>.
/// </summary>
/// <param name="Source">The clause whose guard and body are copied.</param>
/// <param name="Patterns">
/// The new patterns, which share one body: an arm joins them with <c>or</c>, and a section has a label for each. For a
/// label, an empty list means that it is copied unchanged, which is how <c>default:</c> is kept.
/// </param>
/// <param name="BodyChanges">
/// Changes to make in the copied guard and body, at their positions in the file. They are needed where the new pattern
/// cannot declare a variable as the old one did, so that its uses must be cast or replaced.
/// </param>
internal sealed record ClauseCopy(Clause Source, IReadOnlyList<string> Patterns, IReadOnlyList<TextChange> BodyChanges)
{
    public ClauseCopy(Clause source, string pattern)
        : this(source, [pattern], []) { }
}
