namespace PatternAnalyzers.Symbols;

/// <summary>
/// Models the casts that the runtime allows although C# has no conversion for them. To the runtime an <c>int[]</c> is
/// also a <c>uint[]</c>, and an array of any enum over either. The same holds inside a covariant or contravariant type
/// argument. So the lack of a conversion does not show that a value fails a type test.
/// </summary>
internal static class RuntimeCasts
{
    // With contravariant type arguments the recursion may never end. Beyond this depth, a cast is taken as possible.
    private const int MaxDepth = 6;

    /// <summary>
    /// Whether a value whose run-time type is exactly <paramref name="type"/> may pass <c>is testedType</c>. False
    /// means that it surely fails. Neither type may mention a type parameter.
    /// </summary>
    public static bool MayCast(this Compilation compilation, ITypeSymbol type, ITypeSymbol testedType, int depth = 0)
    {
        if (depth > MaxDepth || compilation.AlwaysPassesTypeTest(type, testedType))
            return true;
        return type.SupertypesWithDefinitionOf(testedType).Any(MayCastThrough);

        // The supertype differs from the tested type only in its arguments.
        bool MayCastThrough(ITypeSymbol supertype)
        {
            if (type is IArrayTypeSymbol array && supertype.HasArguments())
            {
                var testedElement = testedType.Arguments()[0];
                return AreIntegersOfSameSize(array.ElementType, testedElement)
                    || MayCastReference(array.ElementType, testedElement);
            }

            return supertype.IsCovariantOrContravariant()
                && Enumerable.Range(0, testedType.Arguments().Count).All(i => MayCastArgument(supertype, i));
        }

        bool MayCastArgument(ITypeSymbol supertype, int index)
        {
            var argument = supertype.Arguments()[index];
            var testedArgument = testedType.Arguments()[index];
            var variance = ((ITypeParameterSymbol)testedType.OriginalDefinition.Arguments()[index]).Variance;
            return argument.IsSameAs(testedArgument)
                || (variance == VarianceKind.Out && MayCastReference(argument, testedArgument))
                || (variance == VarianceKind.In && MayCastReference(testedArgument, argument));
        }

        bool MayCastReference(ITypeSymbol from, ITypeSymbol to) =>
            from.IsReferenceType && to.IsReferenceType && compilation.MayCast(from, to, depth + 1);
    }

    private static bool AreIntegersOfSameSize(ITypeSymbol left, ITypeSymbol right) =>
        SignedTypeOfSameSize(left) is { } signed && signed == SignedTypeOfSameSize(right);

    /// <summary>Returns the signed integer type as wide as an integer or enum type, and null for any other.</summary>
    private static SpecialType? SignedTypeOfSameSize(ITypeSymbol type) =>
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
