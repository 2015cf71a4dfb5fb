using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// What gets past the arms of a switch, as reports and fixes see it. A proof has to allow for every value; a user is
/// asked only about those that can occur, and mostly only about those that an arm could name.
/// </summary>
internal sealed class SwitchCoverage
{
    private readonly SwitchAnalysis alone;
    private readonly SwitchAnalysis proof;
    private bool? isComplete;

    private SwitchCoverage(SwitchAnalysis written)
    {
        alone = WithoutCatchAllAlternative(written);
        proof = (alone.Verdict.HasGap ? WorkBudget.Attempt(alone.AfterEarlierCode) : null) ?? alone;
        Analysis = proof.HasSeveralViews && proof.Verdict.HasGap ? proof.WithViewsMerged() : proof;
    }

    /// <summary>Whether the switch is proven complete without the help of a catch-all.</summary>
    public bool IsProvenComplete => isComplete ??= !proof.Verdict.HasGap && !SerializedEnumValues.GetPast(proof);

    /// <summary>Whether not even a value that need not be covered would reach a catch-all, whatever code comes before.</summary>
    public bool LeavesNoValue => !alone.Verdict.LeavesAnyValue;

    /// <summary>The switch, in which <c>A or _</c> is a clause and a catch-all.</summary>
    public SwitchAnalysis Analysis { get; }

    /// <summary>The same, without the values that earlier code rules out even if it has no gap.</summary>
    public SwitchAnalysis AfterEarlierCode =>
        field ??= (alone.Verdict.HasGap ? null : WorkBudget.Attempt(alone.AfterEarlierCode)) ?? Analysis;

    public Match Match => Analysis.Match;

    /// <summary>The gaps in the cases that can be named. Ignored cases count only where they would throw.</summary>
    public Verdict GapsToReport =>
        field ??= Analysis.Verdict.Excusing(
            Analysis.Verdict.HasGap
                ?
                [
                    .. UnnameableCases.In(Analysis),
                    .. Match is { IsExpression: true, CatchAll: null } ? [] : IgnoredCases.In(Analysis),
                ]
                : []
        );

    /// <summary>Whether arms for all that is <see cref="GapsToReport"/> would still leave the switch unproven.</summary>
    public bool HasGapThatNoArmCanName =>
        (proof != Analysis && !Analysis.Verdict.HasGap)
        || (!Analysis.Verdict.HasGap && !IsProvenComplete)
        || (
            UnnameableCases.In(Analysis) is { Count: > 0 } unnameable
            && Analysis.Verdict.MissesSomeOf(unnameable, Analysis.NewBudget()).Contains(true)
        );

    /// <summary>The assertion that stands after a statement in place of a <c>default</c>, if one does.</summary>
    public IOperation? AssertionAfter =>
        Match is { CatchAll: null, Operation: ISwitchOperation statement }
            ? Assertions.Of(Analysis.Catalog).After(statement, Analysis.Model, Analysis.Cancellation)
            : null;

    /// <summary>Where the catch-all is written, in whatever form; null if there is none.</summary>
    public SyntaxNode? CatchAllSyntax => Match.CatchAll?.Pattern ?? AssertionAfter?.Syntax;

    public bool EndsInAssertion =>
        Match.CatchAll is { } catchAll
            ? Assertions.Of(Analysis.Catalog).AreMadeBy(catchAll.Body, Analysis.Cancellation)
            : AssertionAfter is not null;

    /// <summary>Whether a new case would pass in silence without the catch-all, so that no edit may drop it.</summary>
    public bool NeedsCatchAll => Match is { IsStatement: true, CatchAll: not null } && EndsInAssertion;

    /// <summary>Whether the catch-all is the last alternative of an <c>or</c>.</summary>
    public bool SharesCatchAll =>
        Match is { CatchAll: { } catchAll, Clauses: { Count: > 0 } clauses }
        && clauses[clauses.Count - 1].Syntax == catchAll.Syntax;

    public static SwitchCoverage Of(SwitchAnalysis written) => new(written);

    private static SwitchAnalysis WithoutCatchAllAlternative(SwitchAnalysis written)
    {
        var clauses = written.Match.Clauses;
        for (var i = 0; i < clauses.Count; i++)
        {
            if (written.Match.CatchAllAlternativeOf(clauses[i]) is { } wildcard)
                return written.With(
                    [.. clauses.Take(i), clauses[i] with { Test = WithoutLast(clauses[i].Test) }],
                    clauses[i] with
                    {
                        Pattern = wildcard,
                        Test = PatternTest.Anything,
                    }
                );
        }

        return written;

        static PatternTest WithoutLast(PatternTest test) =>
            test is PatternTest.AnyOf { Parts: var parts }
                ? new PatternTest.AnyOf([.. parts.Take(parts.Count - 1), WithoutLast(parts[parts.Count - 1])])
                : new PatternTest.Not(PatternTest.Anything);
    }
}
