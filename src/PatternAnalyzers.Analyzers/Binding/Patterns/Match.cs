using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>An arm, a case label, or the pattern of an <c>is</c>.</summary>
/// <param name="Syntax">The whole arm or label.</param>
/// <param name="Pattern">Its pattern or constant; the label itself for <c>default:</c>.</param>
/// <param name="Test">What the pattern tests.</param>
/// <param name="Guard">Its <c>when</c> condition.</param>
/// <param name="Body">The arm's value, or the statements of the label's section.</param>
internal sealed record Clause(
    SyntaxNode Syntax,
    SyntaxNode Pattern,
    PatternTest Test,
    IOperation? Guard,
    IReadOnlyList<IOperation> Body
)
{
    /// <summary>The guard as a test of the switched value; null if there is none, or it cannot be read.</summary>
    public PatternTest? Condition { get; init; }

    public bool IsGuarded => Guard is { ConstantValue.Value: not true };

    public bool CoversNothing => IsGuarded && Condition is null;

    public PatternTest TestAndCondition => Condition is null ? Test : new PatternTest.All([Test, Condition]);
}

/// <summary>A switch expression, a switch statement or an <c>is</c> pattern, in one form.</summary>
/// <param name="Operation">The whole, as bound.</param>
/// <param name="Value">What is matched.</param>
/// <param name="Clauses">In the order that they are tried, up to but without the catch-all.</param>
/// <param name="CatchAll">The first catch-all to be tried.</param>
internal sealed record Match(IOperation Operation, SwitchedValue Value, IReadOnlyList<Clause> Clauses, Clause? CatchAll)
{
    public SyntaxNode Syntax => Operation.Syntax;

    public IOperation SwitchedOperation { get; init; } = ValueOf(Operation) ?? Operation;

    public bool IsExpression => Operation is ISwitchExpressionOperation;

    public bool IsStatement => Operation is ISwitchOperation;

    public static SyntaxToken KeywordOf(SyntaxNode node) =>
        node switch
        {
            SwitchExpressionSyntax expression => expression.SwitchKeyword,
            SwitchStatementSyntax statement => statement.SwitchKeyword,
            IsPatternExpressionSyntax test => test.IsKeyword,
            SyntaxNode => default,
        };

    public static ExpressionSyntax? SwitchedExpressionOf(SyntaxNode? node) =>
        (node as SwitchExpressionSyntax)?.GoverningExpression ?? (node as SwitchStatementSyntax)?.Expression;

    /// <summary>The <see cref="Clause.Pattern"/> of every clause, in the order written.</summary>
    public static IEnumerable<SyntaxNode> PatternsOf(SyntaxNode node) =>
        node switch
        {
            SwitchExpressionSyntax expression => expression.Arms.Select(arm => arm.Pattern),
            SwitchStatementSyntax statement => statement
                .Sections.SelectMany(section => section.Labels)
                .Select(PatternOf),
            IsPatternExpressionSyntax test => [test.Pattern],
            SyntaxNode => [],
        };

    /// <summary>Null if the switch's own syntax, the switched value or a pattern is in error.</summary>
    public static Match? Read(SyntaxNode node, SemanticModel model, WorkBudget budget, CancellationToken cancellation)
    {
        if (node.ContainsDiagnostics && HasSyntaxErrorOutsideBodies(node))
            return null;
        var operation = model.GetOperation(node, cancellation);
        var switched = ValueOf(operation);
        if (
            operation is null
            || switched is null or IInvalidOperation
            || SwitchedValue.Of(switched, model, cancellation)
                is not { Type.SpecialType: not SpecialType.System_Void } value
            || value.Type.MentionsError()
        )
        {
            return null;
        }

        var reader = new PatternReader(model.Compilation, budget);
        var clauses = ClausesOf(operation, value.Type, reader);
        Clause? catchAll = null;
        for (var i = 0; i < clauses.Count && operation is not IIsPatternOperation; i++)
        {
            if (clauses[i].IsGuarded || !TakesEverything(clauses[i].Pattern, value.Type))
                continue;
            catchAll = clauses[i];
            clauses.RemoveRange(i, clauses.Count - i);
        }

        return reader.Failed ? null : new(operation, value, clauses, catchAll);
    }

    public static IOperation? ValueOf(IOperation? operation) =>
        (operation as ISwitchExpressionOperation)?.Value
        ?? (operation as ISwitchOperation)?.Value
        ?? (operation as IIsPatternOperation)?.Value;

