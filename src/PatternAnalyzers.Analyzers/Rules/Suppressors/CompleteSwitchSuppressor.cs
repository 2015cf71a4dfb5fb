using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.Rules;

/// <summary>
/// Suppresses the compiler's and the IDE's "not exhaustive" warnings on a switch that is proven complete, and on no
/// other.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CompleteSwitchSuppressor : DiagnosticSuppressor
{
    private const string Justification = "The switch handles every case.";

    // The other suppressors have PATS IDs too. docs/ci.md lists them all, so look there for the next free one.
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
        ImmutableArray.Create<SuppressionDescriptor>(
            new("PATS001", "CS8509", Justification),
            new("PATS002", "CS8524", Justification),
            new("PATS003", "CS8846", Justification),
            new("PATS004", "IDE0072", Justification),
            new("PATS005", "IDE0010", Justification),
            new("PATS007", "CS8655", Justification),
            new("PATS008", "CS8847", Justification)
        );

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (!IsOnCompleteSwitch(diagnostic, context))
                continue;

            var descriptor = SupportedSuppressions.First(supported =>
                supported.SuppressedDiagnosticId == diagnostic.Id
            );
            context.ReportSuppression(Suppression.Create(descriptor, diagnostic));
        }
    }

    private static bool IsOnCompleteSwitch(Diagnostic diagnostic, SuppressionAnalysisContext context)
    {
        try
        {
            if (FindSwitch(diagnostic, context.CancellationToken) is not { } node)
                return false;

            return SwitchReportCache
                .For(context.Compilation)
                .IsProvenComplete(
                    node,
                    context.Options,
                    () => context.GetSemanticModel(node.SyntaxTree),
                    context.CancellationToken
                );
        }
        catch (Exception exception) when (NotCheckedRule.CanReport(exception))
        {
            // Nothing is proven, so the warning stays. The analyzer meets the same failure, and reports it.
            return false;
        }
    }

    /// <summary>
    /// Returns the switch that a diagnostic points at exactly, or null. The nearest switch around its location will not
    /// do, because with nested switches that may be another one.
    /// </summary>
    private static SyntaxNode? FindSwitch(Diagnostic diagnostic, CancellationToken cancellation)
    {
        if (diagnostic.Location.SourceTree?.GetRoot(cancellation) is not { } root)
            return null;

        // The IDE's rules give the whole switch as an additional location.
        if (diagnostic.AdditionalLocations.Count > 0 && diagnostic.AdditionalLocations[0].SourceTree == root.SyntaxTree)
        {
            var span = diagnostic.AdditionalLocations[0].SourceSpan;
            var node = root.FindNode(span, getInnermostNodeForTie: true);
            if (node is SwitchExpressionSyntax or SwitchStatementSyntax && node.Span == span)
                return node;
        }

        // The compiler's warnings stand on the keyword.
        var token = root.FindToken(diagnostic.Location.SourceSpan.Start);
        var isKeyword =
            token.Parent is SwitchExpressionSyntax or SwitchStatementSyntax && Match.KeywordOf(token.Parent) == token;
        return isKeyword ? token.Parent : null;
    }
}
