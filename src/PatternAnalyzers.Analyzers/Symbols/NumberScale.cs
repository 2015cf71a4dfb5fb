using System.Globalization;
using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Puts the values of a numeric, char, bool or enum type on one line. Neighbouring values are one apart, even those of
/// <c>float</c> and <c>double</c>, so an empty range is known to be empty. NaN is not on the line.
/// </summary>
internal sealed record NumberScale(SpecialType Kind, decimal Min, decimal Max)
{
    private const long DoubleInfinity = 0x7FF0000000000000;
    private const int SingleInfinity = 0x7F800000;

    private static readonly NumberScale?[] ByKind = new NumberScale?[(int)SpecialType.System_UIntPtr + 1];

    public bool HasNaN => Kind is SpecialType.System_Single or SpecialType.System_Double;

    public bool IsDiscrete => Kind != SpecialType.System_Decimal;

    /// <summary>Null for any other type. Native integers are taken at their widest.</summary>
    public static NumberScale? Of(ITypeSymbol type)
    {
        var kind = ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type).SpecialType;
        return (int)kind < ByKind.Length ? ByKind[(int)kind] ??= Of(kind) : null;
    }

    private static NumberScale? Of(SpecialType kind) =>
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
            SpecialType.System_Single => new(kind, -SingleInfinity, SingleInfinity),
            SpecialType.System_Double => new(kind, -DoubleInfinity, DoubleInfinity),
            SpecialType => null,
        };

    /// <summary>Whether the compiler could have accepted a comparison with this constant.</summary>
    public bool Accepts(object constant, BinaryOperatorKind relation)
    {
        var fits = constant switch
        {
            bool => Kind == SpecialType.System_Boolean && relation == BinaryOperatorKind.Equals,
            float or double => HasNaN,
            _ => constant is not string && Kind != SpecialType.System_Boolean,
        };
        return fits
            && (
                PositionOf(constant) is { } position
                    ? position >= Min && position <= Max
                    : relation == BinaryOperatorKind.Equals
            );
    }

    /// <summary>Null for NaN. Both zeros have one position.</summary>
    public decimal? PositionOf(object constant)
    {
        constant = constant is char character ? (int)character : constant;
        if (!HasNaN)
            return Convert.ToDecimal(constant, CultureInfo.InvariantCulture);
        var value = Convert.ToDouble(constant, CultureInfo.InvariantCulture);
        if (double.IsNaN(value))
            return null;
        var magnitude =
            Kind == SpecialType.System_Double
                ? BitConverter.DoubleToInt64Bits(Math.Abs(value))
                : BitConverter.ToInt32(BitConverter.GetBytes(Math.Abs((float)value)), 0);
        return value == 0 ? 0
            : value < 0 ? -magnitude
            : magnitude;
    }

    /// <summary>The value at a position of <c>float</c> or <c>double</c>.</summary>
    public double RealAt(decimal position) =>
        Math.Sign(position)
        * (
            Kind == SpecialType.System_Double
                ? BitConverter.Int64BitsToDouble((long)Math.Abs(position))
                : BitConverter.ToSingle(BitConverter.GetBytes((int)Math.Abs(position)), 0)
        );
}
