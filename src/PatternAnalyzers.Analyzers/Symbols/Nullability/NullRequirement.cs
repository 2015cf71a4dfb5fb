namespace PatternAnalyzers.Symbols;

/// <summary>What null means in one position, from least to most demanding.</summary>
internal enum NullRequirement
{
    /// <summary>The type has no null.</summary>
    Absent,

    /// <summary>Annotations exclude it: it keeps arms reachable only in a switch that tests for it.</summary>
    Excluded,

    /// <summary>Nothing is known: it keeps any arm reachable, but need not be covered.</summary>
    Possible,

    /// <summary>It may occur, and must be covered.</summary>
    Required,
}

/// <summary>Reads <see cref="NullRequirement"/> from declared types and attributes.</summary>
internal static class NullAnnotations
{
    public static NullRequirement Max(NullRequirement left, NullRequirement right) => left > right ? left : right;

    public static bool CanBeNull(this ITypeSymbol type) =>
        !type.IsValueType || type.IsNullableValue() || type.IsPointer();

    public static NullRequirement Of(ITypeSymbol type) => Of(type, depth: 0);

    /// <summary>The state of what is read from a property, field, parameter or method that has the given type.</summary>
    public static NullRequirement Of(ITypeSymbol type, ISymbol? source)
    {
        if (!type.CanBeNull() || source is null)
            return Of(type);

        // A property's attribute stands on the property in source, and on its getter's result in metadata.
        var result = (source as IPropertySymbol)?.GetMethod ?? source as IMethodSymbol;
        var attributes = source
            .GetAttributes()
            .AddRange(result?.GetReturnTypeAttributes() ?? Enumerable.Empty<AttributeData>());
        return attributes.HasAttribute("MaybeNullAttribute") ? NullRequirement.Required
            : attributes.HasAttribute("System.Diagnostics.CodeAnalysis", "NotNullAttribute") ? NullRequirement.Excluded
            : Of(type);
    }

    /// <summary>The type with no annotation in it that excludes null: all that holds of one that was inferred or tested for.</summary>
    public static ITypeSymbol Unpromised(this Compilation compilation, ITypeSymbol type) =>
        compilation
            .WithArguments(type, [.. type.Arguments().Select(compilation.Unpromised)])
            .WithNullableAnnotation(
                type.NullableAnnotation == NullableAnnotation.Annotated
                    ? NullableAnnotation.Annotated
                    : NullableAnnotation.None
            );

    private static bool IsPointer(this ITypeSymbol type) =>
        type.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer;

    private static NullRequirement Of(ITypeSymbol type, int depth) =>
        !type.CanBeNull() ? NullRequirement.Absent
        : type.IsNullableValue() ? NullRequirement.Required
        : type.IsPointer() ? NullRequirement.Possible
        : type is ITypeParameterSymbol { NullableAnnotation: NullableAnnotation.NotAnnotated } parameter
            ? OfConstraints(parameter, depth)
        : OfAnnotation(type.NullableAnnotation);

    private static NullRequirement OfAnnotation(NullableAnnotation annotation) =>
        annotation == NullableAnnotation.Annotated ? NullRequirement.Required
        : annotation == NullableAnnotation.None ? NullRequirement.Possible
        : NullRequirement.Excluded;

    // A plain T may be given a nullable argument unless some constraint forbids it.
    private static NullRequirement OfConstraints(ITypeParameterSymbol parameter, int depth)
    {
        const int longestChain = 32;
        if (parameter.HasNotNullConstraint)
            return NullRequirement.Excluded;
        var states = parameter
            .ConstraintTypes.Where(_ => depth < longestChain)
            .Select(constraint => Of(constraint, depth + 1))
            .ToList();
        if (parameter.HasReferenceTypeConstraint)
            states.Add(OfAnnotation(parameter.ReferenceTypeConstraintNullableAnnotation));
        return states.Count == 0 ? NullRequirement.Required : Max(states.Min(), NullRequirement.Excluded);
    }
}
