using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>Writes numbers, characters, enum values and strings.</summary>
internal static class ConstantPrinter
{
    /// <param name="column">The column of its type.</param>
    /// <param name="value">A string, a position on the column's scale, or null for NaN.</param>
    /// <param name="statesType">Whether the constant must show its type, because the input could be of another.</param>
    /// <param name="names">The names at the switch.</param>
    public static string Write(ValueColumn column, object? value, bool statesType, NamePrinter names) =>
        value is string text
            ? names.Spelling(column.Type, text) ?? SymbolDisplay.FormatLiteral(text, quote: true)
            : Number((NumberColumn)column, (decimal?)value, statesType, names);

    private static string Real(NumberScale scale, decimal? position)
    {
        var isDouble = scale.Kind == SpecialType.System_Double;
        var keyword = isDouble ? "double" : "float";
        if (position is null)
            return keyword + ".NaN";
        var value = scale.RealAt(position.Value);
        if (double.IsInfinity(value))
            return keyword + (value > 0 ? ".PositiveInfinity" : ".NegativeInfinity");
        var digits = isDouble
            ? value.ToString("R", CultureInfo.InvariantCulture)
            : ((float)value).ToString("R", CultureInfo.InvariantCulture);
        return !isDouble ? digits + "f"
            : digits.Any(digit => digit is '.' or 'E') ? digits
            : digits + ".0";
    }

    private static string Number(NumberColumn column, decimal? position, bool statesType, NamePrinter names)
    {
        if (!statesType && position is not null && names.Spelling(column.Type, position) is { } spelling)
            return spelling;
        if (column.Scale.HasNaN || position is not { } value)
            return Real(column.Scale, position);
        var digits = value.ToString(CultureInfo.InvariantCulture);
        if (column.Type.TypeKind == TypeKind.Enum)
            return names.OfEnumValue(column.Type, value)
                ?? $"({names.Of(column.Type)}){(value < 0 ? $"({digits})" : digits)}";
        return column.Scale.Kind switch
        {
            SpecialType.System_Boolean => value == 0 ? "false" : "true",
            SpecialType.System_Char => SymbolDisplay.FormatLiteral((char)value, quote: true),
            SpecialType.System_Decimal => digits + "m",
            SpecialType.System_Int32 => digits,
            SpecialType => statesType ? $"({names.Of(column.Type)}){(value < 0 ? $"({digits})" : digits)}" : digits,
        };
    }
}
