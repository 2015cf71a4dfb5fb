using PatternAnalyzers.Core;

namespace PatternAnalyzers.Coverage;

/// <summary>What <c>KnownCases.txt</c> says, or could say, of the cases that reach a catch-all which asserts.</summary>
internal static class SkippedAssertions
{
    /// <summary>The gaps that PAT003 asks for: all but the cases that the member skips, where no arm names them.</summary>
    public static Verdict GapsLeft(SwitchCoverage coverage, WatchedMember member) =>
        member.HasSkipsLines ? Without(UnnamedIn(ClosedPositions(coverage, member.Skips)), coverage) : coverage.GapsToReport;

    /// <summary>The wanted cases that reach the catch-all, and that no arm names.</summary>
    public static List<WatchedCase> Reaching(SwitchCoverage coverage, Func<ISymbol, bool> isWanted) =>
        NewCases.Missed(coverage, UnnamedIn(ClosedPositions(coverage, isWanted)));

    /// <summary>The lines that leave the switch with neither PAT003 nor PAT012. The first is the one that answers PAT003.</summary>
    public static List<KnownCaseEntry> EntriesFor(SwitchCoverage coverage, WatchedMember member)
    {
        List<KnownCaseEntry> watched = [.. NewCases.In(coverage, member).Cases.Select(EntryFor)];
        if (member.Format.HasLinesForEachMember && CasesThatSayItAll(coverage, member) is { } cases)
            return [.. cases.Select(EntryFor).Concat(watched).Distinct()];
        return member.PartialEntry(watched) is { } partial ? [partial, .. watched] : [];

        KnownCaseEntry EntryFor(WatchedCase one) => member.EntryFor(one.Symbol, one.Family);
    }

    /// <summary>Null if something else is missing too, such as a pair of named cases, or only a selective position would say it.</summary>
    private static List<WatchedCase>? CasesThatSayItAll(SwitchCoverage coverage, WatchedMember member)
    {
        var watched = ClosedPositions(coverage, @case => !member.Skips(@case))
            .Where(position => NewCases.IsWatched(position, coverage.Analysis, member));
        var cases = NewCases.Missed(coverage, UnnamedIn(watched));
        return GapsLeft(coverage, member).Excusing(cases.ConvertAll(one => one.AsPattern())).HasGap ? null : cases;
    }

    // A switch that names no case at all is asked for those of its switched value.
    private static IEnumerable<CasePosition> ClosedPositions(SwitchCoverage coverage, Func<ISymbol, bool> isWanted) =>
        new WatchedCases(coverage.Analysis, isWanted, watchesAll: !coverage.Analysis.NamesACase)
            .Positions()
            .Where(position => position.IsClosed);

    private static IEnumerable<WatchedCase> UnnamedIn(IEnumerable<CasePosition> positions) =>
        positions.SelectMany(position => position.Unnamed);

    private static Verdict Without(IEnumerable<WatchedCase> cases, SwitchCoverage coverage) =>
        coverage.GapsToReport.Excusing([.. cases.Select(one => one.AsPattern())]);
}
