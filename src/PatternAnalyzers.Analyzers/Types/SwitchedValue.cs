using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Types;

/// <summary>The switched value, or an element of a switched tuple literal, as flow analysis knows it.</summary>
/// <param name="Type">The type, with the annotations that flow analysis gives its arguments.</param>
/// <param name="Null">Whether the value may be null.</param>
/// <param name="Elements">The elements of a tuple literal; otherwise empty.</param>
internal sealed record SwitchedValue(ITypeSymbol Type, NullState Null, IReadOnlyList<SwitchedValue?> Elements)
{
    private const int DeepestLook = 32;

    /// <summary>Null if the value has no type.</summary>
    public static SwitchedValue? Of(IOperation value, SemanticModel model, CancellationToken cancellation)
    {
        if (value.Type is not { } type)
            return null;
        if (value is ITupleOperation tuple)
            return new(type, NullState.Absent, [.. tuple.Elements.Select(element => Of(element, model, cancellation))]);
        if (!type.CanBeNull() && type.Arguments().Count == 0)
            return new(type, NullState.Absent, []);

        if (RangeVariables.Read(value.Syntax, type, model, cancellation) is { } rangeVariable)
            return rangeVariable;

        // A statement may switch on the result of a conversion, of which flow analysis tells nothing.
        var expression = value.Syntax;
        while (expression.Parent is ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax)
            expression = expression.Parent;
        var info = model.GetTypeInfo(expression, cancellation);
        if (info.Type is not { } flowType || !type.IsSameAs(flowType))
            return new(type, DeclaredNulls.Of(type), []);
        var state = !type.CanBeNull()
            ? NullState.Absent
            : info.Nullability.FlowState switch
            {
                NullableFlowState.MaybeNull => NullState.Required,
                NullableFlowState.NotNull => Declared(value, 0, cancellation) == NullState.Possible
                    ? NullState.Possible
                    : NullState.Excluded,
                NullableFlowState => Declared(value, 0, cancellation),
            };
        return new(
            info.Nullability.FlowState == NullableFlowState.None ? DeclaredType(value) ?? type : flowType,
            state,
            []
        );
    }

    private static ITypeSymbol? DeclaredType(IOperation value) =>
        value switch
        {
            ILocalReferenceOperation local => local.Local.Type,
            IParameterReferenceOperation parameter => parameter.Parameter.Type,
            IFieldReferenceOperation field => field.Field.Type,
            IPropertyReferenceOperation property => property.Property.Type,
            IInvocationOperation invocation => invocation.TargetMethod.ReturnType,
            IArrayElementReferenceOperation element
                when DeclaredType(element.ArrayReference) is IArrayTypeSymbol array
                    && array.ElementType.IsSameAs(value.Type) => array.ElementType,
            IAwaitOperation awaited
                when DeclaredType(awaited.Operation)?.Arguments() is { Count: 1 } result
                    && result[0].IsSameAs(value.Type) => result[0],
            IOperation => null,
        };

    // Flow analysis calls a value with no annotations non-null, so the declaration is asked whether that is a promise.
    private static NullState Declared(IOperation value, int depth, CancellationToken cancellation)
    {
        if (value.Type?.IsNullableValue() == true)
            return NullState.Required;
        if (depth > DeepestLook)
            return NullState.Possible;
        return value switch
        {
            ILocalReferenceOperation local when IsImplicitlyTyped(local.Local, cancellation) => NullState.Possible,
            IInstanceReferenceOperation or IObjectCreationOperation or IThrowOperation => NullState.Excluded,
            IConversionOperation { OperatorMethod: null, IsTryCast: false } conversion => Inner(conversion.Operand),
            ICoalesceOperation coalesce => Inner(coalesce.WhenNull),
            IConditionalOperation { WhenFalse: { } otherwise } conditional => DeclaredNulls.Max(
                Inner(conditional.WhenTrue),
                Inner(otherwise)
            ),
            IOperation => DeclaredType(value) is { } type
                ? DeclaredNulls.Of(
                    type,
                    (value as IMemberReferenceOperation)?.Member ?? (value as IInvocationOperation)?.TargetMethod
                )
                : NullState.Possible,
        };

        NullState Inner(IOperation inner) =>
            DeclaredNulls.Max(Declared(inner, depth + 1, cancellation), NullState.Excluded);
    }

    private static bool IsImplicitlyTyped(ILocalSymbol local, CancellationToken cancellation) =>
        local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation) switch
        {
            VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax declaration } => declaration.Type.IsVar,
            ForEachStatementSyntax loop => loop.Type.IsVar,
            SingleVariableDesignationSyntax { Parent: DeclarationExpressionSyntax declaration } => declaration
                .Type
                .IsVar,
            SingleVariableDesignationSyntax { Parent: VarPatternSyntax or ParenthesizedVariableDesignationSyntax } =>
                true,
            SyntaxNode or null => false,
        };
}
