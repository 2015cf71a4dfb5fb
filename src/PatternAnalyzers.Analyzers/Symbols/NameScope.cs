using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Symbols;

/// <summary>Why no pattern can be written for a case.</summary>
internal enum UnnameableReason
{
    None,
    Inaccessible,
    ObsoleteAsError,

    /// <summary>It is generic in a type that is not in scope, or that may not meet its constraints.</summary>
    Generic,
}

/// <summary>Which cases a pattern can name at one place in the code.</summary>
internal sealed class NameScope(SemanticModel model, int position)
{
    private EnumAnswer? lastEnum;

    /// <summary>Whether the language has <c>and</c>, <c>or</c>, <c>not</c>, bare types and relational patterns.</summary>
    public bool HasCombinators => Language >= LanguageVersion.CSharp9;

    // The Roslyn that this is built against has no name for C# 11.
    public bool HasListPatterns => Language > LanguageVersion.CSharp10;

    private LanguageVersion Language => ((CSharpParseOptions)model.SyntaxTree.Options).LanguageVersion;

    /// <param name="symbol">A type, or any of the names of an enum's value.</param>
    public bool CanName(ISymbol symbol) => ObstacleTo(symbol) == UnnameableReason.None;

    /// <summary>Whether a type can stand in a pattern under its usual spelling.</summary>
    public bool CanWrite(ITypeSymbol? type) =>
        type is { IsTupleType: false, IsAnonymousType: false, TypeKind: not TypeKind.Dynamic } && CanName(type);

    /// <param name="symbol">As for <see cref="CanName"/>; null for a case whose type arguments are unknown.</param>
    public UnnameableReason ObstacleTo(ISymbol? symbol) =>
        symbol switch
        {
            IFieldSymbol member => ObstacleToValueOf(member),
            ITypeSymbol type => ObstacleToType(type),
            IPropertySymbol => UnnameableReason.None,
            ISymbol or null => UnnameableReason.Generic,
        };

    // The members of an enum are asked about one after the other, and may be many.
    private UnnameableReason ObstacleToValueOf(IFieldSymbol member)
    {
        if (!member.GetAttributes().IsEmpty && EnumMembers.AliasesOf(member).All(IsObsoleteAsError))
            return UnnameableReason.ObsoleteAsError;
        if (lastEnum is not { } last || !ReferenceEquals(last.Type, member.ContainingType))
            lastEnum = last = new(member.ContainingType, ObstacleToType(member.ContainingType));
        return last.Obstacle;
    }

    private UnnameableReason ObstacleToType(ITypeSymbol type)
    {
        if (!model.CanAccess(position, type) || Parts(type).Any(IsLocalToAnotherFile))
            return UnnameableReason.Inaccessible;
        return Parts(type).Any(IsObsoleteAsError) ? UnnameableReason.ObsoleteAsError : UnnameableReason.None;
    }

    /// <summary>Whether the code here carries a mark, inside which the compiler says nothing of names so marked.</summary>
    private bool IsMarked(string attribute)
    {
        var enclosing = model.GetEnclosingSymbol(position);
        while (enclosing is not null && !HasMark(enclosing) && !HasMark((enclosing as IMethodSymbol)?.AssociatedSymbol))
            enclosing = enclosing.ContainingSymbol;
        return enclosing is not null;

        bool HasMark(ISymbol? symbol) => symbol?.GetAttributes().HasAttribute(attribute) == true;
    }

    /// <summary>Each type that the name of a type spells.</summary>
    private static IEnumerable<ITypeSymbol> Parts(ITypeSymbol type) =>
        type is ITypeParameterSymbol ? [] : type.Containers().Concat(type.Arguments().SelectMany(Parts));

    public bool IsObsoleteAsError(ISymbol symbol) =>
        symbol
            .GetAttributes()
            .Any(attribute =>
                attribute.AttributeClass?.Name == nameof(ObsoleteAttribute)
                && attribute.ConstructorArguments.Any(isError => isError.Value is true)
            ) && !IsMarked(nameof(ObsoleteAttribute));

    // The Roslyn that this is built against knows a file-local type only by the name that it is emitted under.
    private bool IsLocalToAnotherFile(ITypeSymbol type) =>
        type.MetadataName.StartsWith("<", StringComparison.Ordinal)
        && !type.Locations.Any(location => location.SourceTree == model.SyntaxTree);

    private sealed record EnumAnswer(ITypeSymbol Type, UnnameableReason Obstacle);
}
