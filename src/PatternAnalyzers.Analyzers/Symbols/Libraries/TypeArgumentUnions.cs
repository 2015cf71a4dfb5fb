namespace PatternAnalyzers.Symbols;

/// <summary>Types such as <c>OneOf&lt;int, string&gt;</c>, with a property that is closed over their type arguments.</summary>
internal static class TypeArgumentUnions
{
    public static bool HoldsATypeArgument(this ISymbol? member) =>
        member is IPropertySymbol { ContainingType.IsGenericType: true } property
        && Library.Any(property, static (library, property) => library.HoldsATypeArgument(property));

    /// <summary>The type that declares such a property, with the annotations of the receiver's; null for any other member.</summary>
    public static ITypeSymbol? HolderOf(ISymbol? member, ITypeSymbol? receiver) =>
        member is not null && member.HoldsATypeArgument()
            ? receiver
                ?.Unwrapped()
                .Bounds()
                .SelectMany(bound => bound.SelfAndBases())
                .FirstOrDefault(member.ContainingType.IsSameAs)
                ?? member.ContainingType
            : null;
}
