using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

/// <summary>
/// Sonar and Roslynator call the first label of <c>case Tier.Gold: default:</c> redundant, and offer to delete it. But
/// where this package checks the switch, that label says that the case was not forgotten.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class NamedCaseLabelSuppressor : DiagnosticSuppressor
{
    private const string Reason = "The label shows that this case is meant to share the default's code.";

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
        ImmutableArray.Create(
            new SuppressionDescriptor("PATS009", "S3458", Reason),
            new SuppressionDescriptor("PATS010", "RCS1069", Reason)
        );

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var ofSwitch in context.ReportedDiagnostics.GroupBy(found => SwitchOf(found, context)))
        {
            if (ofSwitch.Key is not { } statement || !IsChecked(statement, context))
                continue;
            foreach (var diagnostic in ofSwitch)
            {
                var suppression = SupportedSuppressions.First(one => one.SuppressedDiagnosticId == diagnostic.Id);
                context.ReportSuppression(Suppression.Create(suppression, diagnostic));
            }
        }
    }

    /// <summary>Null unless the diagnostic is on a <c>case</c> label in the section of a <c>default</c>.</summary>
    private static SwitchStatementSyntax? SwitchOf(Diagnostic diagnostic, SuppressionAnalysisContext context)
    {
        var root = diagnostic.Location.SourceTree?.GetRoot(context.CancellationToken);
        var label = root?.FindToken(diagnostic.Location.SourceSpan.Start).Parent;
        return
            label is (CaseSwitchLabelSyntax or CasePatternSwitchLabelSyntax) and { Parent: SwitchSectionSyntax section }
            && section.Labels.Any(SyntaxKind.DefaultSwitchLabel)
            ? section.Parent as SwitchStatementSyntax
            : null;
    }

    /// <summary>Whether the switch is on a closed type, or on one that <c>KnownCases.txt</c> may watch.</summary>
    private static bool IsChecked(SwitchStatementSyntax statement, SuppressionAnalysisContext context)
    {
        try
        {
            var model = context.GetSemanticModel(statement.SyntaxTree);
            var site = CompilationState
                .Of(context.Compilation)
                .SiteOf(statement, model, context.Options, context.CancellationToken);
            return SwitchAnalysis.Of(statement, model, site.Catalog, site.Cancellation) is { } analysis
                && (
                    analysis.InvolvesClosedType
                    || (site.Known.IsInUse && analysis.Slots.Any(slot => site.Catalog.MayWatch(slot.Type)))
                );
        }
        catch (Exception exception) when (Failures.IsOfOneSwitch(exception))
        {
            return false;
        }
    }
}
