using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>Cuts regions so that each can be written as one pattern, and puts them in declaration order.</summary>
/// <param name="analysis">The switch.</param>
/// <param name="joinsCases">Whether sibling cases share a region, to be joined with <c>or</c>.</param>
internal sealed class WitnessOrder(SwitchAnalysis analysis, bool joinsCases = false) : RegionOrder
{
    /// <summary>One application of a fix names at most this many cases, so no region need hold more.</summary>
    public const int MostCases = 1000;

    private const int Last = int.MaxValue;

    private readonly bool canJoin = analysis.Scope.HasCombinators;
    private readonly Dictionary<Column, int[]> ranks = [];

    /// <summary>The switched value is named even where no arm looks at it, or a witness would say nothing.</summary>
    public override IEnumerable<Pattern> AlwaysCut =>
        from slot in analysis.Slots
        where slot.Plan.IsAlwaysNamed && (slot.IsClosed || slot.Type.SpecialType == SpecialType.System_Boolean)
        from row in Cuts(slot)
        select new Pattern.And([slot.Plan.Exists, row]);

    public override int RankOf(Column column, int constructor) =>
        column switch
        {
            TypeColumn cases => RanksOf(cases)[constructor],
            NumberColumn numbers => RankOfNumber(numbers, constructor),
            TextColumn => canJoin ? 0 : constructor,
            Column => constructor,
        };

    public override int GroupOf(Column column, int constructor)
    {
        var rank = RankOf(column, constructor);
        var nameable = (column as TypeColumn)?.Variants.Count ?? (column as NumberColumn)?.NamedCount ?? 0;
        return joinsCases && canJoin && rank >= 0 && rank < nameable ? rank / MostCases : rank;
    }

    private static IEnumerable<Pattern> Cuts(Slot slot)
    {
        yield return new Pattern.Inspect(slot.TypeColumn);
        if (slot.Values.TryGetValue(slot.Type.Unwrapped(), out var values))
            yield return new Pattern.And([slot.TypeColumn.Is(0), new Pattern.Inspect(values)]);
    }

    private int[] RanksOf(TypeColumn cases)
    {
        if (ranks.TryGetValue(cases, out var known))
            return known;
        var own = ranks[cases] = new int[cases.Count];
        for (var constructor = 0; constructor < own.Length; constructor++)
            own[constructor] = RankOfCase(cases, constructor);
        return own;
    }

    // A case that cannot be named is written as its base, so it comes after those that can.
    private int RankOfCase(TypeColumn cases, int constructor)
    {
        if (constructor == cases.Null)
            return Last;
        var variant = cases.Variants[constructor];
        var place = canJoin ? variant.LeafIndex : constructor;
        return variant.Leaf.Type is { } type && analysis.Scope.CanName(type) ? place : cases.Variants.Count + place;
    }

    private int RankOfNumber(NumberColumn numbers, int constructor)
    {
        var piece = numbers.PieceOf(constructor);
        if (numbers.Scale.Kind == SpecialType.System_Boolean)
            return -piece;
        if (numbers.MemberAt(constructor) is { } member)
            return (analysis.Scope.CanName(member) ? 0 : numbers.NamedCount)
                    + EnumMembers.Of(numbers.Type).OrderOf(EnumMembers.ValueOf(member))
                ?? 0;
        return canJoin || (piece < numbers.Pieces.Count && numbers.Pieces[piece].Value is null)
            ? Last
            : (2 * numbers.NamedCount) + piece;
    }
}
