namespace PatternAnalyzers.Symbols;

/// <summary>
/// Takes types apart and puts them together. A type is treated as a <em>definition</em> applied to <em>arguments</em>:
/// <c>List&lt;int&gt;</c> is <c>List&lt;T&gt;</c> applied to <c>int</c>, and <c>int[]</c> is "array of rank 1" applied
/// to <c>int</c>.
/// </summary>
internal static class TypeStructure
{
    /// <summary>Whether a type is a <c>Nullable&lt;T&gt;</c>, such as <c>int?</c>.</summary>
    public static bool IsNullableValueType(this ITypeSymbol type) =>
        type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    /// <summary>
    /// Returns a type's type arguments, those of its containing types first: <c>A</c> and <c>B</c> for
    /// <c>Outer&lt;A&gt;.Inner&lt;B&gt;</c>. An array or a pointer has one argument, its element type.
    /// </summary>
    public static IReadOnlyList<ITypeSymbol> Arguments(this ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => [array.ElementType],
            IPointerTypeSymbol pointer => [pointer.PointedAtType],
            INamedTypeSymbol { IsGenericType: true, ContainingType: { IsGenericType: true } outer } named =>
            [
                .. outer.Arguments(),
                .. named.TypeArguments,
            ],
            INamedTypeSymbol { IsGenericType: true } named => (IReadOnlyList<ITypeSymbol>)named.TypeArguments,
            ITypeSymbol => [],
        };

    /// <summary>Whether <see cref="Arguments"/> would return any. This does not allocate the list.</summary>
    public static bool HasArguments(this ITypeSymbol type) =>
        type is INamedTypeSymbol { IsGenericType: true } or IArrayTypeSymbol or IPointerTypeSymbol;

    /// <summary>
    /// Whether a type may have parts that <see cref="Arguments"/> does not list, as anonymous types and function
    /// pointers do. Comparing the arguments of two such types proves nothing.
    /// </summary>
    public static bool HasUnknownForm(this ITypeSymbol type) =>
        type.IsAnonymousType
        || type.TypeKind
            is not (
                TypeKind.Class
                or TypeKind.Struct
                or TypeKind.Interface
                or TypeKind.Enum
                or TypeKind.Delegate
                or TypeKind.Array
                or TypeKind.Pointer
                or TypeKind.Dynamic
                or TypeKind.TypeParameter
            );

    /// <summary>Returns a type with its <see cref="Arguments"/> replaced. It may be an array or a pointer.</summary>
    public static ITypeSymbol WithArguments(
        this Compilation compilation,
        ITypeSymbol type,
        IReadOnlyList<ITypeSymbol> arguments
    )
    {
        if (arguments.Count == 0)
            return type;
        if (type is IArrayTypeSymbol array)
            return compilation.CreateArrayTypeSymbol(arguments[0], array.Rank, arguments[0].NullableAnnotation);
        if (type is IPointerTypeSymbol)
            return compilation.CreatePointerTypeSymbol(arguments[0]);
        return ((INamedTypeSymbol)type).WithArguments(arguments);
    }

    /// <summary>Returns a named type with its type arguments replaced, those of its containing types first.</summary>
    public static INamedTypeSymbol WithArguments(this INamedTypeSymbol type, IReadOnlyList<ITypeSymbol> arguments)
    {
        var outerCount = arguments.Count - type.Arity;
        var definition = type.OriginalDefinition;

        // Roslyn constructs one level at a time, so a nested type is looked up again in its constructed outer type.
        var unconstructed =
            outerCount == 0
                ? definition
                : definition
                    .ContainingType.WithArguments([.. arguments.Take(outerCount)])
                    .GetTypeMembers(type.Name, type.Arity)
                    .First(nested => nested.HasSameDefinitionAs(definition));
        return type.Arity == 0 ? unconstructed : unconstructed.Construct(arguments.Skip(outerCount).ToArray());
    }

    /// <summary>Whether a type is a type parameter or has one in it, at any depth.</summary>
    public static bool MentionsTypeParameter(this ITypeSymbol type) =>
        type.TypeKind == TypeKind.TypeParameter
        || (type.HasArguments() && type.Arguments().Any(MentionsTypeParameter))
        || (type.HasUnknownForm() && PartsOfUnknownForm(type).Any(MentionsTypeParameter));

    /// <summary>Whether a type, or any of its arguments at any depth, failed to bind.</summary>
    public static bool MentionsError(this ITypeSymbol type)
    {
        if (type.TypeKind == TypeKind.Error)
            return true;
        if (type is INamedTypeSymbol { IsGenericType: true } named)
        {
            return named.TypeArguments.Any(MentionsError)
                || (named.ContainingType is { IsGenericType: true } outer && outer.MentionsError());
        }

        return type.HasArguments() && type.Arguments()[0].MentionsError();
    }

    /// <summary>Returns a type and each type that it is nested in, innermost first.</summary>
    public static IEnumerable<ITypeSymbol> SelfAndContainingTypes(this ITypeSymbol type)
    {
        for (var current = type; current is not null; current = current.ContainingType)
            yield return current;
    }

    /// <summary>Returns the types in a function pointer's signature, or of an anonymous type's properties.</summary>
    private static IEnumerable<ITypeSymbol> PartsOfUnknownForm(ITypeSymbol type)
    {
        if (type is IFunctionPointerTypeSymbol { Signature: var signature })
            return signature.Parameters.Select(parameter => parameter.Type).Append(signature.ReturnType);
        if (type.IsAnonymousType)
            return type.GetMembers().OfType<IPropertySymbol>().Select(property => property.Type);
        return [];
    }
}
