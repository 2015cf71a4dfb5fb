namespace PatternAnalyzers.Symbols;

/// <summary>The members that the compiler takes for a list's length, and no others of the same name.</summary>
internal static class ListLengthMembers
{
    /// <summary><c>Length</c>, or <c>Count</c> where there is no <c>Length</c>, in a type that can also be indexed.</summary>
    public static bool IsLengthOf(this ISymbol? member, ITypeSymbol owner) =>
        member is IPropertySymbol { Name: "Length" or "Count", Type.SpecialType: SpecialType.System_Int32 }
        && member.ExtendedType() is null
        && (member.Name == "Length" || !Members(owner, "Length").Any())
        && (owner is IArrayTypeSymbol || Members(owner, WellKnownMemberNames.Indexer).Any(IsListIndexer));

    /// <summary>The type that a list pattern's indexer, or with none its array, gives.</summary>
    public static ITypeSymbol? ElementType(ITypeSymbol owner, ISymbol? indexer) =>
        (owner as IArrayTypeSymbol)?.ElementType ?? (indexer as IPropertySymbol)?.Type;

    // A class does not show the members of its interfaces.
    private static IEnumerable<ISymbol> Members(ITypeSymbol owner, string name) =>
        owner
            .Bounds()
            .SelectMany(bound => bound.TypeKind == TypeKind.Interface ? bound.Supertypes() : bound.SelfAndBases())
            .SelectMany(type => type.GetMembers(name));

    private static bool IsListIndexer(ISymbol member) =>
        member
            is IPropertySymbol
        {
            Parameters: { Length: 1 } parameters,
            GetMethod.DeclaredAccessibility: Accessibility.Public
        }
        && (
            parameters[0].Type.SpecialType == SpecialType.System_Int32 || parameters[0].Type.Is(nameof(System), "Index")
        );
}
