using System.Globalization;
using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Maps the values of a numeric, <c>char</c>, <c>bool</c> or enum type to positions on one number line, in order.
/// </summary>
/// <remarks>
/// An integer is its own position. A <c>float</c> or <c>double</c> is placed by its bits, so that neighbouring values
/// are one apart there too, and a range with no value in it is known to be empty. NaN has no position.
/// </remarks>
/// <param name="Kind">The type, or an enum's underlying type.</param>
/// <param name="Min">The position of the least value.</param>
/// <param name="Max">The position of the greatest value.</param>
internal sealed record NumberScale(SpecialType Kind, decimal Min, decimal Max)
{
    private const long DoubleInfinityBits = 0x7FF0000000000000;
    private const int SingleInfinityBits = 0x7F800000;

    private static readonly NumberScale?[] CacheByKind = new NumberScale?[(int)SpecialType.System_UIntPtr + 1];

    public bool HasNaN => Kind is SpecialType.System_Single or SpecialType.System_Double;

    /// <summary>Whether every position is a whole number, as it is for all types but <c>decimal</c>.</summary>
    public bool IsDiscrete => Kind != SpecialType.System_Decimal;

    /// <summary>
    /// Returns the scale of a type, or null if it has none. <c>nint</c> and <c>nuint</c> are taken to have 64 bits.
    /// </summary>
    public static NumberScale? Of(ITypeSymbol type)
    {
        var kind = ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type).SpecialType;
        if ((int)kind >= CacheByKind.Length)
            return null;
        return CacheByKind[(int)kind] ??= Create(kind);
    }

    private static NumberScale? Create(SpecialType kind) =>
        kind switch
        {
            SpecialType.System_Boolean => new(kind, 0, 1),
            SpecialType.System_SByte => new(kind, sbyte.MinValue, sbyte.MaxValue),
            SpecialType.System_Byte => new(kind, 0, byte.MaxValue),
            SpecialType.System_Int16 => new(kind, short.MinValue, short.MaxValue),
            SpecialType.System_UInt16 or SpecialType.System_Char => new(kind, 0, ushort.MaxValue),
            SpecialType.System_Int32 => new(kind, int.MinValue, int.MaxValue),
            SpecialType.System_UInt32 => new(kind, 0, uint.MaxValue),
            SpecialType.System_Int64 or SpecialType.System_IntPtr => new(kind, long.MinValue, long.MaxValue),
            SpecialType.System_UInt64 or SpecialType.System_UIntPtr => new(kind, 0, ulong.MaxValue),
            SpecialType.System_Decimal => new(kind, decimal.MinValue, decimal.MaxValue),
            SpecialType.System_Single => new(kind, -SingleInfinityBits, SingleInfinityBits),
            SpecialType.System_Double => new(kind, -DoubleInfinityBits, DoubleInfinityBits),
            SpecialType => null,
        };

    /// <summary>
    /// Whether the compiler could have accepted a pattern that compares this type with a constant. It rejects, for
    /// example, <c>300</c> for a <c>byte</c>, <c>&gt; true</c> and <c>&lt; double.NaN</c>.
    /// </summary>
    public bool AcceptsComparison(object constant, BinaryOperatorKind relation)
    {
        var hasSuitableType = constant switch
        {
            bool => Kind == SpecialType.System_Boolean && relation == BinaryOperatorKind.Equals,
            float or double => HasNaN,
            _ => constant is not string && Kind != SpecialType.System_Boolean,
        };
        if (!hasSuitableType)
            return false;
        if (PositionOf(constant) is { } position)
            return position >= Min && position <= Max;

        // The constant is NaN.
        return relation == BinaryOperatorKind.Equals;
    }

    /// <summary>Returns a constant's position, or null for NaN. <c>0.0</c> and <c>-0.0</c> are both at 0.</summary>
    public decimal? PositionOf(object constant)
    {
        if (constant is char character)
            constant = (int)character;
        if (!HasNaN)
            return Convert.ToDecimal(constant, CultureInfo.InvariantCulture);

        var value = Convert.ToDouble(constant, CultureInfo.InvariantCulture);
        if (double.IsNaN(value))
            return null;
        if (value == 0)
            return 0;

        // Read as integers, the bits of positive floating-point numbers are in the same order as the numbers.
        var magnitude =
            Kind == SpecialType.System_Double
                ? BitConverter.DoubleToInt64Bits(Math.Abs(value))
                : BitConverter.ToInt32(BitConverter.GetBytes(Math.Abs((float)value)), 0);
        return value < 0 ? -magnitude : magnitude;
    }

    /// <summary>
    /// Returns the value at a position on the scale of <c>float</c> or <c>double</c>. It is the inverse of
    /// <see cref="PositionOf"/>.
    /// </summary>
    public double FloatingPointValueAt(decimal position)
    {
        var bits = Math.Abs(position);
        var magnitude =
            Kind == SpecialType.System_Double
                ? BitConverter.Int64BitsToDouble((long)bits)
                : BitConverter.ToSingle(BitConverter.GetBytes((int)bits), 0);
        return Math.Sign(position) * magnitude;
    }
}
