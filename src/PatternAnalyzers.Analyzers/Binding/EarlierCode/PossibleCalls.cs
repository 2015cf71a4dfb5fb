using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Tells which operations may run code that is written elsewhere, such as a call, a getter or a user-defined operator.
/// Such code can write any member that is not immutable.
/// </summary>
/// <remarks>Only the kinds that are listed here run none, so a kind that a later compiler adds counts as running some.</remarks>
internal static class PossibleCalls
{
    /// <summary>Whether the operation itself may run any, whatever its children do.</summary>
    public static bool MayBeRunBy(IOperation operation) =>
        operation switch
        {
            { ConstantValue.HasValue: true } => false,
            { Type.TypeKind: TypeKind.Dynamic } => true,
            // Reading a static field may start the static constructor.
            IFieldReferenceOperation field => field.Field.IsStatic || field.Field.IsVolatile,
            IPropertyReferenceOperation property => IsComputed(property),
            IConversionOperation conversion => IsMoreThanACast(conversion),
            IBinaryOperation binary => IsUserDefined(binary.OperatorMethod)
                || CallsToString(binary, binary.LeftOperand, binary.RightOperand),
            IUnaryOperation unary => IsUserDefined(unary.OperatorMethod),
            ICoalesceOperation coalesce => coalesce.ValueConversion.IsUserDefined,
            IIncrementOrDecrementOperation step => IsUserDefined(step.OperatorMethod) || !IsPlainTarget(step.Target),
            ICompoundAssignmentOperation compound => MayBeRunByOperator(compound) || !IsPlainTarget(compound.Target),
            IDeconstructionAssignmentOperation => true,
            IAssignmentOperation assignment => !IsPlainTarget(assignment.Target),
            IPatternOperation pattern => MayBeRunByPattern(pattern),
            // A using declaration disposes its variable where the block ends.
            IBlockOperation block => block.Operations.Any(statement => statement is IUsingDeclarationOperation),
            IWhileLoopOperation or IForLoopOperation => false,
            IOperation => !RunsNone(operation.Kind),
        };

    /// <summary>
    /// Whether a pattern calls a getter or a <c>Deconstruct</c> that may change the struct which it is called on. The
    /// compiler does not copy the struct first.
    /// </summary>
    public static bool MayChangeAStruct(IOperation pattern) => pattern.DescendantsAndSelf().Any(CallsMutatingMember);

    /// <summary>The members that an assignment to a target changes: for <c>order.Size.Width</c> with a struct Size, both.</summary>
    public static IEnumerable<IMemberReferenceOperation> MembersChangedThrough(IOperation? target)
    {
        while (target is IMemberReferenceOperation member)
        {
            yield return member;
            target = member.Instance?.Type?.IsReferenceType == true ? null : member.Instance;
        }
    }

    private static bool RunsNone(OperationKind kind) =>
        kind
            is OperationKind.LocalReference
                or OperationKind.ParameterReference
                or OperationKind.InstanceReference
                or OperationKind.ArrayElementReference
                or OperationKind.MethodReference
                or OperationKind.Literal
                or OperationKind.DefaultValue
                or OperationKind.TypeOf
                or OperationKind.Discard
                or OperationKind.Tuple
                or OperationKind.Argument
                or OperationKind.ArrayCreation
                or OperationKind.ArrayInitializer
                or OperationKind.DelegateCreation
                or OperationKind.AnonymousFunction
                or OperationKind.LocalFunction
                or OperationKind.Conditional
                or OperationKind.ConditionalAccess
                or OperationKind.ConditionalAccessInstance
                or OperationKind.IsType
                or OperationKind.IsPattern
                or OperationKind.PropertySubpattern
                or OperationKind.SwitchExpression
                or OperationKind.SwitchExpressionArm
                or OperationKind.Switch
                or OperationKind.SwitchCase
                or OperationKind.CaseClause
                or OperationKind.ExpressionStatement
                or OperationKind.VariableDeclarationGroup
                or OperationKind.VariableDeclaration
                or OperationKind.VariableDeclarator
                or OperationKind.VariableInitializer
                or OperationKind.Empty
                or OperationKind.Labeled
                or OperationKind.Branch
                or OperationKind.Return
                or OperationKind.YieldBreak
                or OperationKind.Throw
                or OperationKind.Try
                or OperationKind.CatchClause;

