using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// The column for a number, <c>char</c>, <c>bool</c> or enum. It has one constructor for each interval of a
/// <see cref="NumberLine"/>, and a last one for NaN if the type is <c>float</c> or <c>double</c>.
/// </summary>
internal sealed class NumberColumn : ValueColumn
{
    private readonly NumberLine line;
    private readonly EnumMembers? enumMembers;

    /// <summary>Creates the column whose line is cut at the constants that the switch compares with.</summary>
    public NumberColumn(ITypeSymbol type, NumberScale scale, IEnumerable<object> constants)
        : base(type)
    {
        Scale = scale;
        enumMembers = type.TypeKind == TypeKind.Enum ? EnumMembers.Of(type) : null;
        line = NumberLine.Create(scale, enumMembers, constants);
    }

    public NumberScale Scale { get; }

    /// <summary>Whether the type is an enum of which a switch must cover only the named values.</summary>
    public bool IsClosedEnum { get; init; }

    /// <summary>The intervals in numeric order, which for an enum is not the order of the constructors.</summary>
    public IReadOnlyList<NumberInterval> Intervals => line.Intervals;

    public override int Count => Intervals.Count + (Scale.HasNaN ? 1 : 0);

    public override int RequiredCount => IsClosedEnum ? NamedValueCount : Count;

    /// <summary>How many distinct values the enum names, or zero for any other type. They come first.</summary>
    public int NamedValueCount => enumMembers?.Count ?? 0;

    /// <summary>Returns a constructor's index in <see cref="Intervals"/>, or their count for NaN.</summary>
    public int IntervalIndexOf(int constructor) =>
        constructor < Intervals.Count ? line.IntervalIndexOf(constructor) : constructor;

    public override ConstructorSet ConstructorsWhere(BinaryOperatorKind relation, object constant) =>
        ConstructorsWherePosition(relation, Scale.PositionOf(constant));

    /// <summary>
    /// Does what <see cref="ConstructorsWhere"/> does, for a constant that is given by its position on the
    /// <see cref="Scale"/>. The line must be cut at that position. Null stands for NaN.
    /// </summary>
    public ConstructorSet ConstructorsWherePosition(BinaryOperatorKind relation, decimal? position)
    {
        if (position is null)
            return ConstructorSet.Of(Intervals.Count);

        var (start, end) = line.FindIntervalOfValue(position.Value);
        return relation switch
        {
            BinaryOperatorKind.LessThan => line.ConstructorsBetween(0, start),
            BinaryOperatorKind.LessThanOrEqual => line.ConstructorsBetween(0, end),
            BinaryOperatorKind.GreaterThan => line.ConstructorsBetween(end, Intervals.Count),
            BinaryOperatorKind.GreaterThanOrEqual => line.ConstructorsBetween(start, Intervals.Count),
            BinaryOperatorKind => line.ConstructorsBetween(start, end),
        };
    }

    /// <summary>
    /// Returns the least and the greatest whole number in an interval. The greatest is null for a range that runs to
    /// the end of the scale.
    /// </summary>
    public (decimal Low, decimal? High) InclusiveBoundsOf(int intervalIndex)
    {
        var interval = Intervals[intervalIndex];
        if (interval.Value is { } value)
            return (value, value);
        return ((interval.Above + 1) ?? Scale.Min, interval.Below - 1);
    }

    /// <summary>Returns the enum member that names a constructor's value, or null if none does.</summary>
    public IFieldSymbol? EnumMemberOf(int constructor)
    {
        if (constructor >= NamedValueCount)
            return null;
        return Intervals[IntervalIndexOf(constructor)].Value is { } value ? enumMembers?.CaseWithValue(value) : null;
    }

    /// <summary>Returns the pattern for one value at which the line is cut, such as that of an enum member.</summary>
    public Pattern Is(decimal value) =>
        new Pattern.Is(this, ConstructorsWherePosition(BinaryOperatorKind.Equals, value));
}
