using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering.Columns;

/// <summary>One value, or all those strictly between two neighbouring constants. A null bound is the end of the scale.</summary>
internal sealed record Piece(decimal? Value, decimal? Above = null, decimal? Below = null);

/// <summary>
/// A number line cut at every constant. An enum's named values are its first constructors, the other pieces follow in
/// order, and NaN is last.
/// </summary>
internal sealed class NumberColumn : ValueColumn
{
    private readonly List<Piece> pieces = [];
    private readonly Dictionary<decimal, int> pieceOfValue = [];
    private readonly List<int> pieceOfConstructor = [];
    private readonly List<int> namedBefore = [0];
    private readonly EnumMembers? members;
    private readonly bool isClosed;

    /// <param name="type">The type.</param>
    /// <param name="scale">Its scale.</param>
    /// <param name="constants">The constants that the switch compares with.</param>
    /// <param name="isClosed">Whether only an enum's named values must be covered.</param>
    public NumberColumn(ITypeSymbol type, NumberScale scale, IEnumerable<object> constants, bool isClosed)
        : base(type)
    {
        Scale = scale;
        this.isClosed = isClosed;
        members = type.TypeKind == TypeKind.Enum ? EnumMembers.Of(type) : null;
        var cuts = new HashSet<decimal>(members?.Values ?? []);
        foreach (var constant in constants)
        {
            if (scale.PositionOf(constant) is { } position && position >= scale.Min)
                cuts.Add(position);
        }

        Cut(cuts);
        var unnamed = new List<int>();
        for (var piece = 0; piece < pieces.Count; piece++)
        {
            (OrderOf(piece) is null ? unnamed : pieceOfConstructor).Add(piece);
            namedBefore.Add(pieceOfConstructor.Count);
        }

        pieceOfConstructor.AddRange(unnamed);
    }

    public NumberScale Scale { get; }

    /// <summary>In numeric order.</summary>
    public IReadOnlyList<Piece> Pieces => pieces;

    public override int Count => pieces.Count + (Scale.HasNaN ? 1 : 0);

    public override int RequiredCount => isClosed ? NamedCount : Count;

    public int NamedCount => members?.Count ?? 0;

    /// <summary>An index into <see cref="Pieces"/>, or their count for NaN.</summary>
    public int PieceOf(int constructor) => constructor < pieces.Count ? pieceOfConstructor[constructor] : constructor;

    public override ConstructorSet Passing(BinaryOperatorKind relation, object constant) =>
        PassingAt(relation, Scale.PositionOf(constant));

    /// <param name="relation">The comparison.</param>
    /// <param name="place">A position at which the line is cut, or null for NaN.</param>
    public ConstructorSet PassingAt(BinaryOperatorKind relation, decimal? place)
    {
        if (place is not { } position)
            return ConstructorSet.Of(pieces.Count);

        // Only a length is ever compared with a constant below its scale.
        var (start, end) = pieceOfValue.TryGetValue(position, out var piece) ? (piece, piece + 1) : (0, 0);
        return relation switch
        {
            BinaryOperatorKind.LessThan => Between(0, start),
            BinaryOperatorKind.LessThanOrEqual => Between(0, end),
            BinaryOperatorKind.GreaterThan => Between(end, pieces.Count),
            BinaryOperatorKind.GreaterThanOrEqual => Between(start, pieces.Count),
            BinaryOperatorKind => Between(start, end),
        };
    }

    /// <summary>The least and the greatest whole number of a piece; the greatest is null at the end of the scale.</summary>
    public (decimal Low, decimal? High) BoundsOf(int piece) =>
        (pieces[piece].Value ?? pieces[piece].Above + 1 ?? Scale.Min, pieces[piece].Value ?? pieces[piece].Below - 1);

    /// <summary>The enum member that names a constructor, or null.</summary>
    public IFieldSymbol? MemberAt(int constructor) =>
        constructor < NamedCount && pieces[PieceOf(constructor)].Value is { } value ? members?.CaseOf(value) : null;

    public Pattern Is(decimal value) => new Pattern.Is(this, PassingAt(BinaryOperatorKind.Equals, value));

    private int? OrderOf(int piece) => pieces[piece].Value is { } value ? members?.OrderOf(value) : null;

    private ConstructorSet Between(int start, int end) =>
        ConstructorSet.OfSortedRuns([
            (namedBefore[start], namedBefore[end]),
            (NamedCount + start - namedBefore[start], NamedCount + end - namedBefore[end]),
        ]);

    private void Cut(HashSet<decimal> cuts)
    {
        var sorted = new List<decimal>(cuts);
        sorted.Sort();
        decimal? previous = null;
        foreach (var cut in sorted)
        {
            AddGap(previous, cut);
            pieceOfValue[cut] = pieces.Count;
            pieces.Add(new(cut));
            previous = cut;
        }

        AddGap(previous, null);
    }

    private void AddGap(decimal? above, decimal? below)
    {
        if (above == Scale.Max || below == Scale.Min)
            return;
        var (first, last) = Scale.IsDiscrete ? (above + 1 ?? Scale.Min, below - 1 ?? Scale.Max) : (0, 1);
        if (first == last)
            pieceOfValue[first] = pieces.Count;
        if (first <= last)
            pieces.Add(first == last ? new(first) : new(null, above, below));
    }
}