    private static bool IsComputed(IPropertyReferenceOperation reference) =>
        reference.Instance?.Type is not { } owner
        || (!owner.IsNullableValue() && MemberMutability.IsComputed(new(owner, reference.Property)));

    private static bool IsUserDefined(IMethodSymbol? method) =>
        method is not (null or { ContainingType.SpecialType: SpecialType.System_String or SpecialType.System_Decimal });

    // A tuple's conversion may hide user-defined ones of its elements, and a union's calls its constructor.
    private static bool IsMoreThanACast(IConversionOperation conversion) =>
        IsUserDefined(conversion.OperatorMethod)
        || conversion.Operand.Type?.TypeKind == TypeKind.Dynamic
        || (
            !conversion.Conversion.IsIdentity
            && conversion.Type?.Unwrapped() is { } type
            && (type.IsTupleType || type.IsUnion())
        );

    private static bool CallsToString(IOperation concatenation, IOperation left, IOperation right) =>
        IsString(concatenation) && !(IsString(left) && IsString(right));

    private static bool IsString(IOperation value) => value.Type?.SpecialType == SpecialType.System_String;

    private static bool MayBeRunByOperator(ICompoundAssignmentOperation compound) =>
        IsUserDefined(compound.OperatorMethod)
        || compound.InConversion.IsUserDefined
        || compound.OutConversion.IsUserDefined
        || compound.Target.Type?.SpecialType == SpecialType.System_Object
        || CallsToString(compound, compound.Target, compound.Value);

    /// <summary>Whether it is plain what an assignment changes. Through a setter or a <c>ref</c>, it could be anything.</summary>
    private static bool IsPlainTarget(IOperation target) =>
        target switch
        {
            ILocalReferenceOperation local => local.Local.RefKind == RefKind.None,
            IParameterReferenceOperation parameter => parameter.Parameter.RefKind == RefKind.None,
            IDiscardOperation or IArrayElementReferenceOperation => true,
            IMemberReferenceOperation { Instance: { Type: { IsRefLikeType: false } owner } instance } member =>
                MemberMutability.IsOnlyStoredWhenSet(member.Member, owner)
                    && (owner.IsReferenceType || IsPlainTarget(instance)),
            IOperation => false,
        };

    private static bool MayBeRunByPattern(IPatternOperation pattern)
    {
        if (pattern.InputType.Unwrapped() is var input && input.IsUnion() && MemberMutability.IsComputed(new(input, null)))
            return true;
        return pattern switch
        {
            IRecursivePatternOperation recursive => recursive.DeconstructSymbol is not null
                && !OnlyReadsStoredMembers(recursive),
            IListPatternOperation or ISlicePatternOperation => !IsArrayOrString(pattern.NarrowedType),
            IDiscardPatternOperation
            or IDeclarationPatternOperation
            or ITypePatternOperation
            or IConstantPatternOperation
            or IRelationalPatternOperation
            or INegatedPatternOperation
            or IBinaryPatternOperation => false,
            IPatternOperation => true,
        };
    }

    private static bool IsArrayOrString(ITypeSymbol type) =>
        type is IArrayTypeSymbol or { SpecialType: SpecialType.System_String };

    private static bool OnlyReadsStoredMembers(IRecursivePatternOperation pattern) =>
        pattern.DeconstructSymbol is IMethodSymbol deconstruct
        && deconstruct.Parameters.All(position =>
            MemberMutability.IsStored(PatternReader.MemberAt(deconstruct, position), pattern.MatchedType.Unwrapped())
        );

    private static bool CallsMutatingMember(IOperation operation)
    {
        var (receiver, method) = operation switch
        {
            IPropertyReferenceOperation property => (property.Instance?.Type, property.Property.GetMethod),
            IRecursivePatternOperation { DeconstructSymbol: IMethodSymbol deconstruct } recursive => (
                recursive.MatchedType,
                deconstruct
            ),
            IListPatternOperation list => (list.NarrowedType, null),
            IPatternOperation pattern => (pattern.InputType, null),
            IOperation => (null, null),
        };
        return receiver?.Unwrapped() is { IsReferenceType: false, IsReadOnly: false }
            && method is not { IsReadOnly: true }
            && MayBeRunBy(operation);
    }
}
