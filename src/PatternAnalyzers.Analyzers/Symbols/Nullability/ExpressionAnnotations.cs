using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Symbols;

/// <summary>Reads an expression's nullability from the declarations that it uses, without flow analysis.</summary>
/// <remarks>
/// Flow analysis calls a value from unannotated code non-null, and type inference passes that on, as in
/// <c>var name = legacy.GetName();</c>. So "not null" is trusted only if it comes from a type that somebody wrote.
/// </remarks>
internal sealed class ExpressionAnnotations(CancellationToken cancellation)
{
    // An expression that is nested deeper than this counts as unknown.
    private const int MaxDepth = 32;

    /// <summary>Which of a type's annotations a check is about.</summary>
    private enum Extent
    {
        /// <summary>Only that of the type itself.</summary>
        TopLevel,

        /// <summary>Those of its type arguments too.</summary>
        WithTypeArguments,
    }

    /// <summary>
    /// Returns the declared type of the variable or member that an expression reads. For <c>array[i]</c> and
    /// <c>await task</c> it is taken from the declared type of the array or task. Returns null if there is none.
    /// </summary>
    public static ITypeSymbol? DeclaredTypeOf(IOperation value, int depth = 0) =>
        value switch
        {
            ILocalReferenceOperation local => local.Local.Type,
            IParameterReferenceOperation parameter => parameter.Parameter.Type,
            IFieldReferenceOperation field => field.Field.Type,
            IPropertyReferenceOperation property => property.Property.Type,
            IInvocationOperation invocation => invocation.TargetMethod.ReturnType,
            IOperation => DeclaredTypeFromArrayOrTask(value, depth),
        };

    /// <summary>
    /// Returns the null requirement that declarations give an expression. It is at least
    /// <see cref="NullRequirement.Possible"/> if the expression's annotation was inferred.
    /// </summary>
    public NullRequirement RequirementOf(IOperation value, int depth = 0)
    {
        if (value.Type?.IsNullableValueType() == true)
            return NullRequirement.Required;
        if (depth > MaxDepth)
            return NullRequirement.Possible;
        return value switch
        {
            ILocalReferenceOperation local when HasInferredType(local.Local) => NullRequirement.Possible,
            IInstanceReferenceOperation or IObjectCreationOperation or IThrowOperation => NullRequirement.Excluded,
            IConversionOperation { OperatorMethod: null, IsTryCast: false } conversion => ReadOperand(
                conversion.Operand
            ),
            ICoalesceOperation coalesce => ReadOperand(coalesce.WhenNull),
            IConditionalOperation { WhenFalse: { } whenFalse } conditional => NullAnnotations.Max(
                ReadOperand(conditional.WhenTrue),
                ReadOperand(whenFalse)
            ),
            IOperation => RequirementOfDeclaration(value),
        };

        // An operand may be a value type that is boxed. The result's type has a null, so it is Excluded, not Absent.
        NullRequirement ReadOperand(IOperation operand) =>
            NullAnnotations.Max(RequirementOf(operand, depth + 1), NullRequirement.Excluded);
    }

    /// <summary>Whether the top-level annotation of a value's type was written out, rather than inferred.</summary>
    public bool IsTopLevelAnnotationExplicit(IOperation value) => IsExplicit(value, Extent.TopLevel, depth: 0);

    /// <summary>Whether the annotations of a value's type and of its type arguments were all written out.</summary>
    public bool AreAllAnnotationsExplicit(IOperation value) => IsExplicit(value, Extent.WithTypeArguments, depth: 0);