    // A body or a guard that is still being written does not change which values have an arm.
    private static bool HasSyntaxErrorOutsideBodies(SyntaxNode node)
    {
        var parts = node.ChildNodes()
            .SelectMany(child =>
                child is SwitchSectionSyntax section ? section.Labels : (IEnumerable<SyntaxNode>)[child]
            );
        return node.ChildTokens()
                .Any(token => token.IsMissing || token.ContainsDiagnostics && IsError(token.GetDiagnostics()))
            || parts.Any(part =>
                part is SwitchExpressionArmSyntax arm
                    ? arm.EqualsGreaterThanToken.IsMissing || IsError(arm.Pattern.GetDiagnostics())
                : part is CasePatternSwitchLabelSyntax label
                    ? label.ColonToken.IsMissing || IsError(label.Pattern.GetDiagnostics())
                : IsError(part.GetDiagnostics())
            );

        static bool IsError(IEnumerable<Diagnostic> diagnostics) =>
            diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    /// <summary>In the order that they are tried.</summary>
    private static List<Clause> ClausesOf(IOperation operation, ITypeSymbol type, PatternReader reader)
    {
        var clauses = new List<Clause>();
        if (operation is IIsPatternOperation { Syntax: IsPatternExpressionSyntax syntax } test)
            clauses.Add(new(syntax, syntax.Pattern, reader.Read(test.Pattern), Guard: null, []));
        else if (operation is ISwitchExpressionOperation expression)
            AddArms(clauses, expression, reader);
        else if (operation is ISwitchOperation statement)
            AddLabels(clauses, statement, type, reader);
        return clauses;
    }

    private static void AddArms(List<Clause> clauses, ISwitchExpressionOperation expression, PatternReader reader)
    {
        foreach (var arm in expression.Arms)
            clauses.Add(
                new(
                    arm.Syntax,
                    ((SwitchExpressionArmSyntax)arm.Syntax).Pattern,
                    reader.Read(arm.Pattern),
                    arm.Guard,
                    [arm.Value]
                )
            );
    }

    // Wherever "default" stands, it is tried last.
    private static void AddLabels(
        List<Clause> clauses,
        ISwitchOperation statement,
        ITypeSymbol type,
        PatternReader reader
    )
    {
        Clause? last = null;
        foreach (var section in statement.Cases)
        {
            foreach (var label in section.Clauses)
            {
                var clause = ReadLabel(label, section.Body, type, reader);
                if (label is IDefaultCaseClauseOperation)
                    last ??= clause;
                else
                    clauses.Add(clause);
            }
        }

        if (last is not null)
            clauses.Add(last);
    }

    private static Clause ReadLabel(
        ICaseClauseOperation label,
        IReadOnlyList<IOperation> body,
        ITypeSymbol type,
        PatternReader reader
    )
    {
        var test = label switch
        {
            IPatternCaseClauseOperation patterned => reader.Read(patterned.Pattern),
            ISingleValueCaseClauseOperation single => reader.ReadCaseValue(single.Value, type),
            ICaseClauseOperation => PatternTest.Anything,
        };
        return new(label.Syntax, PatternOf(label.Syntax), test, (label as IPatternCaseClauseOperation)?.Guard, body);
    }

    private static SyntaxNode PatternOf(SyntaxNode label) =>
        (label as CasePatternSwitchLabelSyntax)?.Pattern ?? (label as CaseSwitchLabelSyntax)?.Value ?? label;

    /// <summary>The last alternative of an unguarded <c>A or _</c>, or null.</summary>
    public PatternSyntax? CatchAllAlternativeOf(Clause clause)
    {
        var last = clause.Pattern as PatternSyntax;
        while (last is ParenthesizedPatternSyntax || last.IsKind(SyntaxKind.OrPattern))
            last = (last as ParenthesizedPatternSyntax)?.Pattern ?? ((BinaryPatternSyntax)last).Right;
        return !clause.IsGuarded && clause.Test is PatternTest.AnyOf && last is not null && TakesEverything(last, Value.Type)
            ? last
            : null;
    }

    private static bool TakesEverything(SyntaxNode pattern, ITypeSymbol type) =>
        pattern switch
        {
            DefaultSwitchLabelSyntax
            or DiscardPatternSyntax
            or DiscardDesignationSyntax
            or SingleVariableDesignationSyntax => true,
            SubpatternSyntax element => TakesEverything(element.Pattern, type),
            ParenthesizedPatternSyntax parenthesized => TakesEverything(parenthesized.Pattern, type),
            VarPatternSyntax variable => TakesEverything(variable.Designation, type),
            ParenthesizedVariableDesignationSyntax tuple => EachTakesEverything(tuple.Variables, type),
            RecursivePatternSyntax { Type: null, PropertyPatternClause: null, PositionalPatternClause: { } tuple } =>
                EachTakesEverything(tuple.Subpatterns, type),
            SyntaxNode => false,
        };

    private static bool EachTakesEverything<T>(SeparatedSyntaxList<T> patterns, ITypeSymbol type)
        where T : SyntaxNode
    {
        if (
            type is not INamedTypeSymbol { IsTupleType: true, TupleElements: var elements }
            || elements.Length != patterns.Count
        )
            return false;
        var taking = 0;
        while (taking < patterns.Count && TakesEverything(patterns[taking], elements[taking].Type))
            taking++;
        return taking == patterns.Count;
    }
}
