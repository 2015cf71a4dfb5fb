using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// What gets past the clauses of one switch. Read <see cref="Completeness"/> to learn whether anything does, and
/// <see cref="Gaps"/> to learn what.
/// </summary>
/// <remarks>
/// <para>The answer is found in three steps. Each gives an analysis, and most switches need only the first.</para>
/// <para>1. Separate the catch-all. In <c>Red or _ => 0</c>, the <c>_</c> is a catch-all, and only <c>Red</c> counts
/// as handled.</para>
/// <para>2. If something is missing, read the code before the switch. After <c>if (c == Blue) return;</c>, no arm is
/// needed for <c>Blue</c>. A proof rests on this step's analysis, and on no later one.</para>
/// <para>3. If something is still missing, assume that a member has the same value whether it is read through an
/// interface or through a class. That is too likely to ask for the other combinations, and not sure enough for a proof.
/// Reports and fixes use this step's analysis.</para>
/// </remarks>
internal sealed class SwitchCoverage
{
    private readonly SwitchAnalysis ofClausesAlone;
    private readonly SwitchAnalysis forProof;
    private Completeness? completeness;

    private SwitchCoverage(SwitchAnalysis asWritten)
    {
        ofClausesAlone = SeparateCatchAll(asWritten);
        forProof = ReadEarlierCodeIfNeeded(ofClausesAlone);
        Analysis = MergeInterfaceMembersIfNeeded(forProof);
    }

    public Completeness Completeness => completeness ??= FindCompleteness();

    /// <summary>
    /// The missing values that a rule reports. A switch expression without a catch-all throws on each of them, so it is
    /// told of all. Any other switch is told only of the <see cref="NameableGaps"/>.
    /// </summary>
    public Verdict Gaps => ThrowsOnGap ? Analysis.Verdict : NameableGaps;

    /// <summary>
    /// The missing values that a fix can write arms for. These leave out the cases that cannot be named at the switch,
    /// and those in <c>ignored_cases</c>, unless the switch would throw on them.
    /// </summary>
    public Verdict NameableGaps => field ??= FindNameableGaps();

    /// <summary>The analysis whose slots and clauses the gaps refer to.</summary>
    public SwitchAnalysis Analysis { get; }

    /// <summary>
    /// The same as <see cref="Analysis"/>, but earlier code has been read even if the switch has no gap. A case that
    /// cannot get to the switch is not taken by a wildcard inside an arm either.
    /// </summary>
    public SwitchAnalysis AnalysisWithEarlierCode => field ??= FindAnalysisWithEarlierCode();

    public Match Match => Analysis.Match;

    /// <summary>Whether this is a switch expression with no catch-all.</summary>
    public bool ThrowsOnGap => Match is { IsExpression: true, CatchAll: null };

    /// <summary>
    /// Whether any value at all would reach a catch-all, whatever code comes before. Values that need not be handled
    /// count too, such as an enum value with no name.
    /// </summary>
    public bool CanReachCatchAll => ofClausesAlone.Verdict.IsCatchAllReachable;

    /// <summary>Whether arms for all the <see cref="NameableGaps"/> would still leave the switch unproven.</summary>
    public bool HasGapThatNoArmCanName
    {
        get
        {
            if (Completeness == Completeness.Unproven)
                return true;

            var unnameable = UnnameableCases.Patterns(Analysis);
            return unnameable.Count > 0
                && Analysis.Verdict.CheckEachForGaps(unnameable, Analysis.NewBudget()).Contains(true);
        }
    }

    /// <summary>The assertion that follows a switch statement in place of a <c>default</c>, if there is one.</summary>
    public IOperation? AssertionAfterSwitch =>
        Match is { CatchAll: null, Operation: ISwitchOperation statement }
            ? Assertions.For(Analysis.Catalog).FindAssertionAfter(statement, Analysis.Model, Analysis.Cancellation)
            : null;

    /// <summary>
    /// The catch-all's pattern or label, or else the assertion after the switch; null if there is neither.
    /// </summary>
    public SyntaxNode? CatchAllSyntax => Match.CatchAll?.Pattern ?? AssertionAfterSwitch?.Syntax;

