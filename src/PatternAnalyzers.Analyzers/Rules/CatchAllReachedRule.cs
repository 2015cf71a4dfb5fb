namespace PatternAnalyzers.Rules;

/// <summary>
/// PAT004: cases reach an ordinary catch-all. The rule is hidden, so that it only offers its fix. Raised to a warning,
/// it is the manual's strict mode.
/// </summary>
/// <example>
/// <code>
/// Circle => 1,
/// _ => 0,   // 'Square' is not handled, and falls into this catch-all
/// </code>
/// </example>
internal sealed class CatchAllReachedRule() : SwitchRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        "PAT004",
        "Cases reach a catch-all",
        "{0} into this catch-all",
        RuleMetadata.Category,
        DiagnosticSeverity.Hidden,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT004")
    );

    public override bool MayReport(SingleColumnSwitch simple, SwitchContext context) => simple.HasGapsInClosedType;

    public override void Analyze(AnalyzedSwitch analyzed)
    {
        if (!analyzed.HasGapsInClosedType || analyzed.HasReportedFailure)
            return;

        var coverage = analyzed.Coverage;
        if (coverage is { CatchAllSyntax: { } catchAll, Analysis.NamesACase: true, Gaps.HasGap: true })
            analyzed.Report(
                Diagnostic.Create(
                    Descriptor,
                    catchAll.GetLocation(),
                    WitnessMessage.NotHandledAndFall(coverage.Analysis, coverage.Gaps)
                )
            );
    }
}
