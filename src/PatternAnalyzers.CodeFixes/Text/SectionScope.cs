using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Finds the names that would clash if the body of a switch section were written twice. All the sections of a switch
/// share one scope, so two of them cannot both contain <c>var area = 0;</c>.
/// </summary>
internal static class SectionScope
{
    /// <summary>
    /// Returns the names of the locals, local functions and <c>goto</c> labels that a section's statements declare for
    /// the whole switch. A name in a nested scope, such as a block or a loop, is left out. So are the variables inside
    /// an initializer or a labeled statement, whose local or label clashes already.
    /// </summary>
    public static IEnumerable<SyntaxToken> NamesDeclaredBy(SwitchSectionSyntax section) =>
        section.Statements.SelectMany(NamesDeclaredBy);

    private static IEnumerable<SyntaxToken> NamesDeclaredBy(StatementSyntax statement) =>
        statement switch
        {
            LocalDeclarationStatementSyntax locals => locals.Declaration.Variables.Select(local => local.Identifier),
            LocalFunctionStatementSyntax function => [function.Identifier],
            LabeledStatementSyntax labeled => [labeled.Identifier],
            ExpressionStatementSyntax or ReturnStatementSyntax or ThrowStatementSyntax or YieldStatementSyntax =>
                FindExpressionVariables(statement),
            IfStatementSyntax ifStatement => FindExpressionVariables(ifStatement.Condition),
            SwitchStatementSyntax switchStatement => FindExpressionVariables(switchStatement.Expression),
            LockStatementSyntax lockStatement => FindExpressionVariables(lockStatement.Expression),
            StatementSyntax => [],
        };

    /// <summary>
    /// Returns the variables that expressions declare, as in <c>out var count</c> and <c>is Circle circle</c>. Lambdas,
    /// switch arms and query bodies are skipped, since they have scopes of their own.
    /// </summary>
    private static IEnumerable<SyntaxToken> FindExpressionVariables(SyntaxNode code) =>
        code.DescendantNodes(node =>
                node is not (AnonymousFunctionExpressionSyntax or SwitchExpressionArmSyntax or QueryBodySyntax)
            )
            .OfType<SingleVariableDesignationSyntax>()
            .Select(variable => variable.Identifier);
}
