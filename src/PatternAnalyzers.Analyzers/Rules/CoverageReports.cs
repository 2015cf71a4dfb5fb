using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Known;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Rules;

/// <summary>The rules about what a switch misses, and about its catch-all.</summary>
internal static class CoverageReports
{
    public static IEnumerable<Diagnostic> Of(Coverage coverage, KnownCases known)
    {
        var (analysis, newCases) = (coverage.Analysis, new NewCaseReports(coverage, known));
        var keyword = Match.KeywordOf(coverage.Match.Syntax).GetLocation();
        var rule = analysis.InvolvesClosedType ? RuleFor(coverage, newCases) : null;
        if (rule is not null)
            yield return Diagnostic.Create(
                rule,
                coverage.CatchAllSyntax?.GetLocation() ?? keyword,
                rule == Descriptors.AssertionReached ? WorkBudget.Attempt(newCases.RecordingAsPartial) : null,
                rule == Descriptors.DeadCatchAll ? []
                    : rule == Descriptors.CatchAllReached ? [new WitnessList(analysis)]
                    : rule == Descriptors.MissingArms ? [WitnessList.Of(analysis, analysis.Verdict, verb: null)]
                    :
                    [
                        WitnessList.Of(analysis, coverage.Asked, "fall"),
                        ThrowsAtCatchAll(coverage) ? "throw" : "assertion",
                    ]
            );
        if (!analysis.Verdict.HasGap)
            yield break;
        if (
            rule != Descriptors.MissingArms
            && rule != Descriptors.AssertionReached
            && newCases.FallingThrough() is { } report
        )
            yield return report;

        // A hint is not worth a warning that it could not be worked out.
        if (WorkBudget.Attempt(() => ClosingHint.TypeToClose(coverage, newCases)) is { } type)
            yield return Diagnostic.Create(
                Descriptors.CouldBeClosed,
                keyword,
                type.Name,
                ClosingHint.WhyOpen(type, analysis.Catalog.Settings)
            );
    }

    private static bool ThrowsAtCatchAll(Coverage coverage) =>
        (coverage.Match.CatchAll?.Body ?? (coverage.AssertionAfter is { } after ? [after] : []))
            .SelectMany(code => code.DescendantsAndSelf())
            .Any(code => code is IThrowOperation);

    private static DiagnosticDescriptor? RuleFor(Coverage coverage, NewCaseReports newCases)
    {
        var (analysis, match) = (coverage.Analysis, coverage.Match);
        if (!analysis.Verdict.HasGap)
            return
                match is { IsExpression: true, CatchAll: not null }
                && coverage.LeavesNoValue
                && !coverage.EndsInAssertion
                ? Descriptors.DeadCatchAll
                : null;
        if (match is { IsExpression: true, CatchAll: null })
            return WorkBudget.Attempt(() => IsLeftToCompilersNullWarning(analysis)) ? null : Descriptors.MissingArms;
        return !coverage.Asked.HasGap ? null
            : coverage.CatchAllSyntax is null ? Descriptors.MissingLabels
            : coverage.EndsInAssertion && !newCases.IsInPartialMember ? Descriptors.AssertionReached
            : analysis.NamesACase ? Descriptors.CatchAllReached
            : null;
    }

    /// <summary>Whether a plain null is all that is missing, and the compiler too finds the switch complete but for that.</summary>
    private static bool IsLeftToCompilersNullWarning(Analysis analysis)
    {
        var slots = new[] { analysis.Root, analysis.Root.UnionContents }
            .OfType<Slot>()
            .Where(slot => slot.Plan.Null == NullState.Required)
            .ToList();
        var nulls = slots.ConvertAll<Pattern>(slot => new Pattern.And([
            slot.Plan.Exists,
            slot.Cases.Is([slot.Cases.Variants.Count]),
        ]));
        return nulls.Count > 0
            && (analysis.Match.Value.IsMaybeNullByFlow || slots[0] != analysis.Root)
            && analysis.Model.GetNullableContext(analysis.Match.Syntax.SpanStart).WarningsEnabled()
            && !analysis.Verdict.Excusing(nulls).HasGap
            && !analysis.InCompilersView().Verdict.HasGap;
    }
}
