using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

/// <summary>The rules about what a switch misses, and about its catch-all.</summary>
internal sealed class CoverageReports(SwitchCoverage coverage, SwitchContext site)
{
    private readonly SwitchAnalysis analysis = coverage.Analysis;
    private readonly Match match = coverage.Match;

    private Location Keyword => Match.KeywordOf(match.Syntax).GetLocation();

    private Location Place => coverage.CatchAllSyntax?.GetLocation() ?? Keyword;

    public void AddTo(List<Diagnostic> diagnostics)
    {
        if (!analysis.Verdict.HasGap)
        {
            Add(DeadCatchAll());
            Add(NewCaseReports.FallingThrough(coverage, site));
            return;
        }

        var fault = analysis.InvolvesClosedType ? Fault() : null;
        Add(fault);
        if (fault is null)
        {
            Add(analysis.InvolvesClosedType ? SilentGap() : null);
            Add(NewCaseReports.FallingThrough(coverage, site));
        }

        Add(site.MayShow(Descriptors.CouldBeClosed) ? Hint() : null);

        void Add(Diagnostic? diagnostic)
        {
            if (diagnostic is not null)
                diagnostics.Add(diagnostic);
        }
    }

    private Diagnostic? DeadCatchAll() =>
        analysis.InvolvesClosedType
        && match is { IsExpression: true, CatchAll: not null }
        && site.MayShow(Descriptors.DeadCatchAll)
        && coverage.LeavesNoValue
        && !coverage.EndsInAssertion
            ? Diagnostic.Create(Descriptors.DeadCatchAll, Place)
            : null;

    /// <summary>PAT001 or PAT003: a missing case throws.</summary>
    private Diagnostic? Fault()
    {
        if (match is { IsExpression: true, CatchAll: null })
            return WorkBudget.Attempt(() => CompilersNullWarning.Suffices(analysis))
                ? null
                : Diagnostic.Create(
                    Descriptors.MissingArms,
                    Keyword,
                    WitnessMessage.Of(analysis, analysis.Verdict, verb: null)
                );
        if (!coverage.EndsInAssertion || site.IsInPartialMember)
            return null;

        var gaps = site.Known.HasLinesOfMembers ? SkippedAssertions.GapsLeft(coverage, site.Member) : coverage.GapsToReport;
        if (!gaps.HasGap)
            return null;
        var entries = site.Known.IsInUse
            ? WorkBudget.Attempt(() => SkippedAssertions.EntriesFor(coverage, site.Member))
            : null;
        return Diagnostic.Create(
            Descriptors.AssertionReached,
            Place,
            entries is null ? null : KnownCaseEntry.ToProperties(entries),
            WitnessMessage.Of(analysis, gaps, "fall"),
            ThrowsAtCatchAll() ? "throw" : "assertion",
            entries is { Count: > 0 } ? $"; if that is intended, {NewCaseReports.HowToRecord(entries)}" : ""
        );
    }

    /// <summary>PAT002 or PAT004: a missing case passes quietly.</summary>
    private Diagnostic? SilentGap()
    {
        var rule =
            coverage.CatchAllSyntax is null ? (match.IsStatement ? Descriptors.MissingLabels : null)
            : analysis.NamesACase ? Descriptors.CatchAllReached
            : null;
        return rule is not null && site.MayShow(rule) && coverage.GapsToReport.HasGap
            ? Diagnostic.Create(rule, Place, WitnessMessage.Of(analysis, coverage.GapsToReport, "fall"))
            : null;
    }

    // A hint is not worth a warning that it could not be worked out.
    private Diagnostic? Hint() =>
        WorkBudget.Attempt(() => ClosingHint.TypeToClose(coverage, site)) is { } type
            ? Diagnostic.Create(
                Descriptors.CouldBeClosed,
                Keyword,
                type.Name,
                ClosingHint.WhyOpen(type, analysis.Catalog.Settings)
            )
            : null;

    private bool ThrowsAtCatchAll() =>
        (match.CatchAll?.Body ?? (coverage.AssertionAfter is { } after ? [after] : []))
            .SelectMany(code => code.DescendantsAndSelf())
            .Any(code => code is IThrowOperation);
}
