namespace PatternAnalyzers.Symbols;

/// <summary>
/// Compares types as the runtime does: tuple element names and nullable annotations do not count, <c>dynamic</c> is
/// <c>object</c>, and <c>nint</c> is <c>IntPtr</c>.
/// </summary>
internal sealed class RuntimeTypeComparer : IEqualityComparer<ITypeSymbol>
{
    private RuntimeTypeComparer() { }

    /// <summary>Compares whole types, with their type arguments and array elements.</summary>
    public static RuntimeTypeComparer Exact { get; } = new() { ComparesArguments = true };

    /// <summary>
    /// Compares only definitions, which are what is left of types without their <see cref="TypeStructure.Arguments"/>.
    /// <c>List&lt;int&gt;</c> equals <c>List&lt;T&gt;</c>, arrays of one rank are all equal, and so are all pointers.
    /// </summary>
    public static RuntimeTypeComparer ByDefinition { get; } = new() { ComparesArguments = false };

    private bool ComparesArguments { get; init; }

    public bool Equals(ITypeSymbol? left, ITypeSymbol? right)
    {
        if (ReferenceEquals(left, right))
            return true;
        if (left is null || right is null || !HaveSameDefinition(left, right))
            return false;
        if (!ComparesArguments || SymbolEqualityComparer.Default.Equals(left, right))
            return true;
        var leftArguments = left.Arguments();
        var rightArguments = right.Arguments();
        for (var i = 0; i < leftArguments.Count; i++)
        {
            if (!Equals(leftArguments[i], rightArguments[i]))
                return false;
        }

        return true;
    }

    public int GetHashCode(ITypeSymbol type)
    {
        var hash = HashDefinition(type);
        if (ComparesArguments)
        {
            foreach (var argument in type.Arguments())
                hash = unchecked((hash * 31) + HashDefinition(argument));
        }

        return hash;
    }

    private static int HashDefinition(ITypeSymbol type)
    {
        var specialType = RuntimeSpecialTypeOf(type);
        if (specialType != SpecialType.None)
            return (int)specialType;
        return type switch
        {
            IArrayTypeSymbol array => array.Rank,
            IPointerTypeSymbol => -1,
            ITypeSymbol => SymbolEqualityComparer.Default.GetHashCode(type.OriginalDefinition),
        };
    }

    private static bool HaveSameDefinition(ITypeSymbol left, ITypeSymbol right)
    {
        var specialType = RuntimeSpecialTypeOf(left);
        if (specialType != SpecialType.None)
            return specialType == RuntimeSpecialTypeOf(right);
        return left switch
        {
            IArrayTypeSymbol leftArray => right is IArrayTypeSymbol rightArray && leftArray.Rank == rightArray.Rank,
            IPointerTypeSymbol => right is IPointerTypeSymbol,
            ITypeSymbol => SymbolEqualityComparer.Default.Equals(left.OriginalDefinition, right.OriginalDefinition),
        };
    }

    private static SpecialType RuntimeSpecialTypeOf(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Dynamic ? SpecialType.System_Object : type.OriginalDefinition.SpecialType;
}
