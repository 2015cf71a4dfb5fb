using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>
/// A switch or an <c>is</c> pattern that is one column of constants or types, in which every arm and alternative is reached.
/// Most real ones are, and this reads them in one pass, with no matrix.
/// </summary>
/// <remarks>It must agree with <see cref="SwitchAnalysis"/>, and so gives up on whatever it is not sure of.</remarks>
internal sealed class SingleColumnSwitch
{
    private readonly SwitchedValue value;
    private bool hasTakenNull;

    private SingleColumnSwitch(IOperation operation, SwitchedValue value, TakenValues column) =>
        (Operation, this.value, Column) = (operation, value, column);

    public IOperation Operation { get; }

    public ITypeSymbol Type => value.Type;

    public TakenValues Column { get; }

    /// <summary>The arm or the section that has it; null if there is none.</summary>
    public IOperation? CatchAll { get; private set; }

    /// <summary>Earlier code is not read, and may yet rule out what is missing.</summary>
    public bool HasGap => !Column.IsCovered || MissesNull;

    public bool MissesNull => value.Null == NullRequirement.Required && !hasTakenNull;

    /// <summary>Null for any other switch.</summary>
    public static SingleColumnSwitch? Of(
        SyntaxNode node,
        SemanticModel model,
        TypeCatalog catalog,
        CancellationToken cancellation
    )
    {
        if (
            node.ContainsDiagnostics
            || model.GetOperation(node, cancellation) is not { } operation
            || Match.ValueOf(operation) is not ({ Type: { } type } switched and not IInvalidOperation)
            || TakenValues.Of(type.Unwrapped(), catalog, cancellation) is not { } column
            || SwitchedValue.Of(switched, model, cancellation) is not { Holder: null } value
        )
            return null;
        var flat = new SingleColumnSwitch(operation, value, column);
        var isFlat =
            operation is ISwitchExpressionOperation expression ? flat.TakeArms(expression)
            : operation is ISwitchOperation statement ? flat.TakeSections(statement)
            : flat.Take(((IIsPatternOperation)operation).Pattern);
        return isFlat ? flat : null;
    }

    private bool TakeArms(ISwitchExpressionOperation expression)
    {
        foreach (var arm in expression.Arms)
        {
            if (arm.Guard is not null || CatchAll is not null)
                return false;
            if (arm.Pattern is IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true })
                CatchAll = arm;
            else if (!Take(arm.Pattern))
                return false;
        }

        return true;
    }

    private bool TakeSections(ISwitchOperation statement)
    {
        foreach (var section in statement.Cases)
        {
            foreach (var label in section.Clauses)
            {
                if (label is IDefaultCaseClauseOperation)
                    CatchAll = section;
                else if (!Take(label))
                    return false;
            }
        }

        return true;
    }

    private bool Take(ICaseClauseOperation label) =>
        label is ISingleValueCaseClauseOperation single
            ? TakeConstant(single.Value)
            : label is IPatternCaseClauseOperation { Guard: null } patterned && Take(patterned.Pattern);

    private bool Take(IPatternOperation pattern) =>
        pattern is IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } chain
            ? OrChains.Operands(chain).TrueForAll(TakeAlternative)
            : TakeAlternative(pattern);

    private bool TakeAlternative(IPatternOperation pattern) =>
        pattern is IConstantPatternOperation constant ? TakeConstant(constant.Value) : Column.TakeType(pattern);

    private bool TakeConstant(IOperation written) =>
        PatternReader.ConstantOf(written) is { HasValue: true, Value: var constant }
        && (
            constant is null
                ? value.Null != NullRequirement.Absent && !hasTakenNull && (hasTakenNull = true)
                : Column.TakeConstant(constant)
        );
}
