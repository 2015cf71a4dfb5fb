using PatternAnalyzers.Binding;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// The types that patterns read, with the annotations of the switched type. A pattern is bound without them: in an
/// <c>Option&lt;string?&gt;</c>, what is written <c>Some&lt;string&gt;</c> may still hold null.
/// </summary>
internal static class MemberTypes
{
    /// <param name="access">A mention of a member.</param>
    /// <param name="declared">The declared types of the value that it is read from.</param>
    /// <param name="none">No equations.</param>
    public static ITypeSymbol Read(MemberAccess access, IReadOnlyList<ITypeSymbol> declared, Substitution none)
    {
        // A type with no arguments has no annotations to lose.
        if (
            access.Member is IPropertySymbol { ContainingType: { IsGenericType: false, IsAnonymousType: false } } plain
            && plain.ExtendedType() is null
        )
            return plain.Type;
        return ReadFrom(Owner(access, declared, none), access, none);
    }

    private static ITypeSymbol ReadFrom(ITypeSymbol owner, MemberAccess access, Substitution none)
    {
        if (access.Member is not { } member)
            return owner is IArrayTypeSymbol array
                ? array.ElementType
                : ((INamedTypeSymbol)owner).TupleElements[access.Position].Type;
        var declaration = member is IParameterSymbol ? member.ContainingSymbol : member;
        if (declaration.OriginalDefinition.ExtendedType() is { } extended)
            return OfExtension(TypeOf(declaration.OriginalDefinition, member), extended, owner, none)
                ?? TypeOf(declaration, member);
        var container = declaration.ContainingType;
        var annotated =
            !container.IsGenericType && !container.IsAnonymousType
                ? null
                : owner
                    .Bounds()
                    .SelectMany(bound => bound.SupertypesLike(container))
                    .Where(container.IsSameAs)
                    .SelectMany(type => type.GetMembers(declaration.Name))
                    .FirstOrDefault(candidate =>
                        container.IsAnonymousType
                        || SymbolEqualityComparer.Default.Equals(
                            candidate.OriginalDefinition,
                            declaration.OriginalDefinition
                        )
                    );
        var read = TypeOf(annotated ?? declaration, member);
        return container.IsAnonymousType ? none.Compilation.Unpromised(read) : read;
    }

    public static ITypeSymbol Owner(MemberAccess access, IReadOnlyList<ITypeSymbol> declared, Substitution none)
    {
        // No type test can tell a List<string> from a List<string?>, so what is written in one excludes no null.
        var written = access.Owner;
        return !written.HasArguments() && !written.IsAnonymousType
            ? written
            : declared
                .SelectMany(TypeRelations.Bounds)
                .SelectMany(type => Annotations(written, type, none))
                .FirstOrDefault(written.IsSameAs)
                ?? none.Compilation.Unpromised(written);
    }

    private static IEnumerable<ITypeSymbol> Annotations(ITypeSymbol written, ITypeSymbol declared, Substitution none)
    {
        foreach (var super in declared.SupertypesLike(written))
        {
            yield return super;

            // Under variance the arguments differ, but a null in one is a null in the other.
            if (written is INamedTypeSymbol variant && variant.IsVariant())
                yield return variant.WithArguments([
                    .. variant
                        .Arguments()
                        .Zip(super.Arguments(), (own, known) => own.WithNullableAnnotation(known.NullableAnnotation)),
                ]);
        }

        if (written is not INamedTypeSymbol named || declared is not INamedTypeSymbol)
            yield break;
        foreach (var candidate in Case.Of(named.OriginalDefinition, declared, none))
        {
            if (
                candidate
                    .Equations.Unify(candidate.Term, new(none.Compilation.Unpromised(written)))
                    ?.Resolve(candidate.Term) is
                { } resolved
            )
                yield return resolved;
        }
    }

    // The compiler infers an extension's type arguments without annotations, so they are inferred again.
    private static ITypeSymbol? OfExtension(
        ITypeSymbol read,
        ITypeSymbol extended,
        ITypeSymbol owner,
        Substitution none
    )
    {
        var scope = new object();
        var receivers =
            extended is ITypeParameterSymbol
                ? [owner]
                : owner.Bounds().SelectMany(bound => bound.SupertypesLike(extended));
        return
            receivers
                .Select(receiver => none.Unify(new(extended, scope), new(receiver))?.Resolve(new(read, scope)))
                .OfType<ITypeSymbol>()
                .ToList()
                is { Count: 1 } only
            ? only[0]
            : null;
    }

    private static ITypeSymbol TypeOf(ISymbol declaration, ISymbol member) =>
        declaration switch
        {
            IMethodSymbol method => method.Parameters[((IParameterSymbol)member).Ordinal].Type,
            IPropertySymbol property => property.Type,
            ISymbol => ((IFieldSymbol)declaration).Type,
        };
}
