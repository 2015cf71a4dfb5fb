using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// All sections of a switch are one scope, so a body that declares something cannot be written twice.
/// </summary>
internal static class SectionScope
{
    /// <summary>The names that a section's statements declare for the whole switch.</summary>
    public static IEnumerable<SyntaxToken> NamesDeclaredBy(SwitchSectionSyntax section) =>
        section.Statements.SelectMany(NamesDeclaredBy);

    private static IEnumerable<SyntaxToken> NamesDeclaredBy(StatementSyntax statement) =>
        statement switch
        {
            LocalDeclarationStatementSyntax locals => locals.Declaration.Variables.Select(local => local.Identifier),
            LocalFunctionStatementSyntax function => [function.Identifier],
            LabeledStatementSyntax labeled => [labeled.Identifier],
            ExpressionStatementSyntax or ReturnStatementSyntax or ThrowStatementSyntax or YieldStatementSyntax =>
                VariablesIn(statement),
            IfStatementSyntax choice => VariablesIn(choice.Condition),
            SwitchStatementSyntax inner => VariablesIn(inner.Expression),
            LockStatementSyntax locked => VariablesIn(locked.Expression),
            StatementSyntax => [],
        };

    /// <summary>
    /// Such as <c>out var found</c> and <c>is Circle circle</c>, unless they have a scope of their own.
    /// </summary>
    private static IEnumerable<SyntaxToken> VariablesIn(SyntaxNode code) =>
        code.DescendantNodes(inner =>
                inner is not (AnonymousFunctionExpressionSyntax or SwitchExpressionArmSyntax or QueryBodySyntax)
            )
            .OfType<SingleVariableDesignationSyntax>()
            .Select(variable => variable.Identifier);
}
