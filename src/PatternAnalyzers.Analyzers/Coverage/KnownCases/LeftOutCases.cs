using PatternAnalyzers.Configuration;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Coverage;

/// <summary>The cases that a switch leaves out at one slot, and what takes them instead.</summary>
/// <param name="Cases">The cases. There is at least one.</param>
/// <param name="ClausesTakingThem">The indexes of the clauses that take them through a wildcard, in order.</param>
/// <param name="GetsPastAllClauses">Whether one of the cases reaches the catch-all, or falls out of the switch.</param>
internal sealed record LeftOutAtSlot(
    IReadOnlyList<UnnamedCase> Cases,
    IReadOnlyList<int> ClausesTakingThem,
    bool GetsPastAllClauses
)
{
    public Slot Slot => Cases[0].Slot;
}

/// <summary>
/// The cases that one switch leaves out, which is what PAT012 reports. A case is left out if no clause names it at a
/// watched position, and yet a value with that case can get there.
/// </summary>
/// <param name="Analysis">The analysis that the slots and the clause indexes refer to.</param>
/// <param name="Slots">Each slot at which something is left out.</param>
internal sealed record LeftOutCases(SwitchAnalysis Analysis, IReadOnlyList<LeftOutAtSlot> Slots)
{
    public IEnumerable<UnnamedCase> Cases => Slots.SelectMany(slot => slot.Cases);

    /// <summary>Finds the left-out cases that no line of <c>KnownCases.txt</c> allows.</summary>
    public static LeftOutCases Find(SwitchCoverage coverage, WatchedMember member) =>
        Find(coverage, member, member.MustHandle);

    /// <summary>Finds the left-out cases for which <paramref name="isWanted"/> is true.</summary>
    public static LeftOutCases Find(SwitchCoverage coverage, WatchedMember member, Func<ISymbol, bool> isWanted)
    {
        if (!member.Format.WatchesWildcardsInsideArms)
            return FindPastAllClauses(coverage, member, isWanted);

        // Most switches name every wanted case, and that can be seen without reading the code before them.
        if (!FindWatched(new(coverage.Analysis, isWanted), coverage.Analysis, member).Any())
            return new(coverage.Analysis, []);

        var analysis = coverage.AnalysisWithEarlierCode;
        var wildcards = new WildcardAnalysis(analysis);
        var slots = FindWatched(new(analysis, isWanted), analysis, member)
            .Where(@case => analysis.Scope.CanName(@case.Symbol))
            .GroupBy(@case => @case.Slot)
            .Select(casesOfSlot => wildcards.FindLeftOut([.. casesOfSlot]));
        return new(analysis, [.. slots.OfType<LeftOutAtSlot>()]);
    }

    /// <summary>Whether PAT012 can ask for an unnamed case, given the format of the project's file.</summary>
    public static bool MayAskFor(UnnamedCase @case, SwitchAnalysis analysis, FileFormat format)
    {
        if (@case.Symbol is IFieldSymbol member)
        {
            return format.WatchesBoundsOfRanges
                || NamedEnumMembers.IsUnnamedInFirstFormat(member, analysis.TestsOf(@case.Slot).Comparisons);
        }

        if (@case.Symbol is not ITypeSymbol type)
            return true;
        if (@case.HasWatchedSubtypes)
            return false;

        // A closed type is itself a case only where none of its own cases can be named.
        return format.WatchesHiddenImplementations || !analysis.Catalog.IsClosedHierarchy(type, analysis.Cancellation);
    }

    /// <summary>Finds only the cases that no clause takes, which is all that version 0.2 reported.</summary>
    private static LeftOutCases FindPastAllClauses(
        SwitchCoverage coverage,
        WatchedMember member,
        Func<ISymbol, bool> isWanted
    )
    {
        var analysis = coverage.Analysis;
        if (!analysis.Verdict.HasGap)
            return new(analysis, []);

        // PAT003 asks a switch that has only an assertion for every case. A "partial" line ends that, and must not
        // leave the switch unwatched.
        var hasOnlyAnAssertion = analysis.InvolvesClosedType && !analysis.NamesACase && coverage.EndsInAssertion;
        var finder = new UnnamedCaseFinder(analysis, isWanted) { IncludesSlotsThatNameNothing = hasOnlyAnAssertion };
        var slots = coverage
            .MissingAmong(FindWatched(finder, analysis, member))
            .GroupBy(@case => @case.Slot)
            .Select(casesOfSlot => new LeftOutAtSlot([.. casesOfSlot], [], GetsPastAllClauses: true));
        return new(analysis, [.. slots]);
    }

    /// <summary>Returns the unnamed cases at the positions that are watched.</summary>
    private static IEnumerable<UnnamedCase> FindWatched(
        UnnamedCaseFinder finder,
        SwitchAnalysis analysis,
        WatchedMember member
    )
    {
        var positions = finder.FindPositions();
        return from position in positions
               where position.MayBeWatched && member.Watches(position, positions, analysis)
               from @case in position.Unnamed
               where MayAskFor(@case, analysis, member.Format)
               select @case;
    }
}
