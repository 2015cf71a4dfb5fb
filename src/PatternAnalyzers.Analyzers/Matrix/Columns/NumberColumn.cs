using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>Which piece of a <see cref="NumberLine"/> a value is in. NaN is the last constructor.</summary>
internal sealed class NumberColumn : ValueColumn
{
    private readonly NumberLine line;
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
        line = NumberLine.Of(scale, members, constants);
    }

    public NumberScale Scale { get; }

    /// <summary>In numeric order.</summary>
    public IReadOnlyList<NumberInterval> Pieces => line.Pieces;

    public override int Count => Pieces.Count + (Scale.HasNaN ? 1 : 0);

    public override int RequiredCount => isClosed ? NamedCount : Count;

    public int NamedCount => members?.Count ?? 0;

    /// <summary>An index into <see cref="Pieces"/>, or their count for NaN.</summary>
    public int PieceOf(int constructor) => constructor < Pieces.Count ? line.PieceOf(constructor) : constructor;

    public override ConstructorSet Passing(BinaryOperatorKind relation, object constant) =>
        PassingAt(relation, Scale.PositionOf(constant));

    /// <param name="relation">The comparison.</param>
    /// <param name="place">A position at which the line is cut, or null for NaN.</param>
    public ConstructorSet PassingAt(BinaryOperatorKind relation, decimal? place)
    {
        if (place is not { } position)
            return ConstructorSet.Of(Pieces.Count);

        var (start, end) = line.PiecesAt(position);
        return relation switch
        {
            BinaryOperatorKind.LessThan => line.Between(0, start),
            BinaryOperatorKind.LessThanOrEqual => line.Between(0, end),
            BinaryOperatorKind.GreaterThan => line.Between(end, Pieces.Count),
            BinaryOperatorKind.GreaterThanOrEqual => line.Between(start, Pieces.Count),
            BinaryOperatorKind => line.Between(start, end),
        };
    }

    /// <summary>The least and the greatest whole number of a piece; the greatest is null at the end of the scale.</summary>
    public (decimal Low, decimal? High) BoundsOf(int piece) =>
        (Pieces[piece].Value ?? Pieces[piece].Above + 1 ?? Scale.Min, Pieces[piece].Value ?? Pieces[piece].Below - 1);

    /// <summary>The enum member that names a constructor, or null.</summary>
    public IFieldSymbol? MemberAt(int constructor) =>
        constructor < NamedCount && Pieces[PieceOf(constructor)].Value is { } value ? members?.CaseOf(value) : null;

    public Pattern Is(decimal value) => new Pattern.Is(this, PassingAt(BinaryOperatorKind.Equals, value));
}
