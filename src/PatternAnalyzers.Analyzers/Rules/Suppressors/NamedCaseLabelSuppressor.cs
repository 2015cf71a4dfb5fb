using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>
/// Sonar and Roslynator call the first label of <c>case Tier.Gold: default:</c> redundant, and offer to delete it. This
/// suppresses them where this package checks the switch, because there the label says that the case was not forgotten.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class NamedCaseLabelSuppressor : DiagnosticSuppressor
{
    private const string Justification = "The label shows that this case is meant to share the default's code.";

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
        ImmutableArray.Create(
            new SuppressionDescriptor("PATS009", "S3458", Justification),
            new SuppressionDescriptor("PATS010", "RCS1069", Justification)
        );

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (
            var diagnosticsOfSwitch in context.ReportedDiagnostics.GroupBy(diagnostic =>
                FindSwitch(diagnostic, context)
            )
        )
        {
            if (diagnosticsOfSwitch.Key is not { } statement || !IsChecked(statement, context))
                continue;

            foreach (var diagnostic in diagnosticsOfSwitch)
            {
                var descriptor = SupportedSuppressions.First(supported =>
                    supported.SuppressedDiagnosticId == diagnostic.Id
                );
                context.ReportSuppression(Suppression.Create(descriptor, diagnostic));
            }
        }
    }

    /// <summary>
    /// Returns the switch if a diagnostic is on a <c>case</c> label that shares a section with <c>default</c>.
    /// </summary>
    private static SwitchStatementSyntax? FindSwitch(Diagnostic diagnostic, SuppressionAnalysisContext context)
    {
        var root = diagnostic.Location.SourceTree?.GetRoot(context.CancellationToken);
        var label = root?.FindToken(diagnostic.Location.SourceSpan.Start).Parent;
        if (
            label is not (CaseSwitchLabelSyntax or CasePatternSwitchLabelSyntax)
            || label.Parent is not SwitchSectionSyntax section
        )
            return null;

        return section.Labels.Any(SyntaxKind.DefaultSwitchLabel) ? section.Parent as SwitchStatementSyntax : null;
    }

    /// <summary>Whether the switch is on a closed type, or on one that <c>KnownCases.txt</c> may watch.</summary>
    private static bool IsChecked(SwitchStatementSyntax statement, SuppressionAnalysisContext context)
    {
        try
        {
            var model = context.GetSemanticModel(statement.SyntaxTree);
            var catalog = TypeCatalogs.For(context.Compilation, Settings.For(statement.SwitchKeyword, context.Options));
            if (SwitchAnalysis.Create(statement, model, catalog, context.CancellationToken) is not { } analysis)
                return false;
            if (analysis.InvolvesClosedType)
                return true;

            return KnownCases.For(context.Options, context.CancellationToken).IsInUse
                && analysis.Slots.Any(slot => catalog.MayWatch(slot.Type));
        }
        catch (Exception exception) when (NotCheckedRule.CanReport(exception))
        {
            return false;
        }
    }
}
