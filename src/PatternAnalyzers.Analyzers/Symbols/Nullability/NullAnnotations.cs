namespace PatternAnalyzers.Symbols;

/// <summary>Reads the <see cref="NullRequirement"/> that declared types and attributes imply.</summary>
internal static class NullAnnotations
{
    // This ends the recursion if constraints such as "where T : U" form a very long chain.
    private const int MaxConstraintDepth = 32;

    /// <summary>Returns the more demanding of two requirements.</summary>
    public static NullRequirement Max(NullRequirement left, NullRequirement right) => left > right ? left : right;

    /// <summary>Whether a value of a type could be null at run time, whatever its annotation says.</summary>
    public static bool CanBeNull(this ITypeSymbol type) =>
        !type.IsValueType || type.IsNullableValueType() || type.IsPointer();

    /// <summary>Returns the requirement that follows from a type and its nullable annotation.</summary>
    public static NullRequirement RequirementOf(ITypeSymbol type) => ReadType(type, depth: 0);

    /// <summary>
    /// Returns the requirement for a value of this type that is read from a property, field, parameter or method.
    /// <c>[MaybeNull]</c> or <c>[NotNull]</c> on that source takes precedence over the type's annotation.
    /// </summary>
    public static NullRequirement RequirementOf(ITypeSymbol type, ISymbol? source)
    {
        if (!type.CanBeNull() || source is null)
            return RequirementOf(type);

        // A property's attribute is on the property in source, but on its getter's return value in metadata.
        var method = (source as IPropertySymbol)?.GetMethod ?? source as IMethodSymbol;
        var attributes = source
            .GetAttributes()
            .AddRange(method?.GetReturnTypeAttributes() ?? Enumerable.Empty<AttributeData>());
        if (attributes.HasAttribute("MaybeNullAttribute"))
            return NullRequirement.Required;
        if (attributes.HasAttribute("System.Diagnostics.CodeAnalysis", "NotNullAttribute"))
            return NullRequirement.Excluded;
        return RequirementOf(type);
    }

    /// <summary>
    /// Returns a type in which, at every depth, "not null" has become "unknown", while each <c>?</c> stays. That is all
    /// that can be trusted of a type that was inferred or tested for: the pattern <c>Box&lt;string&gt;</c> also matches
    /// a <c>Box&lt;string?&gt;</c>.
    /// </summary>
    public static ITypeSymbol WithoutNotNullAnnotations(this Compilation compilation, ITypeSymbol type) =>
        compilation
            .WithArguments(type, [.. type.Arguments().Select(compilation.WithoutNotNullAnnotations)])
            .WithNullableAnnotation(
                type.NullableAnnotation == NullableAnnotation.Annotated
                    ? NullableAnnotation.Annotated
                    : NullableAnnotation.None
            );

    private static bool IsPointer(this ITypeSymbol type) =>
        type.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer;

    /// <summary>Returns a type's requirement. The depth counts the constraints followed to get to it.</summary>
    private static NullRequirement ReadType(ITypeSymbol type, int depth)
    {
        if (!type.CanBeNull())
            return NullRequirement.Absent;
        if (type.IsNullableValueType())
            return NullRequirement.Required;
        if (type.IsPointer())
            return NullRequirement.Possible;
        if (type is ITypeParameterSymbol { NullableAnnotation: NullableAnnotation.NotAnnotated } parameter)
            return ReadConstraints(parameter, depth);
        return ReadAnnotation(type.NullableAnnotation);
    }

    private static NullRequirement ReadAnnotation(NullableAnnotation annotation) =>
        annotation switch
        {
            NullableAnnotation.Annotated => NullRequirement.Required,
            NullableAnnotation.None => NullRequirement.Possible,
            NullableAnnotation => NullRequirement.Excluded,
        };

    /// <summary>
    /// Returns the requirement for a plain <c>T</c>. Its type argument may be nullable unless a constraint forbids
    /// that, so the constraint that allows null least decides.
    /// </summary>
    private static NullRequirement ReadConstraints(ITypeParameterSymbol parameter, int depth)
    {
        if (parameter.HasNotNullConstraint)
            return NullRequirement.Excluded;
        var requirements = parameter
            .ConstraintTypes.Where(_ => depth < MaxConstraintDepth)
            .Select(constraint => ReadType(constraint, depth + 1))
            .ToList();
        if (parameter.HasReferenceTypeConstraint)
            requirements.Add(ReadAnnotation(parameter.ReferenceTypeConstraintNullableAnnotation));
        return requirements.Count == 0 ? NullRequirement.Required : Max(requirements.Min(), NullRequirement.Excluded);
    }
}
