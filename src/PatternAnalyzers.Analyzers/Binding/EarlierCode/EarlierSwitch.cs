using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Another switch that runs on the way to the one being analysed: one that encloses it, or a statement before it. A
/// value <i>goes on</i> if it can get from this switch to the analysed one.
/// </summary>
/// <param name="match">The earlier switch.</param>
/// <param name="goesOn">Whether the values that a clause takes go on.</param>
internal sealed class EarlierSwitch(Match match, Func<Clause, bool> goesOn)
{
    // Each run of clauses nests the resulting test one level deeper.
    private const int MaxRuns = 100;

    /// <summary>The spans of the bodies of the clauses whose values do not go on.</summary>
    public IEnumerable<TextSpan> BodiesNotOnTheWay =>
        AllClauses
            .Where(clause => !goesOn(clause) && clause.Body.Count > 0)
            .Select(clause =>
                TextSpan.FromBounds(clause.Body[0].Syntax.SpanStart, clause.Body[clause.Body.Count - 1].Syntax.Span.End)
            );

    private IEnumerable<Clause> AllClauses => match.Clauses.Append(match.CatchAll).OfType<Clause>();

    /// <summary>
    /// Returns the pattern variables that hold this switch's whole value, at its own type, as <c>other</c> does in
    /// <c>var other =&gt; other switch { … }</c>. There are none unless exactly one clause goes on.
    /// </summary>
    public List<ILocalSymbol> FindVariablesForWholeValue()
    {
        var clausesThatGoOn = AllClauses.Where(goesOn).ToList();
        if (clausesThatGoOn.Count != 1 || clausesThatGoOn[0].Test is not PatternTest.All test)
            return [];

        return
        [
            .. test
                .Parts.OfType<PatternTest.Bind>()
                .Select(bind => bind.Variable)
                .Where(variable => variable.Type.IsSameAs(match.Value.Type)),
        ];
    }

    /// <summary>Returns a test that every value which goes on passes.</summary>
    /// <remarks>
    /// The test is built from the last clause up. Given the test <c>rest</c> for the clauses below it, a clause that
    /// goes on gives <c>pattern or rest</c>, and any other gives <c>not pattern and rest</c>. A run of neighbouring
    /// clauses of the same kind is added in one step, which keeps the test shallow.
    /// </remarks>
    /// <param name="readClause">Returns the facts of the condition "this clause matches".</param>
    /// <param name="ifNoClauseMatches">
    /// <see cref="PatternTest.Anything"/> if a value that no clause takes goes on, and otherwise
    /// <see cref="PatternTest.Nothing"/>.
    /// </param>
    public PatternTest FindValuesThatGoOn(Func<Clause, BranchFacts> readClause, PatternTest ifNoClauseMatches)
    {
        var rest = ifNoClauseMatches;
        if (match.CatchAll is { } catchAll)
            rest = goesOn(catchAll) ? PatternTest.Anything : PatternTest.Nothing;

        var clausesLeft = match.Clauses.Count;
        for (var runCount = 0; clausesLeft > 0; runCount++)
        {
            if (runCount == MaxRuns)
                return PatternTest.Anything;

            var runGoesOn = goesOn(match.Clauses[clausesLeft - 1]);
            var run = new List<Clause>();
            while (clausesLeft > 0 && goesOn(match.Clauses[clausesLeft - 1]) == runGoesOn)
            {
                run.Add(match.Clauses[clausesLeft - 1]);
                clausesLeft--;
            }

            // A run that could not change the result is not read.
            if (runGoesOn && rest != PatternTest.Anything)
                rest = PatternTest.Or([.. run.Select(clause => readClause(clause).IfTrue), rest]);
            else if (!runGoesOn && rest != PatternTest.Nothing)
                rest = PatternTest.And([.. run.Select(clause => readClause(clause).IfFalse), rest]);
        }

        return rest;
    }
}
