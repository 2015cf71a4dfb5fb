namespace PatternAnalyzers.Symbols;

/// <summary>A type whose type parameters are the variables that a <see cref="Substitution"/> solves for.</summary>
/// <param name="Type">The type, which may mention type parameters.</param>
/// <param name="Scope">
/// An object whose identity separates two uses of one generic declaration: in a switch over two lists, the <c>M</c> of
/// the first list's <c>Cons&lt;M&gt;</c> is not the <c>M</c> of the second's. Null means that the type parameters are
/// those of the method and types around the switch.
/// </param>
internal readonly record struct TypeTerm(ITypeSymbol Type, object? Scope = null)
{
    /// <summary>Whether the term is a bare type parameter.</summary>
    public bool IsVariable => Type.TypeKind == TypeKind.TypeParameter;

    /// <summary>The type's <see cref="TypeStructure.Arguments"/>, as terms in the same scope.</summary>
    public IEnumerable<TypeTerm> Arguments => InScope(Type.Arguments(), Scope);

    /// <summary>Whether both terms are the same type parameter in the same scope.</summary>
    public bool IsSameVariable(TypeTerm other) => IsVariable && Scope == other.Scope && Type.IsSameAs(other.Type);

    private static IEnumerable<TypeTerm> InScope(IReadOnlyList<ITypeSymbol> types, object? scope) =>
        types.Select(type => new TypeTerm(type, scope));
}
