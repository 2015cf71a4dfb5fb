using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Symbols;

/// <summary>The structure of types, and how one relates to another at run time.</summary>
internal static class TypeRelations
{
    public static bool IsSameAs(this ITypeSymbol type, ITypeSymbol? other) =>
        RuntimeTypeComparer.Exact.Equals(type, other);

    public static bool HasHeadOf(this ITypeSymbol type, ITypeSymbol other) =>
        RuntimeTypeComparer.Head.Equals(type, other);

    public static bool IsNullableValue(this ITypeSymbol type) =>
        type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    /// <summary>The type that patterns see: <c>int</c> for <c>int?</c>.</summary>
    public static ITypeSymbol Unwrapped(this ITypeSymbol type) =>
        type is INamedTypeSymbol named && type.IsNullableValue() ? named.TypeArguments[0] : type;

    /// <summary>The type arguments, those of containing types first; or what an array holds or a pointer points at.</summary>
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

    public static bool HasArguments(this ITypeSymbol type) =>
        type is INamedTypeSymbol { IsGenericType: true } or IArrayTypeSymbol or IPointerTypeSymbol;

    /// <summary>Whether a type has parts that <see cref="Arguments"/> does not list, so that nothing can be told by comparing those.</summary>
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

    /// <summary>The same head with other <see cref="Arguments"/>.</summary>
    public static ITypeSymbol WithArguments(
        this Compilation compilation,
        ITypeSymbol type,
        IReadOnlyList<ITypeSymbol> arguments
    ) =>
        arguments.Count == 0 ? type
        : type is IArrayTypeSymbol array
            ? compilation.CreateArrayTypeSymbol(arguments[0], array.Rank, arguments[0].NullableAnnotation)
        : type is IPointerTypeSymbol ? compilation.CreatePointerTypeSymbol(arguments[0])
        : ((INamedTypeSymbol)type).WithArguments(arguments);

    public static INamedTypeSymbol WithArguments(this INamedTypeSymbol type, IReadOnlyList<ITypeSymbol> arguments)
    {
        var outerCount = arguments.Count - type.Arity;
        var definition = type.OriginalDefinition;
        var generic =
            outerCount == 0
                ? definition
                : definition
                    .ContainingType.WithArguments([.. arguments.Take(outerCount)])
                    .GetTypeMembers(type.Name, type.Arity)
                    .First(nested => nested.HasHeadOf(definition));
        return type.Arity == 0 ? generic : generic.Construct(arguments.Skip(outerCount).ToArray());
    }

    public static bool MentionsTypeParameter(this ITypeSymbol type) =>
        type.TypeKind == TypeKind.TypeParameter
        || (type.HasArguments() && type.Arguments().Any(MentionsTypeParameter))
        || (type.HasUnknownForm() && UnlistedParts(type).Any(MentionsTypeParameter));

    public static bool MentionsError(this ITypeSymbol type) =>
        type.TypeKind == TypeKind.Error
        || (
            type is INamedTypeSymbol { IsGenericType: true } named
                ? named.TypeArguments.Any(MentionsError)
                    || named.ContainingType is { IsGenericType: true } outer && outer.MentionsError()
                : type.HasArguments() && type.Arguments()[0].MentionsError()
        );

    public static IEnumerable<ITypeSymbol> SelfAndBases(this ITypeSymbol type)
    {
        for (var current = type; current is not null; current = current.BaseType)
            yield return current;
    }

    /// <summary>The type, and each that it is nested in.</summary>
    public static IEnumerable<ITypeSymbol> Containers(this ITypeSymbol type)
    {
        for (var current = type; current is not null; current = current.ContainingType)
            yield return current;
    }

    // When flow analysis annotates the elements of an array, it leaves the array's interfaces as they were.
    public static IEnumerable<ITypeSymbol> Supertypes(this ITypeSymbol type) =>
        type.SelfAndBases()
            .Concat(
                type is IArrayTypeSymbol array
                    ? type.AllInterfaces.Select(contract =>
                        contract.Arity == 1 ? contract.WithArguments([array.ElementType]) : contract
                    )
                    : type.AllInterfaces
            );

