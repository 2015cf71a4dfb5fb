namespace PatternAnalyzers.Symbols;

/// <summary>
/// Recognises the property that the compiler takes for a list's length. That property is tied to list patterns, so that
/// <c>{ Count: 0 }</c> and <c>[]</c> are the same test. Any other property of the same name is an ordinary member.
/// </summary>
internal static class ListLengthMembers
{
    /// <summary>
    /// Whether a member is the length of a list type: its <c>int Length</c>, or its <c>int Count</c> if it has no
    /// <c>Length</c>. The type must be an array or have an indexer, and an extension property never counts.
    /// </summary>
    public static bool IsLengthOf(this ISymbol? member, ITypeSymbol owner)
    {
        if (member is not IPropertySymbol { Name: "Length" or "Count", Type.SpecialType: SpecialType.System_Int32 })
            return false;
        if (member.ExtendedType() is not null)
            return false;
        if (member.Name == "Count" && FindMembers(owner, "Length").Any())
            return false;
        return owner is IArrayTypeSymbol || FindMembers(owner, WellKnownMemberNames.Indexer).Any(IsListIndexer);
    }

    /// <summary>
    /// Returns the type of the elements that a list pattern reads: an array's element type, or else the type of the
    /// pattern's indexer. Returns null if there is neither.
    /// </summary>
    public static ITypeSymbol? ElementType(ITypeSymbol owner, ISymbol? indexer) =>
        (owner as IArrayTypeSymbol)?.ElementType ?? (indexer as IPropertySymbol)?.Type;

    /// <summary>
    /// Finds a type's declared and inherited members of one name. As in C# name lookup, an interface inherits the
    /// members of its base interfaces, but a class does not inherit those of the interfaces that it implements.
    /// </summary>
    private static IEnumerable<ISymbol> FindMembers(ITypeSymbol owner, string name) =>
        owner
            .Bounds()
            .SelectMany(bound =>
                bound.TypeKind == TypeKind.Interface ? bound.SelfAndSupertypes() : bound.SelfAndBases()
            )
            .SelectMany(type => type.GetMembers(name));

    /// <summary>Whether an indexer has a public getter that takes one <c>int</c> or <c>Index</c>.</summary>
    private static bool IsListIndexer(ISymbol member)
    {
        if (member is not IPropertySymbol { Parameters.Length: 1 } indexer)
            return false;
        var indexType = indexer.Parameters[0].Type;
        return indexer.GetMethod?.DeclaredAccessibility == Accessibility.Public
            && (indexType.SpecialType == SpecialType.System_Int32 || indexType.HasFullName(nameof(System), "Index"));
    }
}
