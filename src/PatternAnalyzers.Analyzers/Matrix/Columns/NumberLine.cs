using System.Runtime.CompilerServices;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>One value, or all those strictly between two neighbouring constants. A null bound is the end of the scale.</summary>
internal sealed record NumberInterval(decimal? Value, decimal? Above = null, decimal? Below = null);

/// <summary>A scale cut at some constants. An enum's named values are its first constructors, and the other pieces follow in order.</summary>
internal sealed class NumberLine
{
    // Nearly every switch on an enum cuts it at its members and nowhere else.
    private static readonly ConditionalWeakTable<EnumMembers, NumberLine> OfEnums = new();

    private readonly NumberScale scale;
    private readonly List<NumberInterval> pieces = [];
    private readonly int[] pieceOfConstructor;
    private readonly int[] namedBefore;
    private readonly int namedCount;

    private NumberLine(NumberScale scale, EnumMembers? members, List<decimal> cuts)
    {
        (this.scale, namedCount) = (scale, members?.Count ?? 0);
        cuts.AddRange(members?.Values ?? []);
        cuts.Sort();
        Cut(cuts);
        (pieceOfConstructor, namedBefore) = (new int[pieces.Count], new int[pieces.Count + 1]);
        for (var piece = 0; piece < pieces.Count; piece++)
        {
            var isNamed = pieces[piece].Value is { } value && members?.OrderOf(value) is not null;
            pieceOfConstructor[isNamed ? namedBefore[piece] : namedCount + piece - namedBefore[piece]] = piece;
            namedBefore[piece + 1] = namedBefore[piece] + (isNamed ? 1 : 0);
        }
    }

    /// <summary>In numeric order.</summary>
    public IReadOnlyList<NumberInterval> Pieces => pieces;

    public static NumberLine Of(NumberScale scale, EnumMembers? members, IEnumerable<object> constants)
    {
        var cuts = new List<decimal>();
        foreach (var constant in constants)
        {
            if (
                scale.PositionOf(constant) is { } position
                && position >= scale.Min
                && members?.OrderOf(position) is null
            )
                cuts.Add(position);
        }

        return members is null || cuts.Count > 0
            ? new(scale, members, cuts)
            : OfEnums.GetValue(members, members => new(scale, members, []));
    }

    public int PieceOf(int constructor) => pieceOfConstructor[constructor];

    /// <summary>The pieces, from a first up to an end, that are one value. Only a length is ever compared with a value below its scale.</summary>
    public (int Start, int End) PiecesAt(decimal value)
    {
        for (var (low, high) = (0, pieces.Count); low < high;)
        {
            var middle = (low + high) / 2;
            var piece = pieces[middle];
            if (piece.Value == value)
                return (middle, middle + 1);
            (low, high) = piece.Value < value || piece.Below <= value ? (middle + 1, high) : (low, middle);
        }

        return (0, 0);
    }

    public ConstructorSet Between(int start, int end)
    {
        var runs = new ConstructorSet.Builder();
        runs.Append(namedBefore[start], namedBefore[end]);
        runs.Append(namedCount + start - namedBefore[start], namedCount + end - namedBefore[end]);
        return runs.ToSet();
    }

    private void Cut(List<decimal> sorted)
    {
        decimal? previous = null;
        foreach (var cut in sorted)
        {
            if (cut == previous)
                continue;
            AddGap(previous, cut);
            pieces.Add(new(cut));
            previous = cut;
        }

        AddGap(previous, null);
    }

    private void AddGap(decimal? above, decimal? below)
    {
        if (above == scale.Max || below == scale.Min)
            return;
        var (first, last) = scale.IsDiscrete ? (above + 1 ?? scale.Min, below - 1 ?? scale.Max) : (0, 1);
        if (first <= last)
            pieces.Add(first == last ? new(first) : new(null, above, below));
    }
}
