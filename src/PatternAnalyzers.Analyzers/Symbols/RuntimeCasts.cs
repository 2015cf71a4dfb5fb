namespace PatternAnalyzers.Symbols;

/// <summary>
/// The runtime casts more than C# converts: to it, an array of <c>int</c> is one of <c>uint</c> and of any enum over them,
/// also inside a variant type argument. So the lack of a conversion does not show that a value fails a type test.
/// </summary>
internal static class RuntimeCasts
{
    // Contravariance can make the question grow without end.
    private const int MostLevels = 6;

    /// <summary>False only if a value of exactly one type surely fails a test for another. Neither may mention a type parameter.</summary>
    public static bool MayCast(this Compilation compilation, ITypeSymbol type, ITypeSymbol test, int depth = 0)
    {
        if (depth > MostLevels || compilation.IsAlways(type, test))
            return true;
        return type.SupertypesLike(test)
            .Any(super =>
                type is IArrayTypeSymbol array && super.HasArguments()
                    ? AreAlikeIntegers(array.ElementType, test.Arguments()[0])
                        || MayVary(array.ElementType, test.Arguments()[0])
                    : super.IsVariant() && Enumerable.Range(0, test.Arguments().Count).All(i => MayFit(super, i))
            );

        bool MayFit(ITypeSymbol super, int i)
        {
            var (own, wanted) = (super.Arguments()[i], test.Arguments()[i]);
            var variance = ((ITypeParameterSymbol)test.OriginalDefinition.Arguments()[i]).Variance;
            return own.IsSameAs(wanted)
                || (variance == VarianceKind.Out && MayVary(own, wanted))
                || (variance == VarianceKind.In && MayVary(wanted, own));
        }

        bool MayVary(ITypeSymbol from, ITypeSymbol to) =>
            from.IsReferenceType && to.IsReferenceType && compilation.MayCast(from, to, depth + 1);
    }

    private static bool AreAlikeIntegers(ITypeSymbol left, ITypeSymbol right) =>
        Signed(left) is { } signed && signed == Signed(right);

    private static SpecialType? Signed(ITypeSymbol type) =>
        ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type).SpecialType switch
        {
            SpecialType.System_SByte or SpecialType.System_Byte => SpecialType.System_SByte,
            SpecialType.System_Int16 or SpecialType.System_UInt16 => SpecialType.System_Int16,
            SpecialType.System_Int32 or SpecialType.System_UInt32 => SpecialType.System_Int32,
            SpecialType.System_Int64 or SpecialType.System_UInt64 => SpecialType.System_Int64,
            SpecialType.System_IntPtr or SpecialType.System_UIntPtr => SpecialType.System_IntPtr,
            SpecialType => null,
        };
}
