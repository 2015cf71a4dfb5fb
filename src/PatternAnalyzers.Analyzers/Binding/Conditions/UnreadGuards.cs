using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Binding;

/// <summary>Looks at the syntax of the guards that <see cref="Guards"/> could not read as tests.</summary>
internal static class UnreadGuards
{
    /// <summary>
    /// Whether any such guard may test for null, as <c>shape == null</c> does on a record. It is not known which value
    /// the guard tests, so its author may expect a null anywhere, whatever the annotations say.
    /// </summary>
    public static bool MayTestForNull(Match match)
    {
        for (var i = 0; i < match.Clauses.Count; i++)
        {
            if (
                match.Clauses[i] is { CoversNothing: true, Guard: { } guard }
                && guard.Syntax.DescendantNodesAndSelf().Any(LooksLikeNullTest)
            )
                return true;
        }

        return false;
    }

    /// <summary>
    /// Whether a node is <c>null</c>, <c>default</c>, <c>{ }</c>, <c>?.</c>, <c>??</c>, or a name such as
    /// <c>IsNullOrEmpty</c>.
    /// </summary>
    private static bool LooksLikeNullTest(SyntaxNode node) =>
        node switch
        {
            SimpleNameSyntax name => name.Identifier.ValueText.Contains("Null"),
            PropertyPatternClauseSyntax properties => properties.Subpatterns.Count == 0,
            SyntaxNode => node.Kind()
                is SyntaxKind.NullLiteralExpression
                    or SyntaxKind.DefaultLiteralExpression
                    or SyntaxKind.ConditionalAccessExpression
                    or SyntaxKind.CoalesceExpression,
        };
}
