using PatternAnalyzers.Core;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// Relates the lines of <c>KnownCases.txt</c> to the cases that reach an assertion, which PAT003 reports.
/// </summary>
internal static class AssertionLines
{
    /// <summary>
    /// Returns the gaps of a switch, without the unnamed cases that its member has <c>skips</c> lines for.
    /// </summary>
    public static Verdict GapsWithoutLines(SwitchCoverage coverage, WatchedMember member)
    {
        if (!member.HasSkipsLines)
            return coverage.Gaps;

        var skipped = FindUnnamed(coverage, member.Skips);
        return coverage.Gaps.IgnoreGapsMatching([.. skipped.Select(@case => @case.AsPattern())]);
    }

    /// <summary>
    /// Returns the unnamed cases that reach the assertion, and that the member has <c>skips</c> lines for.
    /// </summary>
    public static List<UnnamedCase> FindSkipped(SwitchCoverage coverage, WatchedMember member) =>
        coverage.MissingAmong(FindUnnamed(coverage, member.Skips));

    /// <summary>
    /// Returns the lines that would leave a switch with neither PAT003 nor PAT012. The first is one that answers
    /// PAT003, so a message can quote it.
    /// </summary>
    public static List<KnownCaseEntry> EntriesToRecord(SwitchCoverage coverage, WatchedMember member)
    {
        List<KnownCaseEntry> forLeftOutCases = [.. LeftOutCases.Find(coverage, member).Cases.Select(EntryFor)];
        if (member.Format.HasLinesForEachMember && FindCasesThatExplainAllGaps(coverage, member) is { } cases)
            return [.. cases.Select(EntryFor).Concat(forLeftOutCases).Distinct()];

        if (member.PartialEntry(forLeftOutCases) is not { } partial)
            return [];
        return [partial, .. forLeftOutCases];

        KnownCaseEntry EntryFor(UnnamedCase @case) => member.EntryFor(@case.Symbol, @case.OwnerType);
    }

    /// <summary>
    /// Returns the cases whose <c>skips</c> lines would leave no gap. Returns null if such lines cannot do that: a pair
    /// of cases may be missing although each is named, or a gap may be at a position that is not watched.
    /// </summary>
    private static List<UnnamedCase>? FindCasesThatExplainAllGaps(SwitchCoverage coverage, WatchedMember member)
    {
        var positions = CreateFinder(coverage, @case => !member.Skips(@case)).FindPositions();
        var unnamed = positions
            .Where(position => position.IsClosed && member.Watches(position, positions, coverage.Analysis))
            .SelectMany(position => position.Unnamed);
        var cases = coverage.MissingAmong(unnamed);
        var otherGaps = GapsWithoutLines(coverage, member)
            .IgnoreGapsMatching(cases.ConvertAll(@case => @case.AsPattern()));
        return otherGaps.HasGap ? null : cases;
    }

    private static IEnumerable<UnnamedCase> FindUnnamed(SwitchCoverage coverage, Func<ISymbol, bool> isWanted) =>
        CreateFinder(coverage, isWanted)
            .FindPositions()
            .Where(position => position.IsClosed)
            .SelectMany(position => position.Unnamed);

    // A switch that names no case at all is asked for all those of its switched value.
    private static UnnamedCaseFinder CreateFinder(SwitchCoverage coverage, Func<ISymbol, bool> isWanted) =>
        new(coverage.Analysis, isWanted) { IncludesSlotsThatNameNothing = !coverage.Analysis.NamesACase };
}
