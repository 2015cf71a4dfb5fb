using System.Collections.Immutable;

namespace PatternAnalyzers.Symbols;

/// <summary>Recognises types and attributes by name, without building one.</summary>
internal static class FullNames
{
    public static bool Is(this ITypeSymbol? type, string space, string name) =>
        type?.Name == name && type.ContainingType is null && IsNamed(type.ContainingNamespace, space, space.Length);

    public static bool HasAttribute(this ImmutableArray<AttributeData> attributes, string name)
    {
        foreach (var attribute in attributes)
        {
            if (attribute.AttributeClass?.Name == name)
                return true;
        }

        return false;
    }

    /// <summary>For an attribute that a proof relies on, where another library's of the same name promises nothing.</summary>
    public static bool HasAttribute(this ImmutableArray<AttributeData> attributes, string space, string name)
    {
        foreach (var attribute in attributes)
        {
            if (attribute.AttributeClass.Is(space, name))
                return true;
        }

        return false;
    }

    /// <summary>Whether a namespace has the dotted name that a text holds up to some position.</summary>
    private static bool IsNamed(INamespaceSymbol? space, string text, int end)
    {
        if (space is not { IsGlobalNamespace: false, Name: var own })
            return false;
        var start = end - own.Length;
        return start >= 0
            && string.CompareOrdinal(text, start, own, 0, own.Length) == 0
            && (
                start == 0
                    ? space.ContainingNamespace?.IsGlobalNamespace == true
                    : text[start - 1] == '.' && IsNamed(space.ContainingNamespace, text, start - 1)
            );
    }
}
