using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>Whether cases of one type that have the same outcome get a witness each, or share one.</summary>
internal enum SiblingGrouping
{
    /// <summary>There is one witness <c>Car</c>, and another <c>Truck</c>.</summary>
    Separate,

    /// <summary>There is one witness <c>Car or Truck</c>, if the language version has <c>or</c>.</summary>
    Joined,
}

/// <summary>
/// Tells the core to cut regions so that each can be written as one pattern, and to list them in declaration order.
/// Constructors of equal rank may share a region.
/// </summary>
/// <param name="analysis">The switch, whose scope decides what can be written.</param>
/// <param name="grouping">Whether sibling cases share a region, to be joined with <c>or</c>.</param>
internal sealed class WitnessOrder(SwitchAnalysis analysis, SiblingGrouping grouping = SiblingGrouping.Separate)
    : RegionOrder
{
    /// <summary>One application of a fix names at most this many cases, so no region need have more.</summary>
    public const int MaxCases = 1000;

    private const int LastRank = int.MaxValue;

    // Without "or", which C# 8 lacks, a pattern can name only one constructor.
    private readonly bool canWriteOr = analysis.Scope.HasCSharp9Patterns;
    private readonly Dictionary<Column, int[]> ranksByColumn = [];

    /// <summary>
    /// Cuts the gaps at the cases of each closed or <c>bool</c> slot that <see cref="SlotPlan.IsAlwaysNamed"/>, even
    /// where no arm tests it. A witness would otherwise be a bare <c>_</c>.
    /// </summary>
    public override IEnumerable<Pattern> ForcedSplits =>
        from slot in analysis.Slots
        where slot.Plan.IsAlwaysNamed && (slot.IsClosed || slot.Type.SpecialType == SpecialType.System_Boolean)
        from inspection in CreateInspections(slot)
        select new Pattern.And([slot.Plan.ExistsWhen, inspection]);

    public override int RankOf(Column column, int constructor) =>
        column switch
        {
            TypeColumn typeColumn => GetRanks(typeColumn)[constructor],
            NumberColumn numbers => RankOfNumber(numbers, constructor),
            TextColumn => canWriteOr ? 0 : constructor,
            Column => constructor,
        };

    /// <summary>
    /// Returns a constructor's rank, except when cases are joined: then those that can be named share a group,
    /// <see cref="MaxCases"/> at a time.
    /// </summary>
    public override int GroupOf(Column column, int constructor)
    {
        var rank = RankOf(column, constructor);
        var caseCount = (column as TypeColumn)?.Variants.Count ?? (column as NumberColumn)?.NamedValueCount ?? 0;

        // Only the cases that can be named have ranks below the number of cases.
        var isNameableCase = rank >= 0 && rank < caseCount;
        return grouping == SiblingGrouping.Joined && canWriteOr && isNameableCase ? rank / MaxCases : rank;
    }

    /// <summary>Returns rows that make a search split a slot by case and, for an enum or bool, by value.</summary>
    private static IEnumerable<Pattern> CreateInspections(Slot slot)
    {
        yield return new Pattern.Inspect(slot.TypeColumn);
        if (slot.ValueColumns.TryGetValue(slot.Type.UnwrapNullable(), out var valueColumn))
            yield return new Pattern.And([slot.TypeColumn.Is(0), new Pattern.Inspect(valueColumn)]);
    }

    /// <summary>Returns the rank of each constructor of a column, computing them on the first call.</summary>
    private int[] GetRanks(TypeColumn column)
    {
        if (ranksByColumn.TryGetValue(column, out var ranks))
            return ranks;
        ranks = new int[column.Count];
        ranksByColumn[column] = ranks;
        for (var constructor = 0; constructor < ranks.Length; constructor++)
            ranks[constructor] = RankOfCase(column, constructor);
        return ranks;
    }

    /// <summary>
    /// Ranks the cases that can be named first, then the others, and null last. A case that cannot be named is written
    /// as its base type, which would take the values of any sibling after it.
    /// </summary>
    private int RankOfCase(TypeColumn column, int constructor)
    {
        if (constructor == column.NullConstructor)
            return LastRank;
        var variant = column.Variants[constructor];
        var index = canWriteOr ? variant.LeafIndex : constructor;
        var canBeNamed = variant.Leaf.Type is { } type && analysis.Scope.CanName(type);
        return canBeNamed ? index : column.Variants.Count + index;
    }

    /// <summary>
    /// Ranks <c>true</c> before <c>false</c>. For other types, it ranks the enum members that can be named first, in
    /// declaration order, then the other members, and then all remaining values.
    /// </summary>
    private int RankOfNumber(NumberColumn column, int constructor)
    {
        var intervalIndex = column.IntervalIndexOf(constructor);
        if (column.Scale.Kind == SpecialType.System_Boolean)
            return -intervalIndex;
        if (column.EnumMemberOf(constructor) is { } member)
        {
            var firstRank = analysis.Scope.CanName(member) ? 0 : column.NamedValueCount;
            var declarationOrder = EnumMembers.Of(column.Type).IndexOf(EnumMembers.ValueOf(member));
            return (firstRank + declarationOrder) ?? 0;
        }

        // In C# 8 each single value needs a pattern of its own, and only a discard can match the ranges.
        var isRange = intervalIndex < column.Intervals.Count && column.Intervals[intervalIndex].Value is null;
        return canWriteOr || isRange ? LastRank : (2 * column.NamedValueCount) + intervalIndex;
    }
}
