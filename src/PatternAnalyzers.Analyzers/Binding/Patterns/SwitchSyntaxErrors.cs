using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Binding;

/// <summary>Finds the syntax errors that stop a switch or an <c>is</c> from being analysed.</summary>
internal static class SwitchSyntaxErrors
{
    /// <summary>
    /// Whether there is a syntax error in the switch's own tokens, its value or a pattern. A body or a guard that is
    /// still being typed does not count, because it does not change which values have a clause.
    /// </summary>
    public static bool HasErrorOutsideBodiesAndGuards(SyntaxNode node) =>
        node.ContainsDiagnostics && (node.ChildTokens().Any(IsBrokenToken) || node.ChildNodes().Any(IsBrokenPart));

    private static bool IsBrokenToken(SyntaxToken token) =>
        token.IsMissing || (token.ContainsDiagnostics && HasError(token.GetDiagnostics()));

    private static bool IsBrokenPart(SyntaxNode part) =>
        part switch
        {
            SwitchSectionSyntax section => section.Labels.Any(IsBrokenPart),
            SwitchExpressionArmSyntax arm => arm.EqualsGreaterThanToken.IsMissing
                || HasError(arm.Pattern.GetDiagnostics()),
            CasePatternSwitchLabelSyntax label => label.ColonToken.IsMissing
                || HasError(label.Pattern.GetDiagnostics()),
            SyntaxNode => HasError(part.GetDiagnostics()),
        };

    private static bool HasError(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
}
