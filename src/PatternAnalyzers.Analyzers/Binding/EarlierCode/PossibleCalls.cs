using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Decides which operations may call code that is written elsewhere: a method, a hand-written accessor, a user-defined
/// operator, and so on. Such code can change any member that is not immutable.
/// </summary>
/// <remarks>
/// Only the kinds of operation that are listed here are taken to call nothing, so a kind that a later compiler adds
/// counts as a call.
/// </remarks>
internal static class PossibleCalls
{
    /// <summary>Whether the operation itself may call other code. Its children are not considered.</summary>
    public static bool MayCall(IOperation operation) =>
        operation switch
        {
            { ConstantValue.HasValue: true } => false,
            { Type.TypeKind: TypeKind.Dynamic } => true,

            // Reading a static field may start the static constructor. Reading a volatile one may make the writes of
            // another thread visible, which has the same effect as a call.
            IFieldReferenceOperation field => field.Field.IsStatic || field.Field.IsVolatile,
            IPropertyReferenceOperation property => MayCallGetter(property),
            IConversionOperation conversion => ConversionMayCall(conversion),
            IBinaryOperation binary => IsUserDefined(binary.OperatorMethod)
                || CallsToString(binary, binary.LeftOperand, binary.RightOperand),
            IUnaryOperation unary => IsUserDefined(unary.OperatorMethod),
            ICoalesceOperation coalesce => coalesce.ValueConversion.IsUserDefined,
            IIncrementOrDecrementOperation increment => IsUserDefined(increment.OperatorMethod)
                || !IsPlainTarget(increment.Target),
            ICompoundAssignmentOperation compound => OperatorMayCall(compound) || !IsPlainTarget(compound.Target),
            IDeconstructionAssignmentOperation => true,
            IAssignmentOperation assignment => !IsPlainTarget(assignment.Target),
            IPatternOperation pattern => PatternMayCall(pattern),

            // A using declaration disposes its variable where the block ends.
            IBlockOperation block => block.Operations.Any(statement => statement is IUsingDeclarationOperation),
            IWhileLoopOperation or IForLoopOperation => false,
            IOperation => !NeverCalls(operation.Kind),
        };

    /// <summary>
    /// Whether a pattern or a guard calls a getter or a <c>Deconstruct</c> that may change the struct which it is
    /// called on. The compiler does not copy the struct first.
    /// </summary>
    public static bool MayChangeAStruct(IOperation code) => code.DescendantsAndSelf().Any(MayCallMutatingMember);

    /// <summary>Whether no operation of this kind can call other code, apart from what its children do.</summary>
    private static bool NeverCalls(OperationKind kind) =>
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

    /// <summary>Whether a property is static or computed. Those of <c>Nullable&lt;T&gt;</c> are harmless.</summary>
    private static bool MayCallGetter(IPropertyReferenceOperation reference)
    {
        if (reference.Instance?.Type is not { } owner)
            return true;
        return !owner.IsNullableValueType() && MemberMutability.IsComputed(new(owner, reference.Property));
    }

    /// <summary>Whether an operator has a method, other than those of <c>string</c> and <c>decimal</c>.</summary>
    private static bool IsUserDefined(IMethodSymbol? method) =>
        method is not (null or { ContainingType.SpecialType: SpecialType.System_String or SpecialType.System_Decimal });

    private static bool ConversionMayCall(IConversionOperation conversion)
    {
        if (IsUserDefined(conversion.OperatorMethod) || conversion.Operand.Type?.TypeKind == TypeKind.Dynamic)
            return true;
        if (conversion.Conversion.IsIdentity)
            return false;

        // A conversion to a tuple may hide user-defined conversions of its elements, and one to a union calls its
        // constructor.
        return conversion.Type?.UnwrapNullable() is { } type && (type.IsTupleType || type.IsUnion());
    }

    /// <summary>Whether an operator joins a string with something else, as <c>"Order " + order</c> does.</summary>
    private static bool CallsToString(IOperation operation, IOperation left, IOperation right) =>
        IsString(operation) && !(IsString(left) && IsString(right));

    private static bool IsString(IOperation value) => value.Type?.SpecialType == SpecialType.System_String;

    /// <summary>
    /// Whether the operator of an assignment such as <c>+=</c> may call other code. On an <c>object</c>, <c>+=</c>
    /// joins strings and so calls <c>ToString</c>.
    /// </summary>
    private static bool OperatorMayCall(ICompoundAssignmentOperation compound) =>
        IsUserDefined(compound.OperatorMethod)
        || compound.InConversion.IsUserDefined
        || compound.OutConversion.IsUserDefined
        || compound.Target.Type?.SpecialType == SpecialType.System_Object
        || CallsToString(compound, compound.Target, compound.Value);

    /// <summary>
    /// Whether an assignment to a target changes only what the target names. Through a hand-written setter or a
    /// <c>ref</c>, it could change anything.
    /// </summary>
    private static bool IsPlainTarget(IOperation target) =>
        target switch
        {
            ILocalReferenceOperation local => local.Local.RefKind == RefKind.None,
            IParameterReferenceOperation parameter => parameter.Parameter.RefKind == RefKind.None,
            IDiscardOperation or IArrayElementReferenceOperation => true,
            IMemberReferenceOperation { Instance: { Type: { IsRefLikeType: false } owner } instance } member =>
                MemberMutability.IsSetWithoutSideEffects(member.Member, owner)
                    && (owner.IsReferenceType || IsPlainTarget(instance)),
            IOperation => false,
        };

    /// <summary>
    /// Whether a pattern itself may call a union's getter, a <c>Deconstruct</c> or the members of a list. The getters
    /// in a property pattern are operations of their own.
    /// </summary>
    private static bool PatternMayCall(IPatternOperation pattern)
    {
        var input = pattern.InputType.UnwrapNullable();
        if (input.IsUnion() && MemberMutability.IsComputed(MemberAccess.ForUnionContents(input)))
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

    /// <summary>Whether the compiler wrote a pattern's <c>Deconstruct</c>, and it only reads fields.</summary>
    private static bool OnlyReadsStoredMembers(IRecursivePatternOperation pattern) =>
        pattern.DeconstructSymbol is IMethodSymbol deconstruct
        && deconstruct.Parameters.All(parameter =>
            MemberMutability.IsStored(
                MemberAccess.FindMemberForPosition(deconstruct, parameter),
                pattern.MatchedType.UnwrapNullable()
            )
        );

    /// <summary>
    /// Whether a property or a pattern may call a member that is not <c>readonly</c> on what may be a mutable struct.
    /// </summary>
    private static bool MayCallMutatingMember(IOperation operation)
    {
        var (receiverType, method) = operation switch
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
        var mayBeMutableStruct = receiverType?.UnwrapNullable() is { IsReferenceType: false, IsReadOnly: false };
        return mayBeMutableStruct && method is not { IsReadOnly: true } && MayCall(operation);
    }
}
