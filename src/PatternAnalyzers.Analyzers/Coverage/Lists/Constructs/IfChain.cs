using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// An <c>if</c> and its <c>else if</c>s. A case that such a chain does not mention may still be taken by a test for
/// its base type or by a <c>!=</c>, so the chain is analysed as if it were a switch.
/// </summary>
internal static class IfChain
{
    /// <summary>
    /// Returns the first <c>if</c> of the chain that has a test in one of its conditions; null if there is no chain.
    /// </summary>
    public static IfStatementSyntax? FindFirstIf(SyntaxNode test)
    {
        var outer = test.Parent;
        while (
            outer?.Kind()
                is SyntaxKind.ParenthesizedExpression
                    or SyntaxKind.LogicalAndExpression
                    or SyntaxKind.LogicalOrExpression
        )
            outer = outer.Parent;

        while (outer is IfStatementSyntax { Parent: ElseClauseSyntax { Parent: var previousIf } })
            outer = previousIf;

        return outer is IfStatementSyntax { Else.Statement: IfStatementSyntax } firstIf ? firstIf : null;
    }

    /// <summary>Returns each <c>if</c> of a chain.</summary>
    public static IEnumerable<IfStatementSyntax> StartingAt(IfStatementSyntax firstIf)
    {
        for (var next = firstIf; next is not null; next = next.Else?.Statement as IfStatementSyntax)
            yield return next;
    }

    /// <summary>
    /// Returns the wanted cases of the tested expression that get to a chain, and that no condition takes.
    /// </summary>
    public static List<ISymbol> FindCasesFallingThrough(
        IfStatementSyntax firstIf,
        CaseList list,
        Func<ISymbol, bool> isWanted,
        ListContext context
    )
    {
        if (ListConstruct.TestedExpressionOf(list.Mentions[0].Syntax) is not { } tested)
            return [];
        if (AnalyzeAsSwitch(firstIf, tested, context) is not { } coverage)
            return [];

        var analysis = coverage.Analysis;
        var unnamed = new UnnamedCaseFinder(analysis, isWanted)
            .FindPositions()
            .SelectMany(position => position.Unnamed)
            .Where(@case =>
                @case.Slot == analysis.Root && LeftOutCases.MayAskFor(@case, analysis, context.KnownCases.Format)
            );
        return coverage.MissingAmong(unnamed).ConvertAll(@case => @case.Symbol);
    }

    private static SwitchCoverage? AnalyzeAsSwitch(
        IfStatementSyntax firstIf,
        ExpressionSyntax tested,
        ListContext context
    )
    {
        var (model, catalog, knownCases, cancellation) = context;
        if (model.GetOperation(tested, cancellation) is not { } testedValue)
            return null;

        // Version 0.2 watched only a chain that tests a variable, or a member of one.
        if (!knownCases.Format.WatchesEveryList && ValuePath.FromExpression(testedValue) is null)
            return null;
        if (SwitchedValue.Read(testedValue, model, cancellation) is not { } switchedValue)
            return null;
        if (model.GetOperation(firstIf, cancellation) is not { } chain)
            return null;

        var budget = new WorkBudget(catalog.Settings.WorkLimit, cancellation);
        var reader = new ChainConditionReader(testedValue.Syntax, model.Compilation, budget);
        var clauses = new List<Clause>();
        foreach (var statement in StartingAt(firstIf))
        {
            if (model.GetOperation(statement, cancellation) is IConditionalOperation { Condition: var condition })
                clauses.AddRange(ToClauses(statement, condition, reader.Read(condition)));
        }

        var match = new Match(chain, switchedValue, clauses, CatchAll: null) { SwitchedOperation = testedValue };
        return SwitchCoverage.Create(SwitchAnalysis.Create(match, model, catalog, budget, cancellation));
    }

    private static IEnumerable<Clause> ToClauses(IfStatementSyntax statement, IOperation condition, BranchFacts facts)
    {
        var saysNothingOfValue = facts.IfTrue == PatternTest.Anything && facts.IfFalse == PatternTest.Anything;
        if (saysNothingOfValue)
            return [];
        if (facts.IsExact)
            return [new(statement, statement.Condition, facts.IfTrue, Guard: null, [])];

        // A condition such as "x is A || (x is B && other)" is only partly understood. One clause, with a guard, names
        // all that it may take. The other covers what it surely takes.
        return
        [
            new(statement, statement.Condition, facts.IfTrue, Guard: condition, []),
            new(statement, statement.Condition, new PatternTest.Not(facts.IfFalse), Guard: null, []),
        ];
    }

    /// <summary>
    /// Takes every expression that is written like the tested one, even <c>n.GetKind()</c>, to have the same value.
    /// That is safe because no proof rests on a chain.
    /// </summary>
    private sealed class ChainConditionReader(SyntaxNode tested, Compilation compilation, WorkBudget budget)
        : ConditionReader(compilation, budget)
    {
        protected override BranchFacts ReadValueTest(IOperation value, PatternTest test) =>
            SyntaxFactory.AreEquivalent(value.Syntax, tested, topLevel: false)
                ? BranchFacts.Exactly(test)
                : BranchFacts.Unknown;
    }
}
