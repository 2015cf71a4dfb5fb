using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Rules;

/// <summary>PAT002: a switch statement with no catch-all misses cases.</summary>
/// <example>
/// <code>switch (shape) { case Circle: break; }   // 'Square' is not handled, and falls out of this switch</code>
/// </example>
internal sealed class MissingSectionsRule() : SwitchRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        "PAT002",
        "Switch statement misses cases",
        "{0} out of this switch",
        RuleMetadata.Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT002")
    );

    public override bool MayReport(SingleColumnSwitch simple, SwitchContext context) =>
        simple is { Operation: ISwitchOperation, CatchAll: null, HasGapsInClosedType: true };

    public override void Analyze(AnalyzedSwitch analyzed)
    {
        if (!analyzed.HasGapsInClosedType || analyzed.HasReportedFailure)
            return;

        var coverage = analyzed.Coverage;
        if (coverage is { Match.IsStatement: true, CatchAllSyntax: null, Gaps.HasGap: true })
            analyzed.Report(
                Diagnostic.Create(
                    Descriptor,
                    analyzed.KeywordLocation,
                    WitnessMessage.NotHandledAndFall(coverage.Analysis, coverage.Gaps)
                )
            );
    }
}