    /// <summary>
    /// Whether the catch-all says that it should never run, as <c>throw new UnreachableException()</c> does.
    /// </summary>
    public bool EndsInAssertion =>
        Match.CatchAll is { } catchAll
            ? Assertions.For(Analysis.Catalog).HasAssertion(catchAll.Body, Analysis.Cancellation)
            : AssertionAfterSwitch is not null;

    /// <summary>
    /// Whether no edit may drop the catch-all. A statement without its asserting <c>default</c> would let a new case
    /// pass in silence.
    /// </summary>
    public bool NeedsCatchAll => Match is { IsStatement: true, CatchAll: not null } && EndsInAssertion;

    /// <summary>Whether the catch-all is the last alternative of an <c>or</c>, as in <c>Red or _</c>.</summary>
    public bool IsCatchAllAnAlternative =>
        Match is { CatchAll: { } catchAll, Clauses: { Count: > 0 } clauses }
        && clauses[clauses.Count - 1].Syntax == catchAll.Syntax;

    public static SwitchCoverage Create(SwitchAnalysis asWritten) => new(asWritten);

    /// <summary>Returns those of some cases that can be named at the switch, and that some missing value has.</summary>
    public List<UnnamedCase> MissingAmong(IEnumerable<UnnamedCase> cases)
    {
        var nameable = cases.Where(@case => Analysis.Scope.CanName(@case.Symbol)).ToList();
        if (nameable.Count == 0)
            return nameable;

        var isMissing = NameableGaps.CheckEachForGaps(
            nameable.ConvertAll(@case => @case.AsPattern()),
            Analysis.NewBudget()
        );
        return [.. nameable.Where((_, i) => isMissing[i])];
    }

    private static SwitchAnalysis SeparateCatchAll(SwitchAnalysis asWritten)
    {
        var clauses = asWritten.Match.Clauses;
        for (var i = 0; i < clauses.Count; i++)
        {
            if (asWritten.Match.FindCatchAllAlternative(clauses[i]) is not { } wildcard)
                continue;

            var otherAlternatives = clauses[i] with { Test = WithoutLastAlternative(clauses[i].Test) };
            var catchAll = clauses[i] with { Pattern = wildcard, Test = PatternTest.Anything };
            return asWritten.WithClauses([.. clauses.Take(i), otherAlternatives], catchAll);
        }

        return asWritten;
    }

    private static PatternTest WithoutLastAlternative(PatternTest test)
    {
        if (test is not PatternTest.AnyOf { Parts: var parts })
            return new PatternTest.Not(PatternTest.Anything);

        // The last alternative may be an "or" itself, as in "A or (B or _)".
        return new PatternTest.AnyOf([.. parts.Take(parts.Count - 1), WithoutLastAlternative(parts[parts.Count - 1])]);
    }

    private static SwitchAnalysis ReadEarlierCodeIfNeeded(SwitchAnalysis analysis)
    {
        if (!analysis.Verdict.HasGap)
            return analysis;

        // If the earlier code is too complex to read, the gaps simply stay.
        return WorkBudget.Attempt(analysis.WithEarlierCode) ?? analysis;
    }

    private static SwitchAnalysis MergeInterfaceMembersIfNeeded(SwitchAnalysis analysis) =>
        analysis.HasMergeableMembers && analysis.Verdict.HasGap ? analysis.WithInterfaceMembersMerged() : analysis;

    private Completeness FindCompleteness()
    {
        if (Analysis.Verdict.HasGap)
            return Completeness.HasGaps;
        if (forProof.Verdict.HasGap || SerializedEnumValues.CanGetPastClauses(forProof))
            return Completeness.Unproven;
        return Completeness.Proven;
    }

    private Verdict FindNameableGaps()
    {
        if (!Analysis.Verdict.HasGap)
            return Analysis.Verdict;

        var excused = UnnameableCases.Patterns(Analysis);
        if (!ThrowsOnGap)
            excused.AddRange(IgnoredCases.Patterns(Analysis));
        return Analysis.Verdict.IgnoreGapsMatching(excused);
    }

    private SwitchAnalysis FindAnalysisWithEarlierCode()
    {
        var hasReadEarlierCode = ofClausesAlone.Verdict.HasGap;
        if (hasReadEarlierCode)
            return Analysis;

        return WorkBudget.Attempt(ofClausesAlone.WithEarlierCode) ?? Analysis;
    }
}
