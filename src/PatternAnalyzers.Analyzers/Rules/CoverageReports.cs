using PatternAnalyzers.Known;
using PatternAnalyzers.Lowering;

namespace PatternAnalyzers.Rules;

/// <summary>The rules about what a switch misses, and about its catch-all.</summary>
internal static class CoverageReports
{
    public static IEnumerable<Diagnostic> Of(Analysis analysis, KnownCases known, CancellationToken cancellation)
    {
        var (match, verdict) = (analysis.Match, analysis.Verdict);
        if (!match.IsExpression && !match.IsStatement)
            yield break;
        var newCases = new NewCaseReports(analysis, known, cancellation);
        var keyword = Match.KeywordOf(match.Syntax).GetLocation();
        var place = match.CatchAll?.Pattern.GetLocation() ?? keyword;
        var rule = analysis.InvolvesClosedType ? RuleFor(analysis, newCases) : null;
        if (rule is not null)
            yield return Diagnostic.Create(
                rule,
                place,
                rule == Descriptors.AssertionReached ? newCases.RecordingAsPartial() : null,
                !verdict.HasGap ? []
                    : rule == Descriptors.CatchAllReached ? [new WitnessList(analysis)]
                    : [WitnessList.Of(analysis)]
            );
        if (!verdict.HasGap)
            yield break;
        if (
            rule != Descriptors.MissingArms
            && rule != Descriptors.AssertionReached
            && newCases.FallingThrough() is { } report
        )
            yield return report;
        if (
            match is { IsExpression: true, CatchAll: null }
            && ClosingHint.TypeToClose(analysis, cancellation) is { } type
        )
            yield return Diagnostic.Create(
                Descriptors.CouldBeClosed,
                keyword,
                type.Name,
                ClosingHint.WhyOpen(type, analysis.Catalog.Settings)
            );
    }

    private static DiagnosticDescriptor? RuleFor(Analysis analysis, NewCaseReports newCases)
    {
        var (match, verdict) = (analysis.Match, analysis.Verdict);
        if (!verdict.HasGap)
            return match is { IsExpression: true, CatchAll: not null } && !verdict.LeavesAnyValue
                ? Descriptors.DeadCatchAll
                : null;
        if (match.CatchAll is not { } catchAll)
            return match.IsStatement ? Descriptors.MissingLabels
                : analysis.IsLeftToCompilersNullWarning ? null
                : Descriptors.MissingArms;
        return catchAll.Asserts(analysis.Catalog.Settings) && !newCases.IsInPartialMember ? Descriptors.AssertionReached
            : analysis.NamesACase ? Descriptors.CatchAllReached
            : null;
    }
}
