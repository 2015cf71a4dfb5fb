using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// The type and nullability of the switched value, or of one element of a switched tuple literal. They come from the
/// compiler's flow analysis, corrected where that is known to be too optimistic.
/// </summary>
/// <param name="Type">The type, with those annotations of its type arguments that can be trusted.</param>
/// <param name="Null">What the switch has to do about null.</param>
/// <param name="Elements">
/// The elements of a tuple literal, with null for one that has no type. It is empty for any other value.
/// </param>
internal sealed record SwitchedValue(ITypeSymbol Type, NullRequirement Null, IReadOnlyList<SwitchedValue?> Elements)
{
    /// <summary>Whether the compiler's own flow analysis also says that the value may be null.</summary>
    public bool IsMaybeNullByFlow { get; init; }

    /// <summary>
    /// Whether flow analysis calls the value non-null but may have lost its annotation, as
    /// <see cref="InferredNullability"/> and <see cref="QueryAnnotations"/> describe. If <see cref="Null"/> then
    /// requires null, it takes a test for null in earlier code to rule it out.
    /// </summary>
    public bool NeedsNullTest { get; init; }

    /// <summary>
    /// If the value is read from one of the <see cref="TypeArgumentUnions"/>, as in <c>oneOf.Value</c>, the type of
    /// that union, whose type arguments are the value's cases. Otherwise null.
    /// </summary>
    public ITypeSymbol? TypeArgumentUnion { get; init; }

    /// <summary>Reads the type and nullability of an expression. Returns null if it has no type.</summary>
    public static SwitchedValue? Read(IOperation value, SemanticModel model, CancellationToken cancellation)
    {
        if (value.Type is not { } type)
            return null;
        if (value is ITupleOperation tuple)
        {
            var elements = tuple.Elements.Select(element => Read(element, model, cancellation));
            return new(type, NullRequirement.Absent, [.. elements]);
        }

        if (
            value is IPropertyReferenceOperation { Property: var property, Instance: { } instance }
            && property.IsTypeArgumentUnionValue()
        )
        {
            var receiverType = instance.IsImplicit ? instance.Type : Read(instance, model, cancellation)?.Type;
            return new(type, NullRequirement.Possible, [])
            {
                TypeArgumentUnion = TypeArgumentUnions.FindUnionType(property, receiverType),
            };
        }

        // A type such as int has nothing that could be annotated, so flow analysis need not run.
        if (!type.CanBeNull() && !type.HasArguments())
            return new(type, NullRequirement.Absent, []);

        var fromFlow = ReadFromFlowAnalysis(value, type, model, cancellation);
        var query = QueryAnnotations.ForEnclosingQuery(value, model, cancellation);
        return query is null ? fromFlow : query.RestoreAnnotations(value, fromFlow);
    }

    /// <summary>Reads a value from flow analysis, and from declarations where that is off or unreliable.</summary>
    private static SwitchedValue ReadFromFlowAnalysis(
        IOperation value,
        ITypeSymbol type,
        SemanticModel model,
        CancellationToken cancellation
    )
    {
        // The operation's syntax leaves out any parentheses and "!" around it, but the flow state depends on a "!".
        var expression = value.Syntax;
        var hasNullForgivingOperator = false;
        while (
            expression.Parent is ParenthesizedExpressionSyntax
            || expression.Parent.IsKind(SyntaxKind.SuppressNullableWarningExpression)
        )
        {
            expression = expression.Parent;
            hasNullForgivingOperator |= expression is not ParenthesizedExpressionSyntax;
        }

        // A statement may switch on the result of a conversion, about which flow analysis says nothing.
        var typeInfo = model.GetTypeInfo(expression, cancellation);
        var flowType = typeInfo.Type;
        if (flowType is null || !type.IsSameAs(flowType))
        {
            var minimum = type.CanBeNull() ? NullRequirement.Possible : NullRequirement.Absent;
            return new(type, NullAnnotations.Max(NullAnnotations.RequirementOf(type), minimum), []);
        }

        var annotations = new ExpressionAnnotations(cancellation);
        var flowState = typeInfo.Nullability.FlowState;
        var needsNullTest =
            flowState == NullableFlowState.NotNull
            && !hasNullForgivingOperator
            && InferredNullability.MayHaveLostNull(value, annotations);

        NullRequirement requirement;
        if (!type.CanBeNull())
            requirement = NullRequirement.Absent;
        else if (needsNullTest)
            requirement = NullRequirement.Required;
        else
            requirement = RequirementForFlowState(flowState, value, annotations);

        var annotatedType =
            flowState == NullableFlowState.None ? ExpressionAnnotations.DeclaredTypeOf(value) ?? type : flowType;
        if (annotatedType.HasArguments() && !annotations.AreAllAnnotationsExplicit(value))
            annotatedType = model.Compilation.WithoutNotNullAnnotations(annotatedType);
        return new(annotatedType, requirement, [])
        {
            IsMaybeNullByFlow = flowState == NullableFlowState.MaybeNull,
            NeedsNullTest = needsNullTest,
        };
    }

    /// <summary>Combines the flow state of a value whose type has a null with what its declarations say.</summary>
    private static NullRequirement RequirementForFlowState(
        NullableFlowState flowState,
        IOperation value,
        ExpressionAnnotations annotations
    )
    {
        if (flowState == NullableFlowState.MaybeNull)
            return NullRequirement.Required;

        // Where nullable analysis is off, only the declarations are known.
        var declared = annotations.RequirementOf(value);
        if (flowState == NullableFlowState.None)
            return declared;

        // "Not null" means that null need not be covered. It is excluded only if the declarations agree.
        return declared <= NullRequirement.Excluded ? NullRequirement.Excluded : NullRequirement.Possible;
    }
}
