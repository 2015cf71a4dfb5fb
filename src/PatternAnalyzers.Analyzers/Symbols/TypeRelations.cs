using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Answers how types relate at run time: which are the same, which derive from which, and which type tests a value
/// passes. <see cref="TypeStructure"/> explains the words "definition" and "arguments".
/// </summary>
internal static class TypeRelations
{
    /// <summary>Whether two types are the same at run time, as <see cref="RuntimeTypeComparer"/> defines it.</summary>
    public static bool IsSameAs(this ITypeSymbol type, ITypeSymbol? other) =>
        RuntimeTypeComparer.Exact.Equals(type, other);

    /// <summary>
    /// Whether two types differ at most in their arguments, as <c>List&lt;int&gt;</c> and <c>List&lt;T&gt;</c> do.
    /// </summary>
    public static bool HasSameDefinitionAs(this ITypeSymbol type, ITypeSymbol other) =>
        RuntimeTypeComparer.ByDefinition.Equals(type, other);

    /// <summary>
    /// Returns <c>T</c> for a <c>Nullable&lt;T&gt;</c>, since that is the type that patterns test. Any other type is
    /// returned as it is.
    /// </summary>
    public static ITypeSymbol UnwrapNullable(this ITypeSymbol type) =>
        type is INamedTypeSymbol named && type.IsNullableValueType() ? named.TypeArguments[0] : type;

    /// <summary>Returns a type and its base classes, nearest first.</summary>
    public static IEnumerable<ITypeSymbol> SelfAndBases(this ITypeSymbol type)
    {
        for (var current = type; current is not null; current = current.BaseType)
            yield return current;
    }

    /// <summary>Returns a type, its base classes and all its interfaces, in that order.</summary>
    public static IEnumerable<ITypeSymbol> SelfAndSupertypes(this ITypeSymbol type)
    {
        // When flow analysis annotates the elements of an array, it leaves the array's interfaces as they were. They
        // are rebuilt here, so that a "string?[]" is an "IEnumerable<string?>".
        var interfaces = type is IArrayTypeSymbol array
            ? type.AllInterfaces.Select(@interface =>
                @interface.Arity == 1 ? @interface.WithArguments([array.ElementType]) : @interface
            )
            : type.AllInterfaces;
        return type.SelfAndBases().Concat(interfaces);
    }

    /// <summary>
    /// Returns those of a type and its supertypes that have the same definition as <paramref name="other"/>. For
    /// <c>List&lt;int&gt;</c> and <c>IEnumerable&lt;string&gt;</c>, that is <c>IEnumerable&lt;int&gt;</c>. There can be
    /// several, since a type can implement one interface with different arguments.
    /// </summary>
    public static IEnumerable<ITypeSymbol> SupertypesWithDefinitionOf(this ITypeSymbol type, ITypeSymbol other)
    {
        var candidates = other.TypeKind == TypeKind.Interface ? type.SelfAndSupertypes() : type.SelfAndBases();
        return candidates.Where(supertype => supertype.HasSameDefinitionAs(other));
    }

    /// <summary>
    /// Whether a type derives from or implements another, at any depth and whatever the type arguments. The type
    /// itself does not count.
    /// </summary>
    public static bool DerivesFrom(this ITypeSymbol type, ITypeSymbol other)
    {
        if (other.TypeKind == TypeKind.Interface)
            return type.AllInterfaces.Any(other.HasSameDefinitionAs);
        for (var baseType = type.BaseType; baseType is not null; baseType = baseType.BaseType)
        {
            if (baseType.HasSameDefinitionAs(other))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Whether a set contains a type, one of its base classes or one of its interfaces. The set should use
    /// <see cref="RuntimeTypeComparer.ByDefinition"/>, so that type arguments are ignored.
    /// </summary>
    public static bool IsOrDerivesFromAny(this ITypeSymbol type, HashSet<ITypeSymbol> definitions)
    {
        for (var current = type; current is not null; current = current.BaseType)
        {
            if (definitions.Contains(current))
                return true;
        }

        foreach (var @interface in type.AllInterfaces)
        {
            if (definitions.Contains(@interface))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Returns the types that a type parameter is constrained to, following other type parameters: <c>Shape</c> for
    /// <c>T</c> under <c>where T : U where U : Shape</c>. Any other type is its own only bound.
    /// </summary>
    public static IReadOnlyList<ITypeSymbol> Bounds(this ITypeSymbol type)
    {
        if (type is not ITypeParameterSymbol)
            return [type];
        var bounds = new List<ITypeSymbol> { type };
        for (var i = 0; i < bounds.Count; i++)
        {
            if (bounds[i] is ITypeParameterSymbol parameter)
                bounds.AddRange([
                    .. parameter.ConstraintTypes.Where(constraint => !bounds.Exists(constraint.IsSameAs)),
                ]);
        }

        return bounds.FindAll(bound => bound is not ITypeParameterSymbol);
    }

    /// <summary>
    /// Whether a type is generic, an array or a pointer, or is a type parameter that is constrained to such a type.
    /// </summary>
    public static bool HasBoundWithArguments(this ITypeSymbol type) =>
        type is ITypeParameterSymbol ? type.Bounds().Any(HasBoundWithArguments) : type.HasArguments();

    /// <summary>
    /// Whether a type is an array, or an interface or delegate with an <c>in</c> or <c>out</c> type parameter. A value
    /// of such a type may have other arguments at run time: an <c>object[]</c> may be a <c>string[]</c>.
    /// </summary>
    public static bool IsCovariantOrContravariant(this ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol)
            return true;
        var definition = type.OriginalDefinition;
        return definition is INamedTypeSymbol { TypeKind: TypeKind.Interface or TypeKind.Delegate, IsGenericType: true }
            && definition
                .Arguments()
                .Any(parameter => parameter is ITypeParameterSymbol { Variance: not VarianceKind.None });
    }

    /// <summary>
    /// Whether every value of a type has exactly that type at run time. That holds for value types and sealed classes,
    /// but not for arrays, nor for covariant or contravariant delegates.
    /// </summary>
    public static bool IsExactRuntimeType(this ITypeSymbol type) =>
        type is INamedTypeSymbol && (type.IsSealed || type.IsValueType) && !type.IsCovariantOrContravariant();

    /// <summary>Whether every non-null value of <paramref name="type"/> passes <c>is testedType</c>.</summary>
    public static bool AlwaysPassesTypeTest(this Compilation compilation, ITypeSymbol type, ITypeSymbol testedType)
    {
        if (type.IsSameAs(testedType))
            return true;
        var conversion = compilation.ClassifyConversion(type, testedType);
        return conversion.IsImplicit && (conversion.IsReference || conversion.IsBoxing);
    }

    /// <summary>
    /// Whether one value may have both types, ignoring type arguments. It may if one type is or derives from the other,
    /// or if one is an interface that a subtype of the other could implement.
    /// </summary>
    public static bool MayOverlap(this ITypeSymbol type, ITypeSymbol other) =>
        type.SupertypesWithDefinitionOf(other).Any()
        || other.SupertypesWithDefinitionOf(type).Any()
        || (type.TypeKind == TypeKind.Interface && !other.IsExactRuntimeType())
        || (other.TypeKind == TypeKind.Interface && !type.IsExactRuntimeType());
}
