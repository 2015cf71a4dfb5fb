using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Rules;

/// <summary>PAT007: no value reaches a switch expression's catch-all, so it would only hide a future case.</summary>
/// <example>
/// <code>
/// Circle => 1,
/// Square => 2,
/// _ => 0,   // Every case has an arm
/// </code>
/// </example>
internal sealed class UnreachableCatchAllRule() : SwitchRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        "PAT007",
        "No value reaches this catch-all",
        "Every case has an arm, so this catch-all would only hide a case that is added later",
        RuleMetadata.Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT007")
    );

    public override bool MayReport(SingleColumnSwitch simple, SwitchContext context) =>
        simple is { HasGaps: false, CatchAll: ISwitchExpressionArmOperation, EndsInAssertion: false };

    public override void Analyze(AnalyzedSwitch analyzed)
    {
        var coverage = analyzed.Coverage;
        if (
            !coverage.Analysis.InvolvesClosedType
            || coverage.Match is not { IsExpression: true, CatchAll: { } catchAll }
        )
            return;

        // An assertion hides nothing: a future case would get PAT003 there.
        if (!coverage.CanReachCatchAll && !coverage.EndsInAssertion)
            analyzed.Report(Diagnostic.Create(Descriptor, catchAll.Pattern.GetLocation()));
    }
}
