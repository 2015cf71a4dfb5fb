using System.Collections.Immutable;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Known;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Reading;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.Rules;

/// <summary>What <c>KnownCases.txt</c> changes in the reports on one switch.</summary>
internal static class NewCaseReports
{
    /// <summary>The lines that would leave a catch-all that asserts with no report. Null without the file.</summary>
    public static ImmutableDictionary<string, string?>? RecordingAsPartial(Coverage coverage, KnownCases known)
    {
        var analysis = coverage.Analysis;
        if (
            !known.IsInUse
            || MemberNames.Around(analysis.Match.Syntax, analysis.Model, analysis.Cancellation) is not { } member
        )
            return null;
        var cases = NewCases.In(coverage, known).ConvertAll(NewCases.AsEntry);
        var heading = cases.FirstOrDefault()?.Heading ?? member.Substring(0, member.LastIndexOf('.'));
        return KnownCaseEntry.ToProperties([.. cases, new(heading, new(LineKind.Partial, member))]);
    }

    /// <summary>PAT012, or null if no new case falls through.</summary>
    public static Diagnostic? FallingThrough(Coverage coverage, KnownCases known) =>
        NewCases.In(coverage, known) is { Count: > 0 } cases ? ReportOf(cases, coverage) : null;

    private static Diagnostic ReportOf(List<WatchedCase> cases, Coverage coverage)
    {
        var (analysis, match, catchAll) = (coverage.Analysis, coverage.Match, coverage.CatchAllSyntax);
        var printer = new WitnessPrinter(analysis);
        var quoted = cases
            .Select(one => printer.Print(one.AsSketch(analysis).Finished(Widening.Types)).Text)
            .Distinct()
            .ToList();
        var (falls, them) = quoted.Count == 1 ? ("it falls", "it") : ("they fall", "them");
        return Diagnostic.Create(
            Descriptors.NewCaseFallsThrough,
            catchAll?.GetLocation() ?? Match.KeywordOf(match.Syntax).GetLocation(),
            KnownCaseEntry.ToProperties(cases.Select(NewCases.AsEntry)),
            match.IsStatement ? "case label" : "arm",
            WitnessList.Quote(quoted.ConvertAll(pattern => $"'{pattern}'"), quoted.Count, isAll: true),
            catchAll is null ? $"{falls} out of this switch" : $"{falls} into this catch-all",
            them
        );
    }
}
