using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>What System.Text.Json does with a subtype for which its base has no <c>[JsonDerivedType]</c>.</summary>
internal static class JsonDerivedTypes
{
    private const string Namespace = "System.Text.Json.Serialization";
    private const string AttributeName = "JsonDerivedType";

    // These are values of JsonUnknownDerivedTypeHandling. The third one falls back to the nearest listed ancestor.
    private const int FailSerialization = 0;
    private const int FallBackToBaseType = 1;

    /// <summary>Decides by the written name alone.</summary>
    public static bool MayBeJsonDerivedType(AttributeSyntax attribute) =>
        attribute.Name.GetLastToken().ValueText.StartsWith(AttributeName, StringComparison.Ordinal);

    /// <summary>
    /// Whether serializing an unlisted subtype throws, rather than writing only the members of a base.
    /// </summary>
    public static bool ThrowsForUnlisted(ITypeSymbol baseType) => HandlingOfUnlisted(baseType) == FailSerialization;

    /// <summary>
    /// Keeps the subtypes that the serializer rejects, or for which it finds no listed ancestor to fall back to.
    /// </summary>
    public static List<ISymbol> KeepUnserializable(List<ISymbol> subtypes, ITypeSymbol baseType)
    {
        var listed = new HashSet<ITypeSymbol>(FindListedTypes(baseType), RuntimeTypeComparer.ByDefinition);
        var handling = HandlingOfUnlisted(baseType);
        if (listed.Count == 0 || handling == FallBackToBaseType)
            return [];

        // A generic subtype is not asked for, because nothing says which type arguments to list it with.
        return subtypes.FindAll(subtype =>
            subtype is INamedTypeSymbol { IsGenericType: false } type && !IsSerializable(type)
        );

        bool IsSerializable(INamedTypeSymbol subtype) =>
            handling == FailSerialization ? listed.Contains(subtype) : subtype.IsOrDerivesFromAny(listed);
    }

    private static IEnumerable<ITypeSymbol> FindListedTypes(ITypeSymbol baseType) =>
        baseType
            .GetAttributes()
            .Where(attribute => attribute.AttributeClass.HasFullName(Namespace, AttributeName + nameof(Attribute)))
            .Select(attribute => attribute.ConstructorArguments.FirstOrDefault())
            .Where(argument => argument.Kind == TypedConstantKind.Type)
            .Select(argument => argument.Value)
            .OfType<ITypeSymbol>();

    private static int HandlingOfUnlisted(ITypeSymbol baseType) =>
        baseType
            .GetAttributes()
            .Where(attribute => attribute.AttributeClass.HasFullName(Namespace, "JsonPolymorphicAttribute"))
            .SelectMany(attribute => attribute.NamedArguments)
            .Where(argument => argument is { Key: "UnknownDerivedTypeHandling", Value.Kind: TypedConstantKind.Enum })
            .Select(argument => argument.Value.Value)
            .OfType<int>()
            .DefaultIfEmpty(FailSerialization)
            .First();
}
