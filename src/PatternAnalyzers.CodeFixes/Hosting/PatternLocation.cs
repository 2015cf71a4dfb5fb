using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// The part of a clause's pattern that a diagnostic is on. It is relative to the clause, so that it stays valid while
/// Fix All edits switches that are nested in the arms, which moves the text.
/// </summary>
/// <param name="ClauseIndex">The index of the clause's pattern in <see cref="Match.PatternsOf"/>.</param>
/// <param name="RelativeSpan">The reported span, counted from the start of that pattern.</param>
internal sealed record PatternLocation(int ClauseIndex, TextSpan RelativeSpan)
{
    /// <summary>Returns the location of a span in a switch, or null if the span is in none of its patterns.</summary>
    public static PatternLocation? Find(SyntaxNode switchNode, TextSpan span)
    {
        var patterns = Match.PatternsOf(switchNode).ToList();
        var index = patterns.FindIndex(pattern => pattern.Span.Contains(span));
        return index < 0 ? null : new(index, new(span.Start - patterns[index].SpanStart, span.Length));
    }

    /// <summary>
    /// Makes an edit at all the locations at once. If that fails, makes it at each location where it succeeds, from
    /// last to first. Returns null if it succeeds nowhere.
    /// </summary>
    /// <remarks>
    /// One location must not hold up the others. For example, an unreachable label may be needed for a local that its
    /// section declares, and <c>x is _ or null</c> does not compile without its last alternative.
    /// </remarks>
    public static SwitchDraft? EditWherePossible(
        SwitchDraft draft,
        IReadOnlyList<PatternLocation> locations,
        Func<SwitchDraft, IReadOnlyList<PatternLocation>, SwitchDraft?> tryEdit
    )
    {
        var edited = tryEdit(draft, locations);
        if (edited is not null || locations.Count == 1)
            return edited;

        var lastToFirst = locations.OrderByDescending(location => (location.ClauseIndex, location.RelativeSpan.Start));
        foreach (var location in lastToFirst)
            edited = tryEdit(edited ?? draft, [location]) ?? edited;
        return edited;
    }

    /// <summary>Returns the whole pattern of the clause, in the given version of the switch.</summary>
    public SyntaxNode GetPatternIn(SyntaxNode switchNode) => Match.PatternsOf(switchNode).ElementAt(ClauseIndex);

    /// <summary>Returns the reported span as a span of the file, in the given version of the switch.</summary>
    public TextSpan GetSpanIn(SyntaxNode switchNode) =>
        new(GetPatternIn(switchNode).SpanStart + RelativeSpan.Start, RelativeSpan.Length);
}
