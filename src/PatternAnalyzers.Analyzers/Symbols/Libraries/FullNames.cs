using System.Collections.Immutable;

namespace PatternAnalyzers.Symbols;

/// <summary>Recognises types and attributes by name, without allocating a string for the full name.</summary>
internal static class FullNames
{
    /// <summary>Whether a type is a top-level type with this namespace and name, whatever its arity.</summary>
    public static bool HasFullName(this ITypeSymbol? type, string namespaceName, string name) =>
        type?.Name == name
        && type.ContainingType is null
        && HasDottedName(type.ContainingNamespace, namespaceName, namespaceName.Length);

    /// <summary>Whether one of the attributes has this class name, in any namespace.</summary>
    public static bool HasAttribute(this ImmutableArray<AttributeData> attributes, string name)
    {
        foreach (var attribute in attributes)
        {
            if (attribute.AttributeClass?.Name == name)
                return true;
        }

        return false;
    }

    /// <summary>
    /// Whether one of the attributes has this namespace and class name. Use this overload when a proof relies on the
    /// attribute, since another library's attribute of the same name guarantees nothing.
    /// </summary>
    public static bool HasAttribute(this ImmutableArray<AttributeData> attributes, string namespaceName, string name)
    {
        foreach (var attribute in attributes)
        {
            if (attribute.AttributeClass.HasFullName(namespaceName, name))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Whether the full name of a namespace is the first <paramref name="length"/> characters of a dotted name. The
    /// parts are compared from last to first.
    /// </summary>
    private static bool HasDottedName(INamespaceSymbol? @namespace, string dottedName, int length)
    {
        if (@namespace is null || @namespace.IsGlobalNamespace)
            return false;
        var lastPart = @namespace.Name;
        var start = length - lastPart.Length;
        if (start < 0 || string.CompareOrdinal(dottedName, start, lastPart, 0, lastPart.Length) != 0)
            return false;
        if (start == 0)
            return @namespace.ContainingNamespace is { IsGlobalNamespace: true };
        return dottedName[start - 1] == '.' && HasDottedName(@namespace.ContainingNamespace, dottedName, start - 1);
    }
}
