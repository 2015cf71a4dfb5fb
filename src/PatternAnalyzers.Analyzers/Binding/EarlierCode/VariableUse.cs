using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// What one mention of a variable does to it: it reads it, writes it, or lets it escape. Roslyn's data flow analysis
/// cannot serve here, since it gives no positions and counts a call of a struct's mutating method as a read.
/// </summary>
/// <param name="WrittenBy">
/// The expression at whose end the variable has been written, or null if this is no write.
/// </param>
/// <param name="Escapes">Whether a reference to it may be kept, through which it can be written at any time.</param>
internal sealed record VariableUse(SyntaxNode? WrittenBy, bool Escapes)
{
    private static readonly VariableUse Read = new(WrittenBy: null, Escapes: false);
    private static readonly VariableUse Escape = new(WrittenBy: null, Escapes: true);

    /// <summary>
    /// Classifies a reference to a local, a parameter or <c>this</c>. A use of a mutable struct that is not known to be
    /// harmless counts as an escape.
    /// </summary>
    public static VariableUse Classify(IOperation reference)
    {
        var use = IncludeStructMembers(reference);
        if (FindAssignmentTo(use) is { } assignment)
            return new(assignment.Syntax, Escapes: false);
        if (use.Parent is IArgumentOperation { Parameter.RefKind: not RefKind.None } argument)
            return ClassifyByRefArgument(argument);
        if (IsReferenceTaken(use.Syntax))
            return Escape;

        // What is left can change only a struct, by calling one of its members.
        if (use.Type is not { IsReferenceType: false } type || IsHarmlessUseOfStruct(use, type))
            return Read;
        return IsOnlyCopied(use) && !IsTakenApartByMutatingCode(use) ? Read : Escape;
    }

    /// <summary>
    /// Extends a reference over the stored members of structs that are read from it: from <c>point</c> to
    /// <c>point.X</c>. They are parts of the variable, so a write to one is a write to the variable.
    /// </summary>
    private static IOperation IncludeStructMembers(IOperation reference)
    {
        var use = reference;
        while (
            use.Type is { IsReferenceType: false } owner
            && use.Parent is IMemberReferenceOperation member
            && member.Instance == use
            && !MemberMutability.IsComputed(new(owner, member.Member))
        )
            use = member;
        return use;
    }

    /// <summary>
    /// Returns the assignment, <c>++</c> or <c>--</c> that has an expression as its target, or null. The expression may
    /// be an element of the target, as in <c>(a, b) = pair</c>.
    /// </summary>
    private static IOperation? FindAssignmentTo(IOperation use)
    {
        var target = use;
        while (target.Parent is ITupleOperation tuple)
            target = tuple;

        var parent = target.Parent;
        var isWritten = parent is IIncrementOrDecrementOperation || (parent as IAssignmentOperation)?.Target == target;
        return isWritten ? parent : null;
    }

    /// <summary>
    /// An <c>out</c> argument of a method that cannot keep the reference is a write. Any other argument that is passed
    /// by reference escapes.
    /// </summary>
    private static VariableUse ClassifyByRefArgument(IArgumentOperation argument)
    {
        if (argument is not { Parameter.RefKind: RefKind.Out, Parent: IInvocationOperation call })
            return Escape;
        return MayKeepReference(call.TargetMethod) ? Escape : new(call.Syntax, Escapes: false);
    }

    /// <summary>
    /// Whether a pattern or a deconstruction may call a member that changes the struct, as <c>cursor is { Next: 1 }</c>
    /// does if the getter advances the cursor.
    /// </summary>
    private static bool IsTakenApartByMutatingCode(IOperation use)
    {
        var whole = use;
        while (whole.Parent is ITupleOperation or IConversionOperation)
            whole = whole.Parent;
        if (whole.Parent is IDeconstructionAssignmentOperation)
            return use.Type is { IsTupleType: false };
        return whole.Parent is { } parent && Match.PatternsAndGuardsOf(parent).Any(PossibleCalls.MayChangeAStruct);
    }

    /// <summary>
    /// Whether a method's signature gives it somewhere to keep a reference to an argument: a <c>ref</c> result, a
    /// pointer, or a <c>ref struct</c> that outlives the call.
    /// </summary>
    private static bool MayKeepReference(IMethodSymbol method) =>
        method.RefKind != RefKind.None
        || method.ContainingType.IsRefLikeType
        || method
            .Parameters.Select(parameter => parameter.Type)
            .Append(method.ReturnType)
            .Any(type => type.TypeKind == TypeKind.Pointer)
        || method.ReturnType.IsRefLikeType
        || method.Parameters.Any(parameter => parameter is { RefKind: not RefKind.None, Type.IsRefLikeType: true });

    /// <summary>
    /// Whether an expression is the operand of <c>ref</c>, <c>in</c>, <c>out</c>, <c>&amp;</c> or <c>__makeref</c>.
    /// </summary>
    private static bool IsReferenceTaken(SyntaxNode use)
    {
        while (
            use.Parent is ParenthesizedExpressionSyntax or CheckedExpressionSyntax
            || use.Parent.IsKind(SyntaxKind.SuppressNullableWarningExpression)
        )
            use = use.Parent;
        return use.Parent
                is RefExpressionSyntax
                    or MakeRefExpressionSyntax
                    or ArgumentSyntax { RefKindKeyword.RawKind: not 0 }
            || use.Parent.IsKind(SyntaxKind.AddressOfExpression);
    }

    /// <summary>Whether the parent takes the value of a struct, rather than the variable that holds it.</summary>
    private static bool IsOnlyCopied(IOperation use) =>
        use.Parent
            is IIsPatternOperation
                or IIsTypeOperation
                or ISwitchOperation
                or ISwitchExpressionOperation
                or ISwitchExpressionArmOperation
                or IArgumentOperation
                or IBinaryOperation
                or IUnaryOperation
                or ITupleBinaryOperation
                or ITupleOperation
                or ISimpleAssignmentOperation
                or IVariableInitializerOperation
                or IReturnOperation
                or IConditionalOperation
                or ICoalesceOperation
                or IInterpolationOperation
                or INameOfOperation
                or IWithOperation
                or IArrayInitializerOperation
                or IConversionOperation { Type.IsRefLikeType: false, Parent: not IForEachLoopOperation };

    /// <summary>
    /// Whether a use cannot change a struct, because its type is immutable or because it only reads a property of
    /// <c>Nullable&lt;T&gt;</c>.
    /// </summary>
    private static bool IsHarmlessUseOfStruct(IOperation use, ITypeSymbol type)
    {
        var usedMember =
            (use.Parent as IMemberReferenceOperation)?.Member ?? (use.Parent as IInvocationOperation)?.TargetMethod;
        var isImmutable =
            type.UnwrapNullable()
            is { TypeKind: TypeKind.Enum }
                or { IsReadOnly: true }
                or { SpecialType: not SpecialType.None };
        if (usedMember?.ContainingType is not { } declaringType)
            return isImmutable;

        // The member must be the type's own, since an extension member may take even an enum by reference.
        if (isImmutable && type.SelfAndBases().Any(declaringType.HasSameDefinitionAs))
            return true;
        return declaringType.IsNullableValueType() && use.Parent is IPropertyReferenceOperation;
    }
}
