[assembly: PatternAnalyzers.Symbols.FSharp]

namespace PatternAnalyzers.Symbols;

/// <summary>Recognises F# discriminated unions, such as <c>type Shape = Circle of float | Point</c>.</summary>
/// <remarks>
/// For each case, the F# compiler emits a constant (<c>Shape.Tags.Circle</c>) and a test property (<c>IsCircle</c>). A
/// case has a public class (<c>Shape.Circle</c>) only if it has fields and the union is not a struct. A union that
/// represents one case by null, as <c>option</c> does, has no instance test properties and is not recognised.
/// </remarks>
internal sealed class FSharp : Library
{
    // These are two members of F#'s SourceConstructFlags enum.
    private const int KindMask = 31;
    private const int SumType = 1;

    protected override IReadOnlyList<PropertyTestedCase>? FindPropertyTestedCases(ITypeSymbol type)
    {
        var tags = type.GetTypeMembers("Tags").FirstOrDefault();
        if (tags is not { DeclaredAccessibility: Accessibility.Public } || !type.GetAttributes().Any(IsUnionAttribute))
            return null;
        return ReadCases(type, tags);
    }

    /// <summary>Returns a case for each constant in <c>Tags</c>, or null if one has no test property.</summary>
    private static List<PropertyTestedCase>? ReadCases(ITypeSymbol union, INamedTypeSymbol tags)
    {
        var cases = new List<PropertyTestedCase>();
        foreach (var tag in tags.GetMembers().OfType<IFieldSymbol>())
        {
            var member = union.GetMembers("Is" + tag.Name).FirstOrDefault();
            if (member is not IPropertySymbol { IsStatic: false, DeclaredAccessibility: Accessibility.Public } property)
                return null;
            cases.Add(new(property, FindCaseClass(tag, union), SynonymOf(tag, union)));
        }

        return cases;
    }

    /// <summary>Finds the nested class that is named after a case and derives from the union, if any.</summary>
    private static INamedTypeSymbol? FindCaseClass(IFieldSymbol tag, ITypeSymbol union) =>
        union
            .GetTypeMembers(tag.Name)
            .FirstOrDefault(nested =>
                SymbolEqualityComparer.Default.Equals(nested.BaseType?.OriginalDefinition, union.OriginalDefinition)
            );

    /// <summary>
    /// Returns the name of a case's second test property, or null. Only <c>ValueOption</c> has any: <c>IsNone</c> for
    /// <c>IsValueNone</c>, and <c>IsSome</c> for <c>IsValueSome</c>.
    /// </summary>
    private static string? SynonymOf(IFieldSymbol tag, ITypeSymbol union) =>
        union.HasFullName("Microsoft.FSharp.Core", "FSharpValueOption") ? tag.Name.Replace("Value", "Is") : null;

    /// <summary>Whether an attribute is <c>[CompilationMapping(SourceConstructFlags.SumType)]</c>.</summary>
    private static bool IsUnionAttribute(AttributeData attribute) =>
        attribute.AttributeClass.HasFullName("Microsoft.FSharp.Core", "CompilationMappingAttribute")
        && attribute.ConstructorArguments.FirstOrDefault() is { Kind: TypedConstantKind.Enum, Value: int flags }
        && (flags & KindMask) == SumType;
}
