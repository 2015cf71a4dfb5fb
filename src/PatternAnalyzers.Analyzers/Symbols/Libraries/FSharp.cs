[assembly: PatternAnalyzers.Symbols.FSharp]

namespace PatternAnalyzers.Symbols;

/// <summary>
/// A union has a constant in <c>Tags</c> and an <c>Is…</c> property for each case. Only a case with fields, in a union that is
/// no struct, has a public class. One that stands for a case by null, as <c>option</c> does, has no such properties.
/// </summary>
internal sealed class FSharp : Library
{
    private const int KindMask = 31;
    private const int SumType = 1;

    protected override IReadOnlyList<PropertyTestedCase>? CasesOf(ITypeSymbol type)
    {
        return
            type.GetTypeMembers("Tags").FirstOrDefault() is { DeclaredAccessibility: Accessibility.Public } tags
            && type.GetAttributes().Any(MarksUnion)
            ? CasesOf(type, tags)
            : null;
    }

    private static List<PropertyTestedCase>? CasesOf(ITypeSymbol type, INamedTypeSymbol tags)
    {
        var cases = new List<PropertyTestedCase>();
        foreach (var tag in tags.GetMembers().OfType<IFieldSymbol>())
        {
            if (
                type.GetMembers("Is" + tag.Name).FirstOrDefault()
                is not IPropertySymbol { IsStatic: false, DeclaredAccessibility: Accessibility.Public } flag
            )
                return null;
            cases.Add(
                new(
                    flag,
                    type.GetTypeMembers(tag.Name)
                        .FirstOrDefault(nested =>
                            SymbolEqualityComparer.Default.Equals(
                                nested.BaseType?.OriginalDefinition,
                                type.OriginalDefinition
                            )
                        ),
                    SynonymOf(tag, type)
                )
            );
        }

        return cases;
    }

    // ValueOption has IsNone and IsSome beside IsValueNone and IsValueSome.
    private static string? SynonymOf(IFieldSymbol tag, ITypeSymbol union) =>
        union.Is("Microsoft.FSharp.Core", "FSharpValueOption") ? tag.Name.Replace("Value", "Is") : null;

    private static bool MarksUnion(AttributeData attribute) =>
        attribute.AttributeClass.Is("Microsoft.FSharp.Core", "CompilationMappingAttribute")
        && attribute.ConstructorArguments.FirstOrDefault() is { Kind: TypedConstantKind.Enum, Value: int flags }
        && (flags & KindMask) == SumType;
}
