using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// What declarations say of an expression. Flow analysis calls a value from unannotated code non-null, and inference
/// passes that on, so only a type that somebody wrote is a promise.
/// </summary>
internal sealed class ExpressionAnnotations(CancellationToken cancellation)
{
    private const int DeepestLook = 32;

    public static ISymbol? SourceOf(IOperation value) =>
        (value as IMemberReferenceOperation)?.Member ?? (value as IInvocationOperation)?.TargetMethod;

    /// <summary>Null for an expression that has no declaration.</summary>
    public static ITypeSymbol? TypeOf(IOperation value, int depth = 0) =>
        value switch
        {
            ILocalReferenceOperation local => local.Local.Type,
            IParameterReferenceOperation parameter => parameter.Parameter.Type,
            IFieldReferenceOperation field => field.Field.Type,
            IPropertyReferenceOperation property => property.Property.Type,
            IInvocationOperation invocation => invocation.TargetMethod.ReturnType,
            IOperation => depth < DeepestLook
            && ContainerOf(value) is { } container
            && TypeOf(container, depth + 1)?.Arguments() is { Count: 1 } held
            && held[0].IsSameAs(value.Type)
                ? held[0]
                : null,
        };

    public NullRequirement NullOf(IOperation value, int depth = 0)
    {
        if (value.Type?.IsNullableValue() == true)
            return NullRequirement.Required;
        if (depth > DeepestLook)
            return NullRequirement.Possible;
        return value switch
        {
            ILocalReferenceOperation local when IsInferred(local.Local) => NullRequirement.Possible,
            IInstanceReferenceOperation or IObjectCreationOperation or IThrowOperation => NullRequirement.Excluded,
            IConversionOperation { OperatorMethod: null, IsTryCast: false } conversion => Inner(conversion.Operand),
            ICoalesceOperation coalesce => Inner(coalesce.WhenNull),
            IConditionalOperation { WhenFalse: { } otherwise } conditional => NullAnnotations.Max(
                Inner(conditional.WhenTrue),
                Inner(otherwise)
            ),
            IOperation => NullAnnotations.Max(
                TypeOf(value) is { } type ? NullAnnotations.Of(type, SourceOf(value)) : NullRequirement.Possible,
                IsWritten(value, withArguments: false) ? NullRequirement.Absent : NullRequirement.Possible
            ),
        };

        NullRequirement Inner(IOperation inner) => NullAnnotations.Max(NullOf(inner, depth + 1), NullRequirement.Excluded);
    }

    /// <summary>Whether the annotation of a value's type, and perhaps those of its arguments, come from source with no inference between.</summary>
    public bool IsWritten(IOperation value, bool withArguments, int depth = 0)
    {
        if (depth > DeepestLook)
            return false;
        if (SourceOf(value) is not { } member)
            return value switch
            {
                ILocalReferenceOperation local => !IsInferred(local.Local),
                IParameterReferenceOperation parameter => parameter.Parameter.ContainingSymbol
                    is IMethodSymbol { MethodKind: MethodKind.Ordinary }
                    || !IsInferred(parameter.Parameter),
                IInstanceReferenceOperation or IObjectCreationOperation => true,
                IOperation => ContainerOf(value) is { } container
                    && IsWritten(container, withArguments: true, depth + 1),
            };
        var declared = (member.OriginalDefinition as IMethodSymbol)?.ReturnType
            ?? (member.OriginalDefinition as IPropertySymbol)?.Type
            ?? (member.OriginalDefinition as IFieldSymbol)?.Type;
        if (declared is null || member.ContainingType is not { IsAnonymousType: false, IsTupleType: var isTuple })
            return false;
        if (!isTuple && !(withArguments ? declared.MentionsTypeParameter() : declared is ITypeParameterSymbol))
            return true;
        var receiver = (value as IMemberReferenceOperation)?.Instance ?? (value as IInvocationOperation)?.Instance;
        return member is not IMethodSymbol { IsGenericMethod: true }
            && member.ExtendedType() is null
            && (receiver is null || IsWritten(receiver, withArguments: true, depth + 1));
    }

    public bool IsInferred(ISymbol variable) =>
        variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation) switch
        {
            VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax declaration } => declaration.Type.IsVar,
            ForEachStatementSyntax loop => loop.Type.IsVar,
            SingleVariableDesignationSyntax { Parent: DeclarationExpressionSyntax declaration } => declaration
                .Type
                .IsVar,

            // A pattern variable is not null, but its type arguments are those of whatever was matched.
            SingleVariableDesignationSyntax
            {
                Parent: DeclarationPatternSyntax or RecursivePatternSyntax or ListPatternSyntax
            } => (variable as ILocalSymbol)?.Type.Arguments().Count > 0,
            ParameterSyntax parameter => parameter.Type is null,
            null => variable.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction },
            SyntaxNode => true,
        };

    private static IOperation? ContainerOf(IOperation value) =>
        (value as IArrayElementReferenceOperation)?.ArrayReference ?? (value as IAwaitOperation)?.Operation;
}
