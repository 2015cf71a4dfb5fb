using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>
/// Prints the names of types and enum members so that they bind at one switch. It asks the compiler what each candidate
/// would mean there.
/// </summary>
internal sealed class NamePrinter
{
    private static readonly SymbolDisplayFormat MinimalFormat = SymbolDisplayFormat.MinimallyQualifiedFormat;

    private static readonly SymbolDisplayFormat FullFormat =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
        );

    private readonly SemanticModel model;

    // The position in the source at which names are looked up.
    private readonly int position;
    private readonly NameScope scope;
    private readonly NamingStyle? style;
    private readonly Dictionary<ITypeSymbol, string?> nameByType = new(SymbolEqualityComparer.IncludeNullability);

    /// <summary>
    /// Creates a printer for the names at a node, which is usually a switch. A fix passes the author's
    /// <paramref name="style"/>. A message passes none, and gets names that are as short as they can be.
    /// </summary>
    public NamePrinter(SemanticModel model, SyntaxNode node, NamingStyle? style = null)
    {
        this.model = model;
        this.style = style;
        position = node switch
        {
            SwitchStatementSyntax statement => statement.OpenBraceToken.Span.End,
            SwitchExpressionSyntax expression => expression.OpenBraceToken.SpanStart,
            SyntaxNode => node.SpanStart,
        };
        scope = new(model, position);
    }

    /// <summary>Returns a name with <c>@</c> before it if it is a keyword.</summary>
    public static string EscapeIdentifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>Escapes the name of a pattern variable, where words such as <c>or</c> have a meaning too.</summary>
    public static string EscapeVariableName(string name) =>
        name is "and" or "or" or "not" or "when" or "await" or "field" ? "@" + name : EscapeIdentifier(name);

    /// <summary>Returns the name of a type, or null if the type cannot be named in a pattern here.</summary>
    public string? PrintType(ITypeSymbol? type)
    {
        if (type is null)
            return null;
        if (nameByType.TryGetValue(type, out var name))
            return name;
        name = scope.CanWriteAsTypePattern(type)
            ? FindName(type.WithNullableAnnotation(NullableAnnotation.NotAnnotated))
            : null;
        nameByType[type] = name;
        return name;
    }

    /// <summary>
    /// Returns how the switch already writes a constant, such as <c>Max</c> or <c>0x10</c>. Returns null if it does not
    /// have that constant, or if this printer has no style.
    /// </summary>
    public string? FindAuthorsText(ITypeSymbol type, object value) =>
        style is not null && style.Constants.TryGetValue((NameList.GetFullName(type), value), out var text)
            ? text
            : null;

    /// <summary>
    /// Returns the name of the first usable member that has a value of an enum, such as <c>Color.Red</c>. Returns null
    /// if there is none, or if the enum cannot be named here.
    /// </summary>
    public string? PrintEnumMember(ITypeSymbol type, decimal value)
    {
        var member = EnumMembers
            .Of(type)
            .MembersWithValue(value)
            .FirstOrDefault(alias => !scope.IsObsoleteAsError(alias));
        if (member is null)
            return null;
        if (PrintType(type) is not { } typeName)
            return null;

        var name = EscapeIdentifier(member.Name);
        var qualifier = FindAuthorsQualifier(type);
        if (qualifier is { Length: > 0 })
            return BindsTo(qualifier.TrimEnd('.'), type) ? qualifier + name : $"{typeName}.{name}";

        // Under a "using static", the bare name is enough.
        var isInScope = LookUpOnlySymbol(member.Name)?.ContainingType is { } container && container.IsSameAs(type);
        return isInScope ? name : $"{typeName}.{name}";
    }

    /// <summary>Returns what the author writes before the members of a type or namespace, or null if unknown.</summary>
    private string? FindAuthorsQualifier(ISymbol container) =>
        style is not null && style.Qualifiers.TryGetValue(container.OriginalDefinition, out var text) ? text : null;

    /// <summary>Returns what a simple name means here, or null unless it means exactly one symbol.</summary>
    private ISymbol? LookUpOnlySymbol(string name)
    {
        var symbols = model.LookupSymbols(position, name: name);
        return symbols.Length == 1 ? symbols[0] : null;
    }

    /// <summary>Returns the most preferred name that binds to a type here, or null if none does.</summary>
    private string? FindName(ITypeSymbol type)
    {
        // Most messages name several sibling types. This shortcut makes each of those cost one look-up.
        if (style is null && type is INamedTypeSymbol { IsGenericType: false, SpecialType: SpecialType.None })
        {
            if (type.IsSameAs(LookUpOnlySymbol(type.Name) as ITypeSymbol))
                return EscapeIdentifier(type.Name);
            if (PrintType(type.ContainingType) is { } outerName)
                return $"{outerName}.{EscapeIdentifier(type.Name)}";
        }

        return ListCandidateNames(type).FirstOrDefault(candidate => BindsTo(candidate, type));
    }

    /// <summary>Returns the ways to write a type: the author's first, and then ever more qualified ones.</summary>
    private IEnumerable<string> ListCandidateNames(ITypeSymbol type)
    {
        var named = type as INamedTypeSymbol;
        var simpleName = EscapeIdentifier(type.Name);
        if (named is { Arity: > 0 })
            simpleName += $"<{string.Join(", ", named.TypeArguments.Select(PrintMinimal))}>";

        if (named is { SpecialType: SpecialType.None } && FindAuthorsQualifier(named.ContainingSymbol) is { } qualifier)
            yield return qualifier + simpleName;
        yield return PrintMinimal(type);
        if (named is not null && PrintType(named.ContainingType) is { } outerName)
            yield return $"{outerName}.{simpleName}";
        if (named?.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: false } containingNamespace)
            yield return $"{PrintMinimal(containingNamespace)}.{simpleName}";
        yield return type.ToDisplayString(FullFormat);
    }

    private string PrintMinimal(ISymbol symbol) => symbol.ToMinimalDisplayString(model, position, MinimalFormat);

    /// <summary>Whether some text, written in a pattern here, means a given type.</summary>
    private bool BindsTo(string text, ITypeSymbol type)
    {
        var syntax = SyntaxFactory.ParseTypeName(text);
        if (syntax.ContainsDiagnostics)
            return false;
        var typeInfo = model.GetSpeculativeTypeInfo(position, syntax, SpeculativeBindingOption.BindAsTypeOrNamespace);
        if (!type.IsSameAs(typeInfo.Type))
            return false;

        // A name in a pattern is first read as an expression, so a variable or member can hide its first identifier.
        var firstToken = syntax.GetFirstToken();
        if (!firstToken.IsKind(SyntaxKind.IdentifierToken) || firstToken.Parent is not IdentifierNameSyntax)
            return true;
        return !model.LookupSymbols(position, name: firstToken.ValueText).Any(HidesType);

        bool HidesType(ISymbol symbol)
        {
            if (symbol is INamespaceOrTypeSymbol or IAliasSymbol)
                return false;

            // A property "Color Color" does not hide its enum: in "Color.Red" the compiler takes whichever fits.
            var isNamedAfterItsEnum =
                type.TypeKind == TypeKind.Enum && syntax is IdentifierNameSyntax && type.IsSameAs(TypeOfValue(symbol));
            return !isNamedAfterItsEnum;
        }
    }

    /// <summary>Returns the type of a property, field, parameter or local, and null for any other symbol.</summary>
    private static ITypeSymbol? TypeOfValue(ISymbol symbol) =>
        symbol switch
        {
            IPropertySymbol property => property.Type,
            IFieldSymbol field => field.Type,
            IParameterSymbol parameter => parameter.Type,
            ILocalSymbol local => local.Type,
            ISymbol => null,
        };
}
