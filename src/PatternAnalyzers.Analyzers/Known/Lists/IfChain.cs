using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Conditions;
using PatternAnalyzers.Core;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Reading;
using PatternAnalyzers.Types;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.Known.Lists;

/// <summary>Several <c>if</c>s on one value, joined by <c>else</c> or each leaving the block. They are read as the switch that they amount to.</summary>
internal static class IfChain
{
    public static CaseList? Read(IfStatementSyntax first, ListContext context)
    {
        var (model, cancellation) = (context.Model, context.Cancellation);
        if (!IfLinks.StartAt(first))
            return null;
        var links = IfLinks.From(first);
        if (
            IfLinks.ValueOf(links) is not { } expression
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
        if (!NewCases.MayBeIn(analysis, context.Known))
            return null;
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

    /// <summary>No proof rests on a chain, so its value need not be stable.</summary>
    private sealed class Reader(ValuePath path, Compilation compilation, WorkBudget budget)
        : ConditionReader(compilation, budget)
    {
        protected override Truth Relate(IOperation value, Test test) =>
            path.Equals(ValuePath.Of(value)) ? Truth.Exactly(test) : Truth.Unknown;
    }
}
