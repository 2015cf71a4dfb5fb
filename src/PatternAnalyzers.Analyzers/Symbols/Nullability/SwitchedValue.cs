using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Symbols;

/// <summary>The switched value, or an element of a switched tuple literal, as flow analysis knows it.</summary>
/// <param name="Type">The type, with the annotations that flow analysis gives its arguments.</param>
/// <param name="Null">Whether the value may be null.</param>
/// <param name="Elements">The elements of a tuple literal; otherwise empty.</param>
internal sealed record SwitchedValue(ITypeSymbol Type, NullRequirement Null, IReadOnlyList<SwitchedValue?> Elements)
{
    /// <summary>Whether the compiler too knows that it may be null.</summary>
    public bool IsMaybeNullByFlow { get; init; }

    /// <summary>
    /// Whether flow analysis calls it non-null, but <see cref="InferredNullability">may have lost its annotation</see>. Null
    /// is then required, unless earlier code shows a test for it.
    /// </summary>
    public bool NeedsNullTest { get; init; }

    /// <summary>The type whose type arguments are the value's cases, or null.</summary>
    public ITypeSymbol? Holder { get; init; }

    /// <summary>Null if the value has no type.</summary>
    public static SwitchedValue? Of(IOperation value, SemanticModel model, CancellationToken cancellation)
    {
        if (value.Type is not { } type)
            return null;
        if (value is ITupleOperation tuple)
            return new(type, NullRequirement.Absent, [.. tuple.Elements.Select(element => Of(element, model, cancellation))]);
        if (
            value is IPropertyReferenceOperation { Property: var property, Instance: { } instance }
            && property.HoldsATypeArgument()
        )
            return new(type, NullRequirement.Possible, [])
            {
                Holder = TypeArgumentUnions.HolderOf(
                    property,
                    instance.IsImplicit ? instance.Type : Of(instance, model, cancellation)?.Type
                ),
            };
        if (!type.CanBeNull() && !type.HasArguments())
            return new(type, NullRequirement.Absent, []);
        var byFlow = ByFlow(value, type, model, cancellation);
        return QueryAnnotations.Around(value, model, cancellation)?.Correct(value, byFlow) ?? byFlow;
    }

    private static SwitchedValue ByFlow(
        IOperation value,
        ITypeSymbol type,
        SemanticModel model,
        CancellationToken cancellation
    )
    {
        var (expression, isForgiven) = (value.Syntax, false);
        while (
            expression.Parent is ParenthesizedExpressionSyntax
            || expression.Parent.IsKind(SyntaxKind.SuppressNullableWarningExpression)
        )
        {
            expression = expression.Parent;
            isForgiven |= expression is not ParenthesizedExpressionSyntax;
        }

        // A statement may switch on the result of a conversion, of which flow analysis tells nothing.
        var info = model.GetTypeInfo(expression, cancellation);
        if (info.Type is not { } flowType || !type.IsSameAs(flowType))
            return new(
                type,
                NullAnnotations.Max(NullAnnotations.Of(type), type.CanBeNull() ? NullRequirement.Possible : NullRequirement.Absent),
                []
            );
        var declared = new ExpressionAnnotations(cancellation);
        var flow = info.Nullability.FlowState;
        var needsNullTest =
            flow == NullableFlowState.NotNull && !isForgiven && InferredNullability.MayHaveLostNull(value, declared);
        var state = flow switch
        {
            _ when !type.CanBeNull() => NullRequirement.Absent,
            _ when needsNullTest => NullRequirement.Required,
            NullableFlowState.MaybeNull => NullRequirement.Required,
            NullableFlowState.None => declared.NullOf(value),
            NullableFlowState => declared.NullOf(value) <= NullRequirement.Excluded ? NullRequirement.Excluded : NullRequirement.Possible,
        };
        var known = flow == NullableFlowState.None ? ExpressionAnnotations.TypeOf(value) ?? type : flowType;
        var isPromise = !known.HasArguments() || declared.IsWritten(value, withArguments: true);
        return new(isPromise ? known : model.Compilation.Unpromised(known), state, [])
        {
            IsMaybeNullByFlow = flow == NullableFlowState.MaybeNull,
            NeedsNullTest = needsNullTest,
        };
    }
}
