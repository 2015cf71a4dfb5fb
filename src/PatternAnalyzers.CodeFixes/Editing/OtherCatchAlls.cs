using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Printing;

namespace PatternAnalyzers.CodeFixes.Editing;

/// <summary>Names the cases of a catch-all that is no clause of its own: the end of <c>A or _</c>, or an assertion after the switch.</summary>
internal static class OtherCatchAlls
{
    public static Draft? Name(Draft draft, Coverage coverage, IReadOnlyList<PatternText> patterns)
    {
        if (coverage.Match.CatchAll is { } wildcard)
            return draft
                .With([
                    Layout.Insert(
                        wildcard.Pattern.SpanStart,
                        string.Concat(patterns.Select(pattern => pattern.AsAlternative + " or "))
                    ),
                ])
                .Verified(draft);
        if (coverage.AssertionAfter?.Syntax is not { Parent: { } block } assertion)
            return null;

        // A section that ran on into the assertion would make it ordinary code, and the next new case would go unreported.
        var rest = block
            .ChildNodes()
            .OfType<StatementSyntax>()
            .SkipWhile(statement => statement != assertion)
            .Where(statement => statement is not LocalFunctionStatementSyntax)
            .Select(statement => statement.ToString())
            .ToList();
        List<string> bodies =
            assertion is ExpressionStatementSyntax ? [string.Join(" ", rest)] : [assertion.ToString()];
        if (
            block.Parent
            is BaseMethodDeclarationSyntax
                or LocalFunctionStatementSyntax
                or AccessorDeclarationSyntax
                or AnonymousFunctionExpressionSyntax
        )
            bodies.Add(bodies[0] + " return;");
        return bodies
            .Select(body =>
                draft
                    .With(
                        ClauseList
                            .Of(draft)
                            .Append([.. patterns.Select(pattern => pattern.Text)], body, sharesBody: true)
                    )
                    .Verified(draft)
            )
            .FirstOrDefault(edited => edited is not null);
    }
}
