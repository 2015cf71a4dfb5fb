using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// A reported place in a switch, in terms that hold while switches nested in its arms are edited: the clause, and the
/// span counted from the start of its pattern.
/// </summary>
internal sealed record PatternLocation(int Clause, TextSpan Span)
{
    public TextSpan SpanIn(SyntaxNode node) =>
        new(Match.PatternsOf(node).ElementAt(Clause).SpanStart + Span.Start, Span.Length);

    /// <summary>
    /// An edit at all the places at once, or else at each where it can be made. One place must not hold up the others:
    /// a label may be needed for a local that its section declares, and <c>x is _ or null</c> needs its last
    /// alternative.
    /// </summary>
    public static SwitchDraft? EditMost(
        SwitchDraft draft,
        IReadOnlyList<PatternLocation> places,
        Func<SwitchDraft, IReadOnlyList<PatternLocation>, SwitchDraft?> edit
    )
    {
        var result = edit(draft, places);
        if (result is not null || places.Count == 1)
            return result;
        foreach (var place in places.OrderByDescending(place => (place.Clause, place.Span.Start)))
            result = edit(result ?? draft, [place]) ?? result;
        return result;
    }
}
