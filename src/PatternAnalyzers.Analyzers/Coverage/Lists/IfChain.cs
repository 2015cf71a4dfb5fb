using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>One <c>if</c> and its <c>else if</c>s. A case that it does not mention may still be taken by a base type or a <c>!=</c>, so it is read as a switch.</summary>
internal static class IfChain
{
    /// <summary>The start of the chain that has a test in one of its conditions; null if there is no chain.</summary>
    public static IfStatementSyntax? FirstIfAround(SyntaxNode test)
    {
        var outer = test.Parent;
        while (
            outer is ParenthesizedExpressionSyntax
            || outer?.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression
        )
            outer = outer.Parent;
        while (outer is IfStatementSyntax { Parent: ElseClauseSyntax { Parent: var earlier } })
            outer = earlier;
        return outer is IfStatementSyntax { Else.Statement: IfStatementSyntax } first ? first : null;
    }

    public static IEnumerable<IfStatementSyntax> LinksFrom(IfStatementSyntax first)
    {
        for (var link = first; link is not null; link = link.Else?.Statement as IfStatementSyntax)
            yield return link;
    }

    /// <summary>The wanted cases that get to the chain, and that none of its conditions takes.</summary>
    public static IEnumerable<ISymbol> CasesPassing(
        IfStatementSyntax first,
        ExpressionSyntax subject,
        Func<ISymbol, bool> isWanted,
        ListContext context
    )
    {
        var (model, cancellation) = (context.Model, context.Cancellation);
        if (
            model.GetOperation(subject, cancellation) is not { } value
            || (!context.Known.Format.WatchesEveryList && ValuePath.Of(value) is null)
            || SwitchedValue.Of(value, model, cancellation) is not { } switched
            || model.GetOperation(first, cancellation) is not { } operation
        )
            return [];

        var budget = new WorkBudget(context.Catalog.Settings.WorkLimit, cancellation);
        var reader = new Reader(value.Syntax, model.Compilation, budget);
        var clauses =
            from link in LinksFrom(first)
            let condition = (model.GetOperation(link, cancellation) as IConditionalOperation)?.Condition
            where condition is not null
            let truth = reader.Read(condition)
            where truth.IfTrue != PatternTest.Anything || truth.IfFalse != PatternTest.Anything
            from clause in AsClauses(link, condition, truth)
            select clause;
        var match = new Match(operation, switched, [.. clauses], CatchAll: null) { SwitchedOperation = value };
        var coverage = SwitchCoverage.Of(SwitchAnalysis.Of(match, model, context.Catalog, budget, cancellation));
        var unnamed = new WatchedCases(coverage.Analysis, isWanted)
            .Positions()
            .SelectMany(position => position.Unnamed)
            .Where(one =>
                one.Slot == coverage.Analysis.Root && NewCases.IsAskedFor(one, coverage.Analysis, context.Known.Format)
            );
        return NewCases.Missed(coverage, unnamed).Select(one => one.Symbol);
    }

    // A condition that is only partly understood names what it may take, and covers what it surely does.
    private static IEnumerable<Clause> AsClauses(IfStatementSyntax link, IOperation condition, BranchFacts truth) =>
        truth.IsExact
            ? [new(link, link.Condition, truth.IfTrue, Guard: null, [])]
            :
            [
                new(link, link.Condition, truth.IfTrue, condition, []),
                new(link, link.Condition, new PatternTest.Not(truth.IfFalse), Guard: null, []),
            ];

    /// <summary>No proof rests on a chain, so an expression is taken to have one value wherever it is written alike.</summary>
    private sealed class Reader(SyntaxNode subject, Compilation compilation, WorkBudget budget)
        : ConditionReader(compilation, budget)
    {
        protected override BranchFacts Relate(IOperation value, PatternTest test) =>
            SyntaxFactory.AreEquivalent(value.Syntax, subject, topLevel: false) ? BranchFacts.Exactly(test) : BranchFacts.Unknown;
    }
}
