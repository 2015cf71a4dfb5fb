using System.Collections.Immutable;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Known;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.Rules;

/// <summary>What <c>KnownCases.txt</c> changes in the reports on one switch.</summary>
internal sealed class NewCaseReports(Coverage coverage, KnownCases known)
{
    private readonly Analysis analysis = coverage.Analysis;

    public bool IsInPartialMember => known.IsInUse && Member is { } member && known.IsPartial(member);

    private string? Member => MemberNames.Around(analysis.Match.Syntax, analysis.Model, analysis.Cancellation);

    /// <summary>The lines that would leave a catch-all that asserts with no report. Null without the file.</summary>
    public ImmutableDictionary<string, string?>? RecordingAsPartial()
    {
        if (!known.IsInUse || Member is not { } member)
            return null;
        var cases = NewCases.In(coverage, known).ConvertAll(NewCases.AsEntry);
        var heading = cases.FirstOrDefault()?.Heading ?? member.Substring(0, member.LastIndexOf('.'));
        return KnownCaseEntry.ToProperties([.. cases, new(heading, new(LineKind.Partial, member))]);
    }

    /// <summary>PAT012, or null if no new case falls through.</summary>
    public Diagnostic? FallingThrough()
    {
        if (NewCases.In(coverage, known) is not { Count: > 0 } cases)
            return null;
        var (match, catchAll) = (analysis.Match, coverage.CatchAllSyntax);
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
