using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Libraries;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Known.Lists;

/// <summary>The <c>[JsonDerivedType]</c> attributes of a base type. The serializer wants each class itself listed, not just a base of it.</summary>
internal static class JsonDerivedTypes
{
    private const string Name = "JsonDerivedType";

    /// <summary>All those of the type that an attribute stands on.</summary>
    public static List<AttributeData> Beside(AttributeSyntax attribute, ListContext context) =>
        [
            .. BaseOf(attribute, context)
                ?.GetAttributes()
                .Where(other =>
                    other.AttributeClass?.Is("System.Text.Json.Serialization", Name + nameof(Attribute)) == true
                )
                ?? [],
        ];

    public static bool MayBe(AttributeSyntax attribute) =>
        attribute.Name.GetLastToken().ValueText.StartsWith(Name, StringComparison.Ordinal);

    public static CaseList? Read(AttributeSyntax attribute, ListContext context)
    {
        if (!MayBe(attribute) || BaseOf(attribute, context) is not { } family || !context.Catalog.MayWatch(family))
            return null;
        var all = Beside(attribute, context);
        if (
            all.Count < CaseList.FewestItems
            || all[0].ApplicationSyntaxReference?.GetSyntax(context.Cancellation) != attribute
        )
            return null;
        var listed = new HashSet<ITypeSymbol>(
            all.Select(one => one.ConstructorArguments.FirstOrDefault())
                .Where(argument => argument.Kind == TypedConstantKind.Type)
                .Select(argument => argument.Value)
                .OfType<ITypeSymbol>(),
            RuntimeTypeComparer.Head
        );
        var names = new Names(context.Model, attribute);
        var missing =
            from subtype in context.NewTypeContext().ConcreteSubtypesOf(family)
            where !listed.Contains(subtype) && !subtype.MentionsTypeParameter() && context.IsNew(subtype)
            let text = names.Of(subtype)
            where text is not null
            select new UnlistedCase(subtype, family, text);
        return new(
            attribute.GetLocation(),
            $"[{Name}]",
            ("get", $"no place in the JSON of '{family.Name}'"),
            [.. missing]
        );
    }

    private static INamedTypeSymbol? BaseOf(AttributeSyntax attribute, ListContext context) =>
        attribute.Parent?.Parent is TypeDeclarationSyntax declaration
            ? context.Model.GetDeclaredSymbol(declaration, context.Cancellation) as INamedTypeSymbol
            : null;
}
