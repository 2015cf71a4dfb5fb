using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

/// <summary>PAT003: cases reach an assertion, which is a catch-all that should never run.</summary>
/// <example>
/// <code>
/// Circle => 1,
/// _ => throw new UnreachableException(),   // 'Square' is not handled, and falls into this throw
/// </code>
/// </example>
internal sealed class AssertionReachedRule() : SwitchRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        "PAT003",
        "Cases reach a catch-all that should never run",
        "{0} into this {1}{2}",
        RuleMetadata.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT003")
    );

    public override bool MayReport(SingleColumnSwitch simple, SwitchContext context) =>
        simple.HasGapsInClosedType && simple.EndsInAssertion && !AreAllGapsRecorded(simple, context);

    public override void Analyze(AnalyzedSwitch analyzed)
    {
        var coverage = analyzed.Coverage;
        var context = analyzed.Context;
        if (!analyzed.HasGapsInClosedType || !coverage.EndsInAssertion || context.HasPartialLine)
            return;

        var gaps = context.KnownCases.HasMemberLines
            ? AssertionLines.GapsWithoutLines(coverage, context.Member)
            : coverage.Gaps;
        if (!gaps.HasGap)
            return;

        // The gap is certain, so it is reported even if the lines that would record it are too complex to find.
        List<KnownCaseEntry>? entries = null;
        if (context.KnownCases.IsInUse)
            entries = WorkBudget.Attempt(() => AssertionLines.EntriesToRecord(coverage, context.Member));

        analyzed.Report(
            Diagnostic.Create(
                Descriptor,
                coverage.CatchAllSyntax?.GetLocation(),
                entries is null ? null : KnownCaseEntry.ToProperties(entries),
                WitnessMessage.NotHandledAndFall(coverage.Analysis, gaps),
                HasThrow(coverage) ? "throw" : "assertion",
                entries is { Count: > 0 } ? $"; if that is intended, {RecordingAdvice.For(entries)}" : ""
            )
        );
    }

    private static bool AreAllGapsRecorded(SingleColumnSwitch simple, SwitchContext context)
    {
        if (!context.KnownCases.HasMemberLines || !simple.Taken.NamesACase)
            return false;

        // No "skips" line can name null.
        var member = context.Member;
        return member.HasPartialLine || (!simple.MissesNull && simple.Taken.AreAllOthersSkippedBy(member));
    }

    /// <summary>
    /// False for an assertion such as <c>Debug.Fail(...)</c>, which the message must not call a throw.
    /// </summary>
    private static bool HasThrow(SwitchCoverage coverage)
    {
        if (coverage.Match.CatchAll is { } catchAll)
            return catchAll.Body.Any(ContainsThrow);
        return coverage.AssertionAfterSwitch is { } assertion && ContainsThrow(assertion);

        static bool ContainsThrow(IOperation code) => code.DescendantsAndSelf().OfType<IThrowOperation>().Any();
    }
}
