using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>Prints numbers, characters, Booleans, enum values and strings as C# constants.</summary>
internal static class ConstantPrinter
{
    /// <summary>Returns the source text of a constant in a pattern.</summary>
    /// <param name="column">The column for the constant's type.</param>
    /// <param name="value">A string, a position on the column's scale, or null for NaN.</param>
    /// <param name="inputType">
    /// The type of the value that is tested, if it is known. Unless that is the constant's type, the text must show
    /// which type is meant: <c>(byte)1</c> where the input is an <c>object</c>.
    /// </param>
    /// <param name="names">Prints names, and knows how the author writes constants.</param>
    public static string Print(ValueColumn column, object? value, ITypeSymbol? inputType, NamePrinter names)
    {
        if (value is string text)
            return names.FindAuthorsText(column.Type, text) ?? SymbolDisplay.FormatLiteral(text, quote: true);
        return PrintNumber((NumberColumn)column, (decimal?)value, inputType, names);
    }

    private static string PrintNumber(NumberColumn column, decimal? position, ITypeSymbol? inputType, NamePrinter names)
    {
        if (position is not { } value)
            return KeywordOf(column.Scale) + ".NaN";
        var mustShowType = !column.Type.IsSameAs(inputType);
        if (!mustShowType && names.FindAuthorsText(column.Type, value) is { } authorsText)
            return authorsText;
        if (column.Scale.HasNaN)
            return PrintFloatingPoint(column.Scale, value);
        if (column.Type.TypeKind == TypeKind.Enum)
            return names.PrintEnumMember(column.Type, value) ?? PrintCast(column.Type, value, names);

        var digits = value.ToString(CultureInfo.InvariantCulture);
        return column.Scale.Kind switch
        {
            SpecialType.System_Boolean => value == 0 ? "false" : "true",
            SpecialType.System_Char => SymbolDisplay.FormatLiteral((char)value, quote: true),
            SpecialType.System_Decimal => digits + "m",
            SpecialType.System_Int32 => digits,
            SpecialType => mustShowType ? PrintCast(column.Type, value, names) : digits,
        };
    }

    /// <summary>Prints a <c>float</c> or <c>double</c> other than NaN, so that it has that type and value.</summary>
    private static string PrintFloatingPoint(NumberScale scale, decimal position)
    {
        var value = scale.FloatingPointValueAt(position);
        if (double.IsInfinity(value))
            return KeywordOf(scale) + (value > 0 ? ".PositiveInfinity" : ".NegativeInfinity");
        if (scale.Kind != SpecialType.System_Double)
            return ((float)value).ToString("R", CultureInfo.InvariantCulture) + "f";
        var digits = value.ToString("R", CultureInfo.InvariantCulture);
        return digits.Any(character => character is '.' or 'E') ? digits : digits + ".0";
    }

    private static string KeywordOf(NumberScale floatingPointScale) =>
        floatingPointScale.Kind == SpecialType.System_Double ? "double" : "float";

    /// <summary>Prints <c>(Color)7</c>, or <c>(Color)(-7)</c>, which would otherwise parse as a subtraction.</summary>
    private static string PrintCast(ITypeSymbol type, decimal value, NamePrinter names)
    {
        var digits = value.ToString(CultureInfo.InvariantCulture);
        var operand = value < 0 ? $"({digits})" : digits;
        return $"({names.PrintType(type)}){operand}";
    }
}
