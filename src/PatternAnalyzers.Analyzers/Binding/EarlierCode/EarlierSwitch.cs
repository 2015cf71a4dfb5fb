using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>A switch that the value passes on its way to the one in question.</summary>
/// <param name="match">That other switch.</param>
/// <param name="leadsOn">Whether a value that a clause takes can go on to the one in question.</param>
internal sealed class EarlierSwitch(Match match, Func<Clause, bool> leadsOn)
{
    private const int MostAlternations = 100;

    /// <summary>The bodies that do not run on the way.</summary>
    public IEnumerable<TextSpan> Bypassed =>
        Clauses
            .Where(clause => !leadsOn(clause) && clause.Body.Count > 0)
            .Select(clause =>
                TextSpan.FromBounds(clause.Body[0].Syntax.SpanStart, clause.Body[clause.Body.Count - 1].Syntax.Span.End)
            );

    /// <summary>In <c>var other => other switch …</c>, the variable is a name for this switch's value.</summary>
    public List<ILocalSymbol> Names =>
        Clauses.Where(leadsOn).ToList() is { Count: 1 } own && own[0].Test is PatternTest.All whole
            ?
            [
                .. whole
                    .Parts.OfType<PatternTest.Bind>()
                    .Select(bind => bind.Variable)
                    .Where(variable => variable.Type.IsSameAs(match.Value.Type)),
            ]
            : [];

    private IEnumerable<Clause> Clauses => match.Clauses.Append(match.CatchAll).OfType<Clause>();

    /// <summary>The values that go on. It is built from the last clause up, a run of like clauses at a time.</summary>
    /// <param name="matches">What it tells that a clause takes the value.</param>
    /// <param name="ifNoneMatches">Whether a value that no clause takes goes on.</param>
    public PatternTest Passing(Func<Clause, BranchFacts> matches, bool ifNoneMatches)
    {
        var result = (match.CatchAll is { } last ? leadsOn(last) : ifNoneMatches) ? PatternTest.Anything : PatternTest.Nothing;
        for (var (end, alternations) = (match.Clauses.Count, 0); end > 0; alternations++)
        {
            if (alternations == MostAlternations)
                return PatternTest.Anything;
            var (leads, run) = (leadsOn(match.Clauses[end - 1]), new List<Clause>());
            for (; end > 0 && leadsOn(match.Clauses[end - 1]) == leads; end--)
                run.Add(match.Clauses[end - 1]);
            if (result != (leads ? PatternTest.Anything : PatternTest.Nothing))
                result = leads
                    ? BranchFacts.Either([.. run.Select(clause => matches(clause).IfTrue), result])
                    : BranchFacts.Both([.. run.Select(clause => matches(clause).IfFalse), result]);
        }

        return result;
    }
}