    /// <summary>
    /// Whether the annotations of a local or parameter were inferred, as for <c>var x</c> or <c>x =&gt; ...</c>. A
    /// kind of declaration that is not recognised counts as inferred.
    /// </summary>
    public bool HasInferredType(ISymbol variable) =>
        variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation) switch
        {
            VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax declaration } => declaration.Type.IsVar,
            ForEachStatementSyntax loop => loop.Type.IsVar,
            SingleVariableDesignationSyntax { Parent: DeclarationExpressionSyntax declaration } => declaration
                .Type
                .IsVar,

            // A pattern variable is not null, but its type arguments have the annotations of whatever was matched.
            SingleVariableDesignationSyntax
            {
                Parent: DeclarationPatternSyntax or RecursivePatternSyntax or ListPatternSyntax
            } => (variable as ILocalSymbol)?.Type.Arguments().Count > 0,
            ParameterSyntax parameter => parameter.Type is null,

            // The compiler declared it. Its type is inferred if it belongs to a lambda, such as one made for a query.
            null => variable.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction },
            SyntaxNode => true,
        };

    /// <summary>Returns the requirement for an expression that reads a variable, a member or an element.</summary>
    private NullRequirement RequirementOfDeclaration(IOperation value)
    {
        var requirement = DeclaredTypeOf(value) is { } type
            ? NullAnnotations.RequirementOf(type, ReferencedMemberOf(value))
            : NullRequirement.Possible;
        return IsTopLevelAnnotationExplicit(value)
            ? requirement
            : NullAnnotations.Max(requirement, NullRequirement.Possible);
    }

    /// <summary>Whether a value's annotations come from a type in source, with no inference in between.</summary>
    private bool IsExplicit(IOperation value, Extent extent, int depth)
    {
        if (depth > MaxDepth)
            return false;
        if (ReferencedMemberOf(value) is { } member)
            return IsMemberExplicit(value, member, extent, depth);
        return value switch
        {
            ILocalReferenceOperation local => !HasInferredType(local.Local),
            IParameterReferenceOperation { Parameter: var parameter } => parameter.ContainingSymbol
                is IMethodSymbol { MethodKind: MethodKind.Ordinary }
                || !HasInferredType(parameter),
            IInstanceReferenceOperation or IObjectCreationOperation => true,
            IOperation => ArrayOrTaskOf(value) is { } container
                && IsExplicit(container, Extent.WithTypeArguments, depth + 1),
        };
    }

    /// <summary>Answers <see cref="IsExplicit"/> for a value that reads or calls a member.</summary>
    private bool IsMemberExplicit(IOperation value, ISymbol member, Extent extent, int depth)
    {
        var declaredType = member.OriginalDefinition switch
        {
            IMethodSymbol method => method.ReturnType,
            IPropertySymbol property => property.Type,
            IFieldSymbol field => field.Type,
            ISymbol => null,
        };
        var owner = member.ContainingType;
        if (declaredType is null || owner is null || owner.IsAnonymousType)
            return false;

        // "string Name" is explicit by itself. "T Value" and a tuple's elements depend on type arguments.
        var usesTypeParameter =
            extent == Extent.WithTypeArguments
                ? declaredType.MentionsTypeParameter()
                : declaredType is ITypeParameterSymbol;
        if (!owner.IsTupleType && !usesTypeParameter)
            return true;

        // The type arguments of a generic method or an extension may have been inferred. Any others are the receiver's.
        if (member is IMethodSymbol { IsGenericMethod: true } || member.ExtendedType() is not null)
            return false;
        var receiver = (value as IMemberReferenceOperation)?.Instance ?? (value as IInvocationOperation)?.Instance;
        return receiver is null || IsExplicit(receiver, Extent.WithTypeArguments, depth + 1);
    }

    /// <summary>
    /// Returns the element type that the array of <c>array[i]</c> is declared with, or the result type that the task of
    /// <c>await task</c> is declared with. Returns null for any other expression.
    /// </summary>
    private static ITypeSymbol? DeclaredTypeFromArrayOrTask(IOperation value, int depth)
    {
        if (depth >= MaxDepth || ArrayOrTaskOf(value) is not { } container)
            return null;
        var arguments = DeclaredTypeOf(container, depth + 1)?.Arguments();
        return arguments is { Count: 1 } && arguments[0].IsSameAs(value.Type) ? arguments[0] : null;
    }

    /// <summary>Returns the member that an expression reads or calls, or null.</summary>
    private static ISymbol? ReferencedMemberOf(IOperation value) =>
        (value as IMemberReferenceOperation)?.Member ?? (value as IInvocationOperation)?.TargetMethod;

    /// <summary>Returns the array of <c>array[i]</c> or the task of <c>await task</c>, and otherwise null.</summary>
    private static IOperation? ArrayOrTaskOf(IOperation value) =>
        (value as IArrayElementReferenceOperation)?.ArrayReference ?? (value as IAwaitOperation)?.Operation;
}
