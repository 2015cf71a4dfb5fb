using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>What one mention of a variable does to it. Roslyn's data flow gives no positions, and takes a struct's methods for reads.</summary>
/// <param name="WrittenBy">The expression at whose end the variable has been written, or null.</param>
/// <param name="Escapes">Whether a reference to it may be kept, through which it can be written at any time.</param>
internal sealed record VariableUse(SyntaxNode? WrittenBy, bool Escapes)
{
    private static readonly VariableUse Read = new(null, Escapes: false);
    private static readonly VariableUse Escape = new(null, Escapes: true);

    public static VariableUse Of(IOperation reference)
    {
        // A part of a struct is a part of its variable.
        var use = reference;
        while (
            use.Type is { IsReferenceType: false } owner
            && use.Parent is IMemberReferenceOperation part
            && part.Instance == use
            && !MemberMutability.IsComputed(new(owner, part.Member))
        )
            use = part;
        var target = use;
        while (target.Parent is ITupleOperation tuple)
            target = tuple;
        if (
            target.Parent is { } write
            && (write is IIncrementOrDecrementOperation || (write as IAssignmentOperation)?.Target == target)
        )
            return new(write.Syntax, Escapes: false);
        if (use.Parent is IArgumentOperation { Parameter.RefKind: not RefKind.None } argument)
            return
                argument is { Parameter.RefKind: RefKind.Out, Parent: IInvocationOperation call }
                && !MayKeepReference(call.TargetMethod)
                ? new(call.Syntax, Escapes: false)
                : Escape;
        if (IsAddressTaken(use.Syntax))
            return Escape;
        if (use.Type is not { IsReferenceType: false } type || IsLeftAsItIs(use, type))
            return Read;
        return IsOnlyCopied(use) && !IsTakenApartByMutatingCode(use) ? Read : Escape;
    }

    /// <summary>Whether a pattern or a deconstruction calls a member that may change the struct, as in <c>cell is { Next: 1 }</c>.</summary>
    private static bool IsTakenApartByMutatingCode(IOperation use)
    {
        var whole = use;
        while (whole.Parent is ITupleOperation or IConversionOperation)
            whole = whole.Parent;
        if (whole.Parent is IDeconstructionAssignmentOperation)
            return use.Type?.IsTupleType == false;
        return whole.Parent is { } matching
            && InterveningCode.PatternsAndGuardsOf(matching).Any(PossibleCalls.MayChangeAStruct);
    }

    private static bool MayKeepReference(IMethodSymbol method) =>
        method.RefKind != RefKind.None
        || method.ContainingType.IsRefLikeType
        || method
            .Parameters.Select(parameter => parameter.Type)
            .Append(method.ReturnType)
            .Any(type => type.TypeKind == TypeKind.Pointer)
        || method.ReturnType.IsRefLikeType
        || method.Parameters.Any(parameter => parameter is { RefKind: not RefKind.None, Type.IsRefLikeType: true });

    private static bool IsAddressTaken(SyntaxNode use)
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

    // An extension member may take its receiver by reference, even an enum.
    private static bool IsLeftAsItIs(IOperation use, ITypeSymbol type)
    {
        var owner = (
            (use.Parent as IMemberReferenceOperation)?.Member ?? (use.Parent as IInvocationOperation)?.TargetMethod
        )?.ContainingType;
        var isImmutable =
            type.Unwrapped()
            is { TypeKind: TypeKind.Enum }
                or { IsReadOnly: true }
                or { SpecialType: not SpecialType.None };
        return owner is null
            ? isImmutable
            : (isImmutable && type.SelfAndBases().Any(owner.HasHeadOf))
                || (owner.IsNullableValue() && use.Parent is IPropertyReferenceOperation);
    }
}
