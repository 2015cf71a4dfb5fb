using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Symbols;

/// <summary>Decides which cases a pattern can name, and which syntax it can use, at one position in a file.</summary>
internal sealed class NameScope(SemanticModel model, int position)
{
    // The members of an enum are checked one after another, and may be many, so the result for their type is kept.
    private CheckedEnum? lastEnum;

    /// <summary>
    /// Whether the language version has <c>and</c>, <c>or</c>, <c>not</c>, relational patterns, and type patterns with
    /// no designation.
    /// </summary>
    public bool HasCSharp9Patterns => Language >= LanguageVersion.CSharp9;

    // List patterns came with C# 11, for which the Roslyn that this is built against has no name.
    public bool HasListPatterns => Language > LanguageVersion.CSharp10;

    private LanguageVersion Language => ((CSharpParseOptions)model.SyntaxTree.Options).LanguageVersion;

    /// <summary>
    /// Whether a pattern here can name a type, an enum member or a test property. For an enum member it is enough that
    /// one of its aliases can be named.
    /// </summary>
    public bool CanName(ISymbol symbol) => WhyUnnameable(symbol) == UnnameableReason.None;

    /// <summary>
    /// Whether a type can be named here, and its usual syntax is valid in a type pattern. That excludes tuples,
    /// anonymous types and <c>dynamic</c>.
    /// </summary>
    public bool CanWriteAsTypePattern(ITypeSymbol? type) =>
        type is { IsTupleType: false, IsAnonymousType: false, TypeKind: not TypeKind.Dynamic } && CanName(type);

    /// <summary>
    /// Returns why <see cref="CanName"/> is false for a symbol, or <see cref="UnnameableReason.None"/> if it is true.
    /// A null symbol stands for a generic case whose type arguments cannot be written.
    /// </summary>
    public UnnameableReason WhyUnnameable(ISymbol? symbol) =>
        symbol switch
        {
            IFieldSymbol member => WhyEnumValueIsUnnameable(member),
            ITypeSymbol type => WhyTypeIsUnnameable(type),
            IPropertySymbol => UnnameableReason.None,
            ISymbol or null => UnnameableReason.Generic,
        };

    /// <summary>
    /// Whether a symbol's <c>[Obsolete]</c> attribute makes it an error to use it here. The compiler reports no such
    /// error in code that is obsolete itself.
    /// </summary>
    public bool IsObsoleteAsError(ISymbol symbol) =>
        symbol.GetAttributes().Any(IsObsoleteAttributeWithError) && !IsInsideObsoleteCode();

    private UnnameableReason WhyEnumValueIsUnnameable(IFieldSymbol member)
    {
        if (!member.GetAttributes().IsEmpty && EnumMembers.AliasesOf(member).All(IsObsoleteAsError))
            return UnnameableReason.ObsoleteAsError;

        var checkedEnum = lastEnum;
        if (checkedEnum is null || !ReferenceEquals(checkedEnum.Type, member.ContainingType))
        {
            checkedEnum = new(member.ContainingType, WhyTypeIsUnnameable(member.ContainingType));
            lastEnum = checkedEnum;
        }

        return checkedEnum.Reason;
    }

    private UnnameableReason WhyTypeIsUnnameable(ITypeSymbol type)
    {
        if (!model.CanAccess(position, type) || TypesInNameOf(type).Any(IsLocalToAnotherFile))
            return UnnameableReason.Inaccessible;
        return TypesInNameOf(type).Any(IsObsoleteAsError) ? UnnameableReason.ObsoleteAsError : UnnameableReason.None;
    }

    private bool IsInsideObsoleteCode()
    {
        for (var symbol = model.GetEnclosingSymbol(position); symbol is not null; symbol = symbol.ContainingSymbol)
        {
            // An accessor is contained in its type, so its property or event has to be checked separately.
            if (IsObsolete(symbol) || IsObsolete((symbol as IMethodSymbol)?.AssociatedSymbol))
                return true;
        }

        return false;

        static bool IsObsolete(ISymbol? symbol) =>
            symbol is not null && symbol.GetAttributes().HasAttribute(nameof(ObsoleteAttribute));
    }

    private static bool IsObsoleteAttributeWithError(AttributeData attribute) =>
        attribute.AttributeClass?.Name == nameof(ObsoleteAttribute)
        && attribute.ConstructorArguments.Any(argument => argument.Value is true);

    /// <summary>
    /// Returns each type that is mentioned when a type is written out, other than type parameters. For
    /// <c>Outer.Box&lt;Item&gt;</c> those are the type itself, <c>Outer</c> and <c>Item</c>.
    /// </summary>
    private static IEnumerable<ITypeSymbol> TypesInNameOf(ITypeSymbol type) =>
        type is ITypeParameterSymbol
            ? []
            : type.SelfAndContainingTypes().Concat(type.Arguments().SelectMany(TypesInNameOf));

    // The Roslyn that this is built against has no API for "file" types, but their metadata names start with "<".
    private bool IsLocalToAnotherFile(ITypeSymbol type) =>
        type.MetadataName.StartsWith("<", StringComparison.Ordinal)
        && !type.Locations.Any(location => location.SourceTree == model.SyntaxTree);

    private sealed record CheckedEnum(ITypeSymbol Type, UnnameableReason Reason);
}
