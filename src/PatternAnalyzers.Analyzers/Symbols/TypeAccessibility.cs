namespace PatternAnalyzers.Symbols;

internal static class TypeAccessibility
{
    /// <summary>
    /// Whether a type is accessible at a position. Asking the compiler makes it build a binder, so a type that is
    /// public at every level and has no arguments is accepted without that.
    /// </summary>
    public static bool CanAccess(this SemanticModel model, int position, ITypeSymbol type)
    {
        // Stop at the first type that is not public, or else at the outermost.
        var current = type;
        while (current is { DeclaredAccessibility: Accessibility.Public, ContainingType: { } outer })
            current = outer;
        var isPlainlyPublic = current.DeclaredAccessibility == Accessibility.Public && type.Arguments().Count == 0;
        return isPlainlyPublic || model.IsAccessible(position, type);
    }
}
