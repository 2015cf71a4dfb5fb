namespace PatternAnalyzers.Symbols;

/// <summary>
/// Type identity as the runtime sees it: tuple names and nullable annotations do not count, <c>dynamic</c> is
/// <c>object</c>, and <c>nint</c> is <c>IntPtr</c>.
/// </summary>
internal sealed class RuntimeTypeComparer : IEqualityComparer<ITypeSymbol>
{
    private readonly bool comparesArguments;

    private RuntimeTypeComparer(bool comparesArguments) => this.comparesArguments = comparesArguments;

    public static RuntimeTypeComparer Exact { get; } = new(comparesArguments: true);

    /// <summary>Ignores type arguments and array elements: <c>List&lt;int&gt;</c> has the head of <c>List&lt;T&gt;</c>.</summary>
    public static RuntimeTypeComparer Head { get; } = new(comparesArguments: false);

    public bool Equals(ITypeSymbol? left, ITypeSymbol? right)
    {
        if (ReferenceEquals(left, right))
            return true;
        if (left is null || right is null || !HaveSameHead(left, right))
            return false;
        if (!comparesArguments || SymbolEqualityComparer.Default.Equals(left, right))
            return true;
        var (leftArguments, rightArguments) = (left.Arguments(), right.Arguments());
        for (var i = 0; i < leftArguments.Count; i++)
        {
            if (!Equals(leftArguments[i], rightArguments[i]))
                return false;
        }

        return true;
    }

    public int GetHashCode(ITypeSymbol type)
    {
        var special = SpecialTypeOf(type);
        var hash =
            special != SpecialType.None ? (int)special
            : type is IArrayTypeSymbol array ? array.Rank
            : type is IPointerTypeSymbol ? -1
            : SymbolEqualityComparer.Default.GetHashCode(type.OriginalDefinition);
        if (comparesArguments)
        {
            foreach (var argument in type.Arguments())
                hash = unchecked((hash * 31) + Head.GetHashCode(argument));
        }

        return hash;
    }

    private static SpecialType SpecialTypeOf(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Dynamic ? SpecialType.System_Object : type.OriginalDefinition.SpecialType;

    private static bool HaveSameHead(ITypeSymbol left, ITypeSymbol right) =>
        SpecialTypeOf(left) != SpecialType.None ? SpecialTypeOf(left) == SpecialTypeOf(right)
        : left is IArrayTypeSymbol array ? right is IArrayTypeSymbol other && array.Rank == other.Rank
        : left is IPointerTypeSymbol ? right is IPointerTypeSymbol
        : SymbolEqualityComparer.Default.Equals(left.OriginalDefinition, right.OriginalDefinition);
}
