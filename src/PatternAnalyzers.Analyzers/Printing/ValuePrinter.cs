using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering.Columns;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Printing;

/// <summary>Writes sets of numbers, characters, enum values and strings as patterns.</summary>
internal sealed class ValuePrinter(Names names)
{
    private const int LongestRunListed = 2;

    /// <summary>Null if the set is everything, or cannot be written here.</summary>
    /// <param name="column">The column.</param>
    /// <param name="chosen">The set.</param>
    /// <param name="statesType">Whether each constant must show its type, because the input could be of another.</param>
    public PatternText? Print(ValueColumn column, ConstructorSet chosen, bool statesType)
    {
        var others = chosen.Complement(column.Count);
        if (others.IsEmpty)
            return null;
        var (positive, negative) = column is NumberColumn numbers
            ? (Ranges(numbers, chosen, statesType), Constants(numbers, others, statesType))
            : (Texts((TextColumn)column, chosen), Texts((TextColumn)column, others));
        var isListed = positive is not null && IsOnlyConstants(column, chosen);
        if (!names.HasCombinators)
            return isListed && positive is { Count: 1 } ? positive[0] : null;
        var isShorter =
            positive is not null
            && negative is not null
            && positive.Count == 1
            && positive[0].Precedence == Precedence.Primary
            && column.Type.TypeKind != TypeKind.Enum;
        return !isListed && !isShorter && negative is not null ? PatternText.NoneOf(negative)
            : positive is null ? null
            : PatternText.Or(positive);
    }

    /// <summary>Each run of neighbouring pieces, as first and last index. NaN is in none.</summary>
    public static IEnumerable<(int First, int Last)> Runs(NumberColumn column, ConstructorSet chosen)
    {
        var bounds = ConstructorSet
            .Of(chosen.Members().Select(column.PieceOf).Where(piece => piece < column.Pieces.Count))
            .Bounds;
        return Enumerable.Range(0, bounds.Length / 2).Select(run => (bounds[run * 2], bounds[(run * 2) + 1] - 1));
    }

    public static bool IsOnlyConstants(ValueColumn column, ConstructorSet chosen) =>
        column is NumberColumn numbers
            ? chosen
                .Members()
                .Select(numbers.PieceOf)
                .All(piece => piece == numbers.Pieces.Count || numbers.Pieces[piece].Value is not null)
            : chosen.Last < column.Count - 1;

    private List<PatternText>? Texts(TextColumn column, ConstructorSet chosen) =>
        !IsOnlyConstants(column, chosen)
            ? null
            :
            [
                .. chosen
                    .Members()
                    .Select(text => new PatternText(
                        names.Spelling(column.Type, column.Texts[text])
                            ?? SymbolDisplay.FormatLiteral(column.Texts[text], quote: true)
                    )),
            ];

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

    private List<PatternText>? Constants(NumberColumn column, ConstructorSet chosen, bool statesType) =>
        IsOnlyConstants(column, chosen) && CanWrite(column)
            ?
            [
                .. chosen
                    .Members()
                    .Select(column.PieceOf)
                    .Select(piece => new PatternText(
                        Constant(column, column.Pieces.ElementAtOrDefault(piece)?.Value, statesType)
                    )),
            ]
            : null;

    private bool CanWrite(NumberColumn column) =>
        column.Type.TypeKind != TypeKind.Enum || names.Of(column.Type) is not null;

    private List<PatternText>? Ranges(NumberColumn column, ConstructorSet chosen, bool statesType)
    {
        if (!CanWrite(column))
            return null;
        var ranges = new List<PatternText>();
        foreach (var (first, last) in Runs(column, chosen))
        {
            var run = Enumerable.Range(first, last - first + 1).Select(piece => column.Pieces[piece]).ToList();
            if (run.Count <= LongestRunListed && run.TrueForAll(piece => piece.Value is not null))
            {
                ranges.AddRange(run.Select(piece => new PatternText(Write(piece.Value))));
                continue;
            }

            var (low, high) = (run[0], run[run.Count - 1]);
            var bounds = new List<PatternText>();
            if (first > 0)
                bounds.Add(new(low.Value is null ? $"> {Write(low.Above)}" : $">= {Write(low.Value)}"));
            if (last < column.Pieces.Count - 1)
                bounds.Add(new(high.Value is null ? $"< {Write(high.Below)}" : $"<= {Write(high.Value)}"));
            ranges.Add(bounds.Count > 0 ? PatternText.And(bounds) : PatternText.NoneOf([new(Write(null))]));
        }

        if (column.Scale.HasNaN && chosen.Contains(column.Pieces.Count))
            ranges.Add(new(Write(null)));
        return ranges;

        string Write(decimal? position) => Constant(column, position, statesType);
    }

    private string Constant(NumberColumn column, decimal? position, bool statesType)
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
