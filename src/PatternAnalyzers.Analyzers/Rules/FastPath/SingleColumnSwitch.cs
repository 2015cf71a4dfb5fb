using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>
/// A switch or an <c>is</c> pattern that tests only constants or only whole types, has no guards, and reaches every
/// clause and alternative. Most real ones are like that, and they can be read in one pass.
/// </summary>
/// <remarks>
/// It must never disagree with <see cref="SwitchAnalysis"/>, so it gives up on whatever it is not sure of.
/// </remarks>
internal sealed class SingleColumnSwitch
{
    private readonly SwitchedValue value;
    private readonly SemanticModel model;
    private readonly TypeCatalog catalog;
    private readonly CancellationToken cancellation;
    private bool hasTakenNull;

    private SingleColumnSwitch(IOperation operation, SwitchedValue value, TakenValues taken, SwitchContext context)
    {
        Operation = operation;
        Taken = taken;
        this.value = value;
        model = context.Model;
        catalog = context.Catalog;
        cancellation = context.Cancellation;
    }

    public IOperation Operation { get; }

    /// <summary>The type of the switched value.</summary>
    public ITypeSymbol Type => value.Type;

    /// <summary>The values other than null that the clauses take.</summary>
    public TakenValues Taken { get; }

    /// <summary>The arm or the section that has the catch-all; null if there is none.</summary>
    public IOperation? CatchAll { get; private set; }

    /// <summary>Whether this is a switch expression with no catch-all.</summary>
    public bool ThrowsOnGap => Operation is ISwitchExpressionOperation && CatchAll is null;

    /// <summary>
    /// Whether some value gets past the clauses. Earlier code is not read, and may yet rule that value out.
    /// </summary>
    public bool HasGaps => !Taken.CoversAllValues || MissesNull;

    public bool HasGapsInClosedType => HasGaps && catalog.IsClosed(Type, cancellation);

    public bool MissesNull => value.Null == NullRequirement.Required && !hasTakenNull;

    /// <summary>See <see cref="SwitchCoverage.EndsInAssertion"/>.</summary>
    public bool EndsInAssertion
    {
        get
        {
            var assertions = Assertions.For(catalog);
            if (CatchAll is ISwitchExpressionArmOperation arm)
                return assertions.IsAssertion(arm.Value, cancellation);
            if (CatchAll is ISwitchCaseOperation section)
                return assertions.HasAssertion(section.Body, cancellation);
            return Operation is ISwitchOperation statement
                && assertions.FindAssertionAfter(statement, model, cancellation) is not null;
        }
    }

    /// <summary>Reads a switch, or returns null if it is not of this simple kind.</summary>
    public static SingleColumnSwitch? TryRead(SwitchContext context)
    {
        if (
            context.Node.ContainsDiagnostics
            || context.Model.GetOperation(context.Node, context.Cancellation) is not { } operation
        )
            return null;
        if (Match.SwitchedOperationOf(operation) is not ({ Type: { } type } switched and not IInvalidOperation))
            return null;
        if (TakenValues.TryCreate(type.UnwrapNullable(), context.Catalog, context.Cancellation) is not { } taken)
            return null;

        // The value of a union such as OneOf has other cases than its declared type shows.
        if (SwitchedValue.Read(switched, context.Model, context.Cancellation) is not { TypeArgumentUnion: null } value)
            return null;

        var simple = new SingleColumnSwitch(operation, value, taken, context);
        return simple.TryTakeAllClauses() ? simple : null;
    }

    // Each TryTake method adds what some syntax matches to the taken values. It returns false if that syntax is not
    // simple, or may be unreachable.
    private bool TryTakeAllClauses()
    {
        if (Operation is ISwitchExpressionOperation expression)
            return TryTakeArms(expression);
        if (Operation is ISwitchOperation statement)
            return TryTakeSections(statement);
        return TryTakePattern(((IIsPatternOperation)Operation).Pattern);
    }

    private bool TryTakeArms(ISwitchExpressionOperation expression)
    {
        foreach (var arm in expression.Arms)
        {
            if (arm.Guard is not null || CatchAll is not null)
                return false;

            if (arm.Pattern is IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true })
                CatchAll = arm;
            else if (!TryTakePattern(arm.Pattern))
                return false;
        }

        return true;
    }

    private bool TryTakeSections(ISwitchOperation statement)
    {
        foreach (var section in statement.Cases)
        {
            foreach (var label in section.Clauses)
            {
                if (label is IDefaultCaseClauseOperation)
                    CatchAll = section;
                else if (!TryTakeLabel(label))
                    return false;
            }
        }

        return true;
    }

    private bool TryTakeLabel(ICaseClauseOperation label) =>
        label is ISingleValueCaseClauseOperation constantLabel
            ? TryTakeConstant(constantLabel.Value)
            : label is IPatternCaseClauseOperation { Guard: null } patternLabel && TryTakePattern(patternLabel.Pattern);

    private bool TryTakePattern(IPatternOperation pattern) =>
        pattern is IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } chain
            ? OrChains.Operands(chain).TrueForAll(TryTakeAlternative)
            : TryTakeAlternative(pattern);

    private bool TryTakeAlternative(IPatternOperation pattern) =>
        pattern is IConstantPatternOperation constant ? TryTakeConstant(constant.Value) : Taken.TryTakeType(pattern);

    private bool TryTakeConstant(IOperation expression)
    {
        if (PatternReader.ConstantOf(expression) is not { HasValue: true, Value: var constant })
            return false;
        if (constant is not null)
            return Taken.TryTakeConstant(constant);
        if (value.Null == NullRequirement.Absent || hasTakenNull)
            return false;

        hasTakenNull = true;
        return true;
    }
}
