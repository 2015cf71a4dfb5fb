namespace PatternAnalyzers.Symbols;

/// <summary>
/// Recognises <em>type-argument unions</em>: library types such as <c>OneOf&lt;int, string&gt;</c>, which have a
/// property that always holds a value of one of the type arguments. In <c>oneOf.Value switch { ... }</c>, the cases are
/// therefore <c>int</c> and <c>string</c>, although the property's type is <c>object</c>.
/// </summary>
internal static class TypeArgumentUnions
{
    /// <summary>Whether a member is the property that holds the value of a type-argument union.</summary>
    public static bool IsTypeArgumentUnionValue(this ISymbol? member) =>
        member is IPropertySymbol { ContainingType.IsGenericType: true } property
        && Library.Any(property, static (library, property) => library.IsTypeArgumentUnionValue(property));

    /// <summary>
    /// Returns the type-argument union whose value a member holds, or null for any other member. Where possible the
    /// union is taken from the receiver's type, so that its arguments have the receiver's nullable annotations.
    /// </summary>
    public static ITypeSymbol? FindUnionType(ISymbol? member, ITypeSymbol? receiverType)
    {
        if (member is null || !member.IsTypeArgumentUnionValue())
            return null;
        var annotatedUnion = receiverType
            ?.UnwrapNullable()
            .Bounds()
            .SelectMany(bound => bound.SelfAndBases())
            .FirstOrDefault(member.ContainingType.IsSameAs);
        return annotatedUnion ?? member.ContainingType;
    }
}
