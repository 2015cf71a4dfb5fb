using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>Names types and enum members so that they bind at one switch. Each candidate is put to the compiler.</summary>
internal sealed class NamePrinter
{
    private static readonly SymbolDisplayFormat Minimal = SymbolDisplayFormat.MinimallyQualifiedFormat;

    private static readonly SymbolDisplayFormat Global =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
        );

    private readonly SemanticModel model;
    private readonly int position;
    private readonly NameScope scope;
    private readonly NamingStyle? style;
    private readonly Dictionary<ITypeSymbol, string?> types = new(SymbolEqualityComparer.IncludeNullability);

    /// <param name="model">The semantic model.</param>
    /// <param name="node">The switch.</param>
    /// <param name="style">Given for code that is to be compiled. In a message, names are as brief as they can be.</param>
    public NamePrinter(SemanticModel model, SyntaxNode node, NamingStyle? style = null)
    {
        this.model = model;
        this.style = style;
        position = (node as SwitchStatementSyntax)?.OpenBraceToken.Span.End
            ?? (node as SwitchExpressionSyntax)?.OpenBraceToken.SpanStart
            ?? node.SpanStart;
        scope = new(model, position);
    }

    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>A variable's name in a pattern, where a few more words have a meaning.</summary>
    public static string Designation(string name) =>
        name is "and" or "or" or "not" or "when" or "await" or "field" ? "@" + name : Identifier(name);

    /// <summary>Null if the type cannot be named in a pattern here.</summary>
    public string? Of(ITypeSymbol? type)
    {
        if (type is null)
            return null;
        if (!types.TryGetValue(type, out var name))
            types[type] = name = scope.CanWrite(type)
                ? Find(type.WithNullableAnnotation(NullableAnnotation.NotAnnotated))
                : null;
        return name;
    }

    /// <summary>The author's own spelling of a constant, such as <c>Max</c> or <c>0x10</c>, or null.</summary>
    public string? Spelling(ITypeSymbol type, object value) =>
        style is not null && style.Constants.TryGetValue((NameList.NameOf(type), value), out var text) ? text : null;

    /// <summary>The first usable name of a value, or null.</summary>
    public string? OfEnumValue(ITypeSymbol type, decimal value)
    {
        if (
            EnumMembers.Of(type).NamesOf(value).FirstOrDefault(member => !scope.IsObsoleteAsError(member))
                is not { } field
            || Of(type) is not { } typeName
        )
            return null;
        var name = Identifier(field.Name);
        var isInScope =
            model.LookupSymbols(position, name: field.Name) is { Length: 1 } found
            && found[0].ContainingType is { } owner
            && owner.IsSameAs(type);
        var qualifier =
            style is not null && style.Qualifiers.TryGetValue(type.OriginalDefinition, out var written)
                ? written
                : null;
        return qualifier is { Length: > 0 } && Binds(qualifier.TrimEnd('.'), type) ? qualifier + name
            : isInScope && qualifier is null or "" ? name
            : $"{typeName}.{name}";
    }

    // Most messages name several siblings, which then cost one look-up each.
    private string? Find(ITypeSymbol type)
    {
        if (style is null && type is INamedTypeSymbol { IsGenericType: false, SpecialType: SpecialType.None })
        {
            if (
                model.LookupSymbols(position, name: type.Name) is { Length: 1 } found
                && type.IsSameAs(found[0] as ITypeSymbol)
            )
                return Identifier(type.Name);
            if (Of(type.ContainingType) is { } outer)
                return $"{outer}.{Identifier(type.Name)}";
        }

        return Candidates(type).FirstOrDefault(text => Binds(text, type));
    }

    private IEnumerable<string> Candidates(ITypeSymbol type)
    {
        var named = type as INamedTypeSymbol;
        var arguments = named is { Arity: > 0 }
            ? $"<{string.Join(", ", named.TypeArguments.Select(argument => argument.ToMinimalDisplayString(model, position, Minimal)))}>"
            : "";
        var simple = Identifier(type.Name) + arguments;
        if (
            named is { SpecialType: SpecialType.None }
            && style is not null
            && style.Qualifiers.TryGetValue(named.ContainingSymbol.OriginalDefinition, out var qualifier)
        )
            yield return qualifier + simple;
        yield return type.ToMinimalDisplayString(model, position, Minimal);
        if (named is not null && Of(named.ContainingType) is { } outer)
            yield return $"{outer}.{simple}";
        if (named?.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: false } space)
            yield return $"{space.ToMinimalDisplayString(model, position, Minimal)}.{simple}";
        yield return type.ToDisplayString(Global);
    }

    private bool Binds(string text, ITypeSymbol type)
    {
        var syntax = SyntaxFactory.ParseTypeName(text);
        if (
            syntax.ContainsDiagnostics
            || !type.IsSameAs(
                model.GetSpeculativeTypeInfo(position, syntax, SpeculativeBindingOption.BindAsTypeOrNamespace).Type
            )
        )
            return false;

        // A bare name in a pattern is first read as an expression, so a variable or member of that name hides the type.
        // "Color Color" is the exception: the compiler takes whichever fits.
        var first = syntax.GetFirstToken();
        return !first.IsKind(SyntaxKind.IdentifierToken)
            || first.Parent is not IdentifierNameSyntax
            || model
                .LookupSymbols(position, name: first.ValueText)
                .All(symbol =>
                    symbol is INamespaceOrTypeSymbol or IAliasSymbol
                    || (
                        type.TypeKind == TypeKind.Enum
                        && syntax is IdentifierNameSyntax
                        && type.IsSameAs(TypeOf(symbol))
                    )
                );

        static ITypeSymbol? TypeOf(ISymbol symbol) =>
            (symbol as IPropertySymbol)?.Type
            ?? (symbol as IFieldSymbol)?.Type
            ?? (symbol as IParameterSymbol)?.Type
            ?? (symbol as ILocalSymbol)?.Type;
    }
}
