using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.Known.Lists;

namespace PatternAnalyzers.CodeFixes.Lists;

/// <summary>Branches for a chain of <c>if</c>s. Each does what its case did before: what the last <c>else</c> does, or nothing.</summary>
internal static class NewBranches
{
    public static TextChange For(IfStatementSyntax first, IReadOnlyList<UnlistedCase> cases, Layout layout)
    {
        var links = IfLinks.From(first);
        var (last, value) = (links[links.Count - 1], IfLinks.ValueOf(links));
        var comparesByOperator = links.Exists(link =>
            link.Condition.DescendantNodesAndSelf().Any(node => node.IsKind(SyntaxKind.EqualsExpression))
        );
        var conditions = cases.Select(one =>
            $"{value} {(comparesByOperator && one.Symbol is IFieldSymbol && !one.Text.Any(letter => letter is '{' or '(') ? "==" : "is")} {one.Text}"
        );
        var lineBreak = layout.NewLine + layout.IndentAt(first.SpanStart);
        if (last.Else is { ElseKeyword: var keyword } otherwise)
        {
            var after =
                layout.Between(keyword.Span.End, otherwise.Span.End)
                + (layout.StartsLine(keyword.SpanStart) ? lineBreak : " ");
            return Layout.Insert(
                keyword.SpanStart,
                string.Concat(conditions.Select(condition => $"else if ({condition}){after}"))
            );
        }

        // Written after an inner "if", an "else" would become that one's.
        var joins =
            links.Exists(link => link.Parent is ElseClauseSyntax)
            && last.Statement
                is BlockSyntax
                    or ExpressionStatementSyntax
                    or ReturnStatementSyntax
                    or ThrowStatementSyntax;
        var (end, separator) = (last.GetLastToken(), layout.StartsLine(first.SpanStart) ? lineBreak : " ");
        var at = separator != " " && Layout.EndsLine(end) ? end.TrailingTrivia.Last().SpanStart : end.Span.End;
        return Layout.Insert(
            at,
            string.Concat(
                conditions.Select(
                    (condition, i) => $"{separator}{(joins || i > 0 ? "else " : "")}if ({condition}) {{ }}"
                )
            )
        );
    }
}
