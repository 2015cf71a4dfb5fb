using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Lowering.Conditions;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Types;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.Known.Lists;

/// <summary>Several <c>if</c>s on one value, joined by <c>else</c> or each leaving the block. They are read as the switch that they amount to.</summary>
internal static class IfChain
{
    public static List<IfStatementSyntax> LinksFrom(IfStatementSyntax first)
    {
        var links = new List<IfStatementSyntax>();
        for (var top = first; top is not null; top = Following(top))
            links.AddRange(JoinedByElse(top));
        return links;
    }

    /// <summary>The expression that most of the conditions compare with a name or a pattern, if two or more do.</summary>
    public static ExpressionSyntax? ValueOf(List<IfStatementSyntax> links) =>
        links.Count < CaseList.FewestItems
            ? null
            : links
                .SelectMany(Tested)
                .GroupBy(value => value.ToString())
                .Where(same => same.Count() >= CaseList.FewestItems)
                .OrderByDescending(same => same.Count())
                .FirstOrDefault()
                ?.First();

    public static CaseList? Read(IfStatementSyntax first, ListContext context)
    {
        var (model, cancellation) = (context.Model, context.Cancellation);
        if (
            first.Parent is ElseClauseSyntax
            || (first.Else?.Statement is not IfStatementSyntax && Following(first) is null)
            || (Preceding(first) is { } earlier && Following(earlier) == first)
        )
            return null;
        var links = LinksFrom(first);
        if (
            ValueOf(links) is not { } expression
            || model.GetTypeInfo(expression, cancellation).Type is not { SpecialType: SpecialType.None }
            || model.GetOperation(expression, cancellation) is not { } value
            || ValuePath.Of(value) is not { } path
            || SwitchedValue.Of(value, model, cancellation) is not { } switched
            || model.GetOperation(first, cancellation) is not { } operation
        )
            return null;
        var budget = new WorkBudget(context.Catalog.Settings.WorkLimit, cancellation);
        var reader = new Reader(path, model.Compilation, budget);
        var clauses = (
            from link in links
            let condition = (model.GetOperation(link, cancellation) as IConditionalOperation)?.Condition
            where condition is not null
            let truth = reader.Read(condition)
            where truth.IfTrue != Test.Anything || truth.IfFalse != Test.Anything
            from clause in AsClauses(link, condition, truth)
            select clause
        ).ToList();
        var analysis = Analysis.Of(
            new(operation, switched, clauses, CatchAll: null) { SwitchedOperation = value },
            model,
            context.Catalog,
            budget,
            cancellation
        );
        var coverage = Coverage.Of(analysis);
        var printer = new WitnessPrinter(coverage.Analysis);
        var otherwise = links[links.Count - 1].Else;
        return new(
            (otherwise?.ElseKeyword ?? first.IfKeyword).GetLocation(),
            "condition",
            ("fall", otherwise is null ? "past these ifs" : "into this else"),
            [
                .. NewCases
                    .In(coverage, context.Known)
                    .Select(one => new UnlistedCase(
                        one.Symbol,
                        one.Family,
                        printer.Print(one.AsSketch(coverage.Analysis).Finished(Widening.Types)).Text
                    )),
            ]
        );
    }

    // A condition that is only partly understood names what it may take, and covers what it surely does.
    private static IEnumerable<Clause> AsClauses(IfStatementSyntax link, IOperation condition, Truth truth) =>
        truth.IsExact
            ? [new(link, link.Condition, truth.IfTrue, Guard: null, [])]
            :
            [
                new(link, link.Condition, truth.IfTrue, condition, []),
                new(link, link.Condition, new Test.Not(truth.IfFalse), Guard: null, []),
            ];

    private static IEnumerable<IfStatementSyntax> JoinedByElse(IfStatementSyntax top)
    {
        for (var link = top; link is not null; link = link.Else?.Statement as IfStatementSyntax)
            yield return link;
    }

    private static IfStatementSyntax? Preceding(IfStatementSyntax statement) =>
        statement
            .GetFirstToken()
            .GetPreviousToken()
            .Parent?.AncestorsAndSelf()
            .FirstOrDefault(outer => outer.Parent == statement.Parent) as IfStatementSyntax;

    /// <summary>The next statement, if it is an <c>if</c> on the same value that only the values get to which these have not taken.</summary>
    private static IfStatementSyntax? Following(IfStatementSyntax top) =>
        top.GetLastToken().GetNextToken().Parent is IfStatementSyntax next
        && next.Parent == top.Parent
        && JoinedByElse(top).All(link => Leaves(link.Statement) && link.Else?.Statement is null or IfStatementSyntax)
        && JoinedByElse(top)
            .SelectMany(Tested)
            .Any(value => Tested(next).Any(other => SyntaxFactory.AreEquivalent(value, other)))
            ? next
            : null;

    private static bool Leaves(StatementSyntax? statement) =>
        statement is BlockSyntax block
            ? Leaves(block.Statements.LastOrDefault())
            : statement
                is ReturnStatementSyntax
                    or ThrowStatementSyntax
                    or BreakStatementSyntax
                    or ContinueStatementSyntax
                    or GotoStatementSyntax
                || statement.IsKind(SyntaxKind.YieldBreakStatement);

    /// <summary>Each once. Tests for null and for literals name no case.</summary>
    private static IEnumerable<ExpressionSyntax> Tested(IfStatementSyntax link) =>
        link
            .Condition.DescendantNodesAndSelf(node =>
                node is ParenthesizedExpressionSyntax or PrefixUnaryExpressionSyntax
                || node.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression
            )
            .Select(node =>
                node
                    is IsPatternExpressionSyntax
                {
                    Pattern: not (
                            ConstantPatternSyntax { Expression: LiteralExpressionSyntax }
                            or UnaryPatternSyntax
                        )
                } test
                    ? test.Expression
                : node is BinaryExpressionSyntax { Right: not LiteralExpressionSyntax } binary
                && binary.Kind() is SyntaxKind.IsExpression or SyntaxKind.EqualsExpression
                    ? binary.Left
                : null
            )
            .OfType<ExpressionSyntax>()
            .GroupBy(value => value.ToString(), (_, same) => same.First());

    /// <summary>No proof rests on a chain, so its value need not be stable.</summary>
    private sealed class Reader(ValuePath path, Compilation compilation, WorkBudget budget)
        : ConditionReader(compilation, budget)
    {
        protected override Truth Relate(IOperation value, Test test) =>
            path.Equals(ValuePath.Of(value)) ? Truth.Exactly(test) : Truth.Unknown;
    }
}
