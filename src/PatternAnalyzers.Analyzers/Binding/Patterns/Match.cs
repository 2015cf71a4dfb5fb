using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// A switch expression, a switch statement or an <c>is</c> pattern, in one common form: a value, and the clauses that
/// are tried on it. The static members get one part of any of the three without reading the whole.
/// </summary>
/// <param name="Operation">The whole construct, as bound.</param>
/// <param name="Value">The type and nullability of the switched value.</param>
/// <param name="Clauses">The clauses before the catch-all, in the order in which they are tried.</param>
/// <param name="CatchAll">
/// The first unguarded clause that is written to take every value, such as <c>_</c> or <c>default:</c>. An <c>is</c>
/// never has one.
/// </param>
internal sealed record Match(IOperation Operation, SwitchedValue Value, IReadOnlyList<Clause> Clauses, Clause? CatchAll)
{
    public SyntaxNode Syntax => Operation.Syntax;

    /// <summary>The bound expression that is switched on: <c>shape</c> in <c>shape switch { … }</c>.</summary>
    public IOperation SwitchedOperation { get; init; } = SwitchedOperationOf(Operation) ?? Operation;

    /// <summary>Whether this is a switch expression. It is false for an <c>is</c>.</summary>
    public bool IsExpression => Operation is ISwitchExpressionOperation;

    public bool IsStatement => Operation is ISwitchOperation;

    /// <summary>
    /// Reads a switch or an <c>is</c>, leaving its guards to <see cref="Guards"/>. Returns null if there is an error in
    /// its own syntax, in the switched value or in a pattern.
    /// </summary>
    public static Match? Read(SyntaxNode node, SemanticModel model, WorkBudget budget, CancellationToken cancellation)
    {
        if (SwitchSyntaxErrors.HasErrorOutsideBodiesAndGuards(node))
            return null;

        var operation = model.GetOperation(node, cancellation);
        var switched = SwitchedOperationOf(operation);
        if (operation is null || switched is null or IInvalidOperation)
            return null;

        var value = SwitchedValue.Read(switched, model, cancellation);
        if (value is null || value.Type.SpecialType == SpecialType.System_Void || value.Type.MentionsError())
            return null;

        var reader = new PatternReader(model.Compilation, budget);
        var clauses = ClauseReader.Read(operation, value.Type, reader);
        var catchAll = operation is IIsPatternOperation ? null : CatchAllSyntax.CutAtCatchAll(clauses, value.Type);
        return reader.Failed ? null : new(operation, value, clauses, catchAll);
    }

    /// <summary>Returns the <c>switch</c> or <c>is</c> keyword, or the default token for any other node.</summary>
    public static SyntaxToken KeywordOf(SyntaxNode node) =>
        node switch
        {
            SwitchExpressionSyntax expression => expression.SwitchKeyword,
            SwitchStatementSyntax statement => statement.SwitchKeyword,
            IsPatternExpressionSyntax isPattern => isPattern.IsKeyword,
            SyntaxNode => default,
        };

    /// <summary>Returns the expression that a switch is on, or null for any other node, even an <c>is</c>.</summary>
    public static ExpressionSyntax? SwitchedExpressionOf(SyntaxNode? node) =>
        (node as SwitchExpressionSyntax)?.GoverningExpression ?? (node as SwitchStatementSyntax)?.Expression;

    /// <summary>
    /// Returns the <see cref="Clause.Pattern"/> of every clause, catch-alls included, in the order written.
    /// </summary>
    public static IEnumerable<SyntaxNode> PatternsOf(SyntaxNode node) =>
        node switch
        {
            SwitchExpressionSyntax expression => expression.Arms.Select(arm => arm.Pattern),
            SwitchStatementSyntax statement => statement
                .Sections.SelectMany(section => section.Labels)
                .Select(ClauseReader.PatternOfLabel),
            IsPatternExpressionSyntax isPattern => [isPattern.Pattern],
            SyntaxNode => [],
        };

    /// <summary>Returns the value that a bound switch or <c>is</c> tests, or null for any other operation.</summary>
    public static IOperation? SwitchedOperationOf(IOperation? operation) =>
        (operation as ISwitchExpressionOperation)?.Value
        ?? (operation as ISwitchOperation)?.Value
        ?? (operation as IIsPatternOperation)?.Value;

    /// <summary>
    /// Returns the code that a bound switch or <c>is</c> may run while it chooses a clause. For a statement that is its
    /// labels, each of which contains its pattern and guard.
    /// </summary>
    public static IEnumerable<IOperation> PatternsAndGuardsOf(IOperation operation) =>
        operation switch
        {
            ISwitchExpressionOperation expression => expression.Arms.SelectMany(arm =>
                arm.ChildOperations.Where(part => part != arm.Value)
            ),
            ISwitchOperation statement => statement.Cases.SelectMany(section => section.Clauses),
            IIsPatternOperation isPattern => [isPattern.Pattern],
            IOperation => [],
        };

    /// <summary>
    /// Returns the last alternative of an unguarded <c>or</c> pattern if it takes every value, as <c>_</c> does in
    /// <c>Red or _</c>. Returns null for any other clause.
    /// </summary>
    public PatternSyntax? FindCatchAllAlternative(Clause clause)
    {
        if (clause.IsGuarded || clause.Test is not PatternTest.AnyOf || clause.Pattern is not PatternSyntax pattern)
            return null;
        var lastAlternative = OrChains.FindLastAlternative(pattern);
        return CatchAllSyntax.TakesEverything(lastAlternative, Value.Type) ? lastAlternative : null;
    }
}
