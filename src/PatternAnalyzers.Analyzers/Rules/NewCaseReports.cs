using PatternAnalyzers.Binding;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.Rules;

/// <summary>PAT012 on a switch.</summary>
internal static class NewCaseReports
{
    /// <summary>Null if the switch leaves out no new case.</summary>
    public static Diagnostic? FallingThrough(SwitchCoverage coverage, SwitchContext site)
    {
        if (!site.Known.IsInUse || NewCases.In(coverage, site.Member) is not { Positions.Count: > 0 } found)
            return null;

        var printer = new WitnessPrinter(found.Analysis);
        var quoted = found.Cases.Select(one => $"'{printer.Print(one.AsWitness(found.Analysis))}'").Distinct().ToList();
        var (location, destination) = LastWildcard(found, coverage);
        var (falls, them) = quoted.Count == 1 ? ("it falls", "it") : ("they fall", "them");
        var entries = found.Cases.Select(one => site.Member.EntryFor(one.Symbol, one.Family)).Distinct().ToList();
        var arm = coverage.Match.IsStatement ? "case label" : "arm";
        return Diagnostic.Create(
            Descriptors.NewCaseFallsThrough,
            location,
            KnownCaseEntry.ToProperties(entries),
            $"No {arm} names {WitnessMessage.Quote(quoted, quoted.Count, isAll: true)}, so {falls} {destination}",
            them,
            HowToRecord(entries)
        );
    }

    /// <summary>The end of a message, which gives a line just as it is to be typed.</summary>
    public static string HowToRecord(IReadOnlyList<KnownCaseEntry> entries) =>
        entries.Count == 1 || entries[0].Line.Kind == LineKind.Partial
            ? $"add '{entries[0].Line}' to {KnownCasesFile.Name}"
            : $"add lines such as '{entries[0].Line}' to {KnownCasesFile.Name}";

    private static (Location Location, string Destination) LastWildcard(NewCases found, SwitchCoverage coverage)
    {
        if (coverage.CatchAllSyntax is { } catchAll && found.Positions.Any(position => position.GetsPastArms))
            return (catchAll.GetLocation(), "into this catch-all");

        var last = found
            .Positions.Where(position => position.Takers.Count > 0)
            .Select(position =>
                WildcardSite.In(
                    found.Analysis.Match.Clauses[position.Takers[position.Takers.Count - 1]],
                    position.Slot,
                    found.Analysis
                )
            )
            .OrderBy(wildcard => wildcard.Syntax.SpanStart)
            .LastOrDefault();
        return last is null
            ? (Match.KeywordOf(coverage.Match.Syntax).GetLocation(), "out of this switch")
            : (last.Syntax.GetLocation(), "into this pattern");
    }
}
