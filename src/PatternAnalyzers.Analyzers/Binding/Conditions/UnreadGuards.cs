using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Binding;

/// <summary>What the syntax tells of guards that cannot be read as patterns.</summary>
internal static class UnreadGuards
{
    /// <summary>
    /// Whether one may test for null, as <c>shape == null</c> does on a record. Nothing says which value it tests, so
    /// its author may expect a null anywhere, whatever the annotations say.
    /// </summary>
    public static bool MayTestForNull(Match match)
    {
        for (var i = 0; i < match.Clauses.Count; i++)
        {
            if (
                match.Clauses[i] is { CoversNothing: true, Guard: { } guard }
                && guard.Syntax.DescendantNodesAndSelf().Any(MayTestForNull)
            )
                return true;
        }

        return false;
    }

    private static bool MayTestForNull(SyntaxNode node) =>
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
