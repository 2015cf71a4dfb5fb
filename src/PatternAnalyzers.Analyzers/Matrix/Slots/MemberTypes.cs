using PatternAnalyzers.Binding;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// Finds the types of the members that patterns read, with the nullable annotations of the switched type. The compiler
/// binds a pattern without those: in an <c>Option&lt;string?&gt;</c>, what is written <c>Some&lt;string&gt;</c> may
/// still contain null.
/// </summary>
internal static class MemberTypes
{
    /// <summary>
    /// Returns the annotated type of what an access reads, given the declared types of the value that it is read from.
    /// </summary>
    public static ITypeSymbol FindMemberType(
        MemberAccess access,
        IReadOnlyList<ITypeSymbol> declaredTypes,
        Substitution noEquations
    )
    {
        // A property of a type without type arguments has no annotations to lose, unless it is an extension.
        if (
            access.Member
                is IPropertySymbol { ContainingType: { IsGenericType: false, IsAnonymousType: false } } property
            && property.ExtendedType() is null
        )
            return property.Type;
        return FindMemberTypeInOwner(FindOwnerType(access, declaredTypes, noEquations), access, noEquations);
    }

    /// <summary>
    /// Returns the type that an access reads from, annotated as the value's declared types imply. That is
    /// <c>Some&lt;string?&gt;</c> for the pattern <c>Some&lt;string&gt;</c> on an <c>Option&lt;string?&gt;</c>.
    /// </summary>
    public static ITypeSymbol FindOwnerType(
        MemberAccess access,
        IReadOnlyList<ITypeSymbol> declaredTypes,
        Substitution noEquations
    )
    {
        var writtenType = access.Owner;
        if (!writtenType.HasArguments() && !writtenType.IsAnonymousType)
            return writtenType;
        var annotatedType = declaredTypes
            .SelectMany(TypeRelations.Bounds)
            .SelectMany(declaredType => FindAnnotatedCandidates(writtenType, declaredType, noEquations))
            .FirstOrDefault(writtenType.IsSameAs);

        // No type test can tell a List<string> from a List<string?>, so the type as written excludes no null.
        return annotatedType ?? noEquations.Compilation.WithoutNotNullAnnotations(writtenType);
    }

    /// <summary>Returns the type of what an access reads, given the annotated type that it reads from.</summary>
    private static ITypeSymbol FindMemberTypeInOwner(ITypeSymbol owner, MemberAccess access, Substitution noEquations)
    {
        if (access.Member is not { } member)
        {
            return owner is IArrayTypeSymbol array
                ? array.ElementType
                : ((INamedTypeSymbol)owner).TupleElements[access.Position].Type;
        }

        // A parameter stands for a position, and is declared by its Deconstruct method.
        var declaration = member is IParameterSymbol ? member.ContainingSymbol : member;
        if (declaration.OriginalDefinition.ExtendedType() is { } extendedType)
        {
            var genericType = TypeOfMember(declaration.OriginalDefinition, member);
            return InferExtensionMemberType(genericType, extendedType, owner, noEquations)
                ?? TypeOfMember(declaration, member);
        }

        var type = TypeOfMember(FindAnnotatedDeclaration(declaration, owner) ?? declaration, member);
        return declaration.ContainingType.IsAnonymousType
            ? noEquations.Compilation.WithoutNotNullAnnotations(type)
            : type;
    }

    /// <summary>
    /// Looks a member of a generic or anonymous type up again in the annotated owner. Returns null for a member of any
    /// other type, or if it is not found.
    /// </summary>
    private static ISymbol? FindAnnotatedDeclaration(ISymbol declaration, ITypeSymbol owner)
    {
        var container = declaration.ContainingType;
        if (!container.IsGenericType && !container.IsAnonymousType)
            return null;
        return owner
            .Bounds()
            .SelectMany(bound => bound.SupertypesWithDefinitionOf(container))
            .Where(container.IsSameAs)
            .SelectMany(type => type.GetMembers(declaration.Name))
            .FirstOrDefault(candidate =>
                container.IsAnonymousType
                || SymbolEqualityComparer.Default.Equals(candidate.OriginalDefinition, declaration.OriginalDefinition)
            );
    }

    /// <summary>
    /// Returns instantiations of a pattern's generic type that carry the annotations of a declared type. The caller
    /// picks one that is the written type at run time.
    /// </summary>
    private static IEnumerable<ITypeSymbol> FindAnnotatedCandidates(
        ITypeSymbol writtenType,
        ITypeSymbol declaredType,
        Substitution noEquations
    )
    {
        // The pattern may name the declared type, or a supertype of it.
        foreach (var supertype in declaredType.SupertypesWithDefinitionOf(writtenType))
        {
            yield return supertype;

            // Covariant or contravariant type arguments may differ, but a null in one is a null in the other.
            if (writtenType is INamedTypeSymbol convertible && convertible.IsCovariantOrContravariant())
                yield return CopyArgumentAnnotations(supertype, convertible);
        }

        // Or it may name a subtype, whose type arguments then follow from those of the declared type.
        if (writtenType is not INamedTypeSymbol named || declaredType is not INamedTypeSymbol)
            yield break;
        foreach (var subtype in Case.FindInstantiations(named.OriginalDefinition, declaredType, noEquations))
        {
            var equations = subtype.Equations.Unify(
                subtype.Term,
                new(noEquations.Compilation.WithoutNotNullAnnotations(writtenType))
            );
            if (equations?.Resolve(subtype.Term) is { } resolved)
                yield return resolved;
        }
    }

    /// <summary>Returns the target with each type argument annotated as the source's is.</summary>
    private static INamedTypeSymbol CopyArgumentAnnotations(ITypeSymbol source, INamedTypeSymbol target)
    {
        var arguments = target
            .Arguments()
            .Zip(source.Arguments(), (argument, model) => argument.WithNullableAnnotation(model.NullableAnnotation));
        return target.WithArguments([.. arguments]);
    }

    /// <summary>
    /// Infers an extension member's type arguments again from the annotated owner, because the compiler infers them
    /// without annotations. Returns the member's type, or null unless there is exactly one way to infer it.
    /// </summary>
    private static ITypeSymbol? InferExtensionMemberType(
        ITypeSymbol genericMemberType,
        ITypeSymbol extendedType,
        ITypeSymbol owner,
        Substitution noEquations
    )
    {
        var scope = new object();
        var receivers =
            extendedType is ITypeParameterSymbol
                ? [owner]
                : owner.Bounds().SelectMany(bound => bound.SupertypesWithDefinitionOf(extendedType));
        var inferredTypes = receivers
            .Select(receiver =>
                noEquations.Unify(new(extendedType, scope), new(receiver))?.Resolve(new(genericMemberType, scope))
            )
            .OfType<ITypeSymbol>()
            .ToList();
        return inferredTypes.Count == 1 ? inferredTypes[0] : null;
    }

    /// <summary>
    /// Returns the type of a property or field. For a <c>Deconstruct</c> method, it returns that of the parameter at
    /// the same position as <paramref name="member"/>.
    /// </summary>
    private static ITypeSymbol TypeOfMember(ISymbol declaration, ISymbol member) =>
        declaration switch
        {
            IMethodSymbol method => method.Parameters[((IParameterSymbol)member).Ordinal].Type,
            IPropertySymbol property => property.Type,
            ISymbol => ((IFieldSymbol)declaration).Type,
        };
}
