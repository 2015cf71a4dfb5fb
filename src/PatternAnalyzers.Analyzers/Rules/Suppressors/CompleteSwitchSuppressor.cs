using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.Rules;

/// <summary>Suppresses the compiler's and the IDE's "not exhaustive" on a switch that is proven complete, and on no other.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CompleteSwitchSuppressor : DiagnosticSuppressor
{
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
        Descriptors.CompleteSwitch.ToImmutableArray();

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (IsOnCompleteSwitch(diagnostic, context))
                context.ReportSuppression(
                    Suppression.Create(
                        SupportedSuppressions.First(suppression => suppression.SuppressedDiagnosticId == diagnostic.Id),
                        diagnostic
                    )
                );
        }
    }

    private static bool IsOnCompleteSwitch(Diagnostic diagnostic, SuppressionAnalysisContext context)
    {
        try
        {
            return SwitchAt(diagnostic, context.CancellationToken) is { } node
                && CompilationState
                    .Of(context.Compilation)
                    .IsComplete(
                        node,
                        context.Options,
                        () => context.GetSemanticModel(node.SyntaxTree),
                        context.CancellationToken
                    );
        }
        catch (Exception exception) when (Failures.IsOfOneSwitch(exception))
        {
            // Nothing is proven, so the warning stays. The analyzer meets the same failure, and reports it.
            return false;
        }
    }

    // The IDE's rules give the whole switch as an additional location; the compiler's stand on the keyword. Nothing
    // looser will do, since the switch around a location may not be the one that is meant.
    private static SyntaxNode? SwitchAt(Diagnostic diagnostic, CancellationToken cancellation)
    {
        if (diagnostic.Location.SourceTree?.GetRoot(cancellation) is not { } root)
            return null;
        if (
            diagnostic.AdditionalLocations is { Count: > 0 } others
            && others[0] is var whole
            && whole.SourceTree == root.SyntaxTree
            && root.FindNode(whole.SourceSpan, getInnermostNodeForTie: true)
                is (SwitchExpressionSyntax or SwitchStatementSyntax)
                    and var named
            && named.Span == whole.SourceSpan
        )
        {
            return named;
        }

        var token = root.FindToken(diagnostic.Location.SourceSpan.Start);
        return token.Parent is SwitchExpressionSyntax or SwitchStatementSyntax && Match.KeywordOf(token.Parent) == token
            ? token.Parent
            : null;
    }
}
