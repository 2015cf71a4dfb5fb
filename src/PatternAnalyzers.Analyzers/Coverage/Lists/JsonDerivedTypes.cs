using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>What System.Text.Json does with a subtype that has no <c>[JsonDerivedType]</c> on its base.</summary>
internal static class JsonDerivedTypes
{
    private const string Namespace = "System.Text.Json.Serialization";
    private const string Name = "JsonDerivedType";

    // These are the values of JsonUnknownDerivedTypeHandling.
    private const int FailSerialization = 0;
    private const int FallBackToBaseType = 1;

    public static bool MayBe(AttributeSyntax attribute) =>
        attribute.Name.GetLastToken().ValueText.StartsWith(Name, StringComparison.Ordinal);

    /// <summary>Those of all the parts of a type.</summary>
    public static IEnumerable<AttributeData> On(ITypeSymbol baseType) =>
        baseType.GetAttributes().Where(attribute => attribute.AttributeClass.Is(Namespace, Name + nameof(Attribute)));

    public static bool ThrowsForUnlisted(ITypeSymbol baseType) => HandlingOf(baseType) == FailSerialization;

    /// <summary>Those of some subtypes that the serializer rejects, or for which it finds no listed ancestor to fall back to.</summary>
    public static IEnumerable<ISymbol> Unlisted(IEnumerable<ISymbol> subtypes, ITypeSymbol baseType)
    {
        var listed = new HashSet<ITypeSymbol>(
            On(baseType)
                .Select(attribute => attribute.ConstructorArguments.FirstOrDefault())
                .Where(argument => argument.Kind == TypedConstantKind.Type)
                .Select(argument => argument.Value)
                .OfType<ITypeSymbol>(),
            RuntimeTypeComparer.Head
        );
        var handling = HandlingOf(baseType);
        if (listed.Count == 0 || handling == FallBackToBaseType)
            return [];
        return subtypes
            .OfType<INamedTypeSymbol>()
            .Where(subtype =>
                !subtype.IsGenericType
                && !(handling == FailSerialization ? listed.Contains(subtype) : subtype.IsAtOrBelowAny(listed))
            );
    }

    private static int HandlingOf(ITypeSymbol baseType) =>
        baseType
            .GetAttributes()
            .Where(attribute => attribute.AttributeClass.Is(Namespace, "JsonPolymorphicAttribute"))
            .SelectMany(attribute => attribute.NamedArguments)
            .Where(argument => argument is { Key: "UnknownDerivedTypeHandling", Value.Kind: TypedConstantKind.Enum })
            .Select(argument => argument.Value.Value)
            .OfType<int>()
            .FirstOrDefault();
}