    /// <summary>The instantiations of one head that a type is, derives from or implements.</summary>
    public static IEnumerable<ITypeSymbol> SupertypesLike(this ITypeSymbol type, ITypeSymbol head) =>
        (head.TypeKind == TypeKind.Interface ? type.Supertypes() : type.SelfAndBases()).Where(super =>
            super.HasHeadOf(head)
        );

    /// <summary>Whether a type derives from or implements another head.</summary>
    public static bool IsBelow(this ITypeSymbol type, ITypeSymbol head)
    {
        if (head.TypeKind == TypeKind.Interface)
            return type.AllInterfaces.Any(head.HasHeadOf);
        var super = type.BaseType;
        while (super is not null && !super.HasHeadOf(head))
            super = super.BaseType;
        return super is not null;
    }

    /// <summary>Whether a set, which compares heads, has a type or one that it derives from or implements.</summary>
    public static bool IsAtOrBelowAny(this ITypeSymbol type, HashSet<ITypeSymbol> heads)
    {
        for (var super = type; super is not null; super = super.BaseType)
        {
            if (heads.Contains(super))
                return true;
        }

        foreach (var contract in type.AllInterfaces)
        {
            if (heads.Contains(contract))
                return true;
        }

        return false;
    }

    /// <summary>A type parameter's constraints, through other type parameters; any other type is its own.</summary>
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

    public static bool HasBoundWithArguments(this ITypeSymbol type) =>
        type is ITypeParameterSymbol ? type.Bounds().Any(HasBoundWithArguments) : type.HasArguments();

    /// <summary>Whether other instantiations of this head convert to it.</summary>
    public static bool IsVariant(this ITypeSymbol type) =>
        type is IArrayTypeSymbol
        || (
            type.OriginalDefinition is INamedTypeSymbol { TypeKind: TypeKind.Interface or TypeKind.Delegate } definition
            && definition.IsGenericType
            && definition
                .Arguments()
                .Any(parameter => parameter is ITypeParameterSymbol { Variance: not VarianceKind.None })
        );

    /// <summary>Whether a value of this type has no other run-time type.</summary>
    public static bool IsExact(this ITypeSymbol type) =>
        type is INamedTypeSymbol && (type.IsSealed || type.IsValueType) && !type.IsVariant();

    /// <summary>Whether every non-null value of a type passes a test for another.</summary>
    public static bool IsAlways(this Compilation compilation, ITypeSymbol type, ITypeSymbol test) =>
        type.IsSameAs(test)
        || compilation.ClassifyConversion(type, test)
            is { IsImplicit: true }
                and ({ IsReference: true } or { IsBoxing: true });

    /// <summary>False only if the heads alone show that no value has both types.</summary>
    public static bool MayOverlap(this ITypeSymbol type, ITypeSymbol other) =>
        type.SupertypesLike(other).Any()
        || other.SupertypesLike(type).Any()
        || (type.TypeKind == TypeKind.Interface && !other.IsExact())
        || (other.TypeKind == TypeKind.Interface && !type.IsExact());

    /// <summary>Asks the compiler only about types that are not plainly public, since that needs a binder.</summary>
    public static bool CanAccess(this SemanticModel model, int position, ITypeSymbol type)
    {
        var outermost = type;
        while (outermost is { DeclaredAccessibility: Accessibility.Public, ContainingType: { } outer })
            outermost = outer;
        return (outermost.DeclaredAccessibility == Accessibility.Public && type.Arguments().Count == 0)
            || model.IsAccessible(position, type);
    }

    private static IEnumerable<ITypeSymbol> UnlistedParts(ITypeSymbol type) =>
        type is IFunctionPointerTypeSymbol { Signature: var signature }
            ? signature.Parameters.Select(parameter => parameter.Type).Append(signature.ReturnType)
        : type.IsAnonymousType ? type.GetMembers().OfType<IPropertySymbol>().Select(property => property.Type)
        : [];
}
