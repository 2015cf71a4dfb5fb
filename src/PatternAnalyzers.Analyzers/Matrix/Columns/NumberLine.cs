using System.Runtime.CompilerServices;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>A single value, or the range of all values strictly between two neighbouring constants.</summary>
/// <param name="Value">The single value; null for a range.</param>
/// <param name="Above">A range's exclusive lower bound; null if it starts where the scale does.</param>
/// <param name="Below">A range's exclusive upper bound; null if it ends where the scale does.</param>
internal sealed record NumberInterval(decimal? Value, decimal? Above = null, decimal? Below = null);

/// <summary>
/// The values of a type, cut into intervals at some constants, so that a comparison with one of those constants has
/// the same result throughout an interval. An <c>int</c> cut at 0 and 5 has five: below 0, 0, 1 to 4, 5, and above 5.
/// </summary>
/// <remarks>
/// Each interval is a constructor. An enum's named values are numbered first, because a column must start with the
/// constructors that have to be covered. The other intervals follow. Both parts are in numeric order.
/// </remarks>
internal sealed class NumberLine
{
    // Nearly every switch on an enum cuts it at its members and nowhere else, so those switches share one line.
    private static readonly ConditionalWeakTable<EnumMembers, NumberLine> SharedEnumLines = new();

    private readonly NumberScale scale;
    private readonly List<NumberInterval> intervals = [];
    private readonly int[] intervalIndexByConstructor;

    // For each index into the intervals, and for their end, how many named values come before it.
    private readonly int[] namedBefore;
    private readonly int namedValueCount;

    private NumberLine(NumberScale scale, EnumMembers? enumMembers, List<decimal> cuts)
    {
        this.scale = scale;
        namedValueCount = enumMembers?.Count ?? 0;
        cuts.AddRange(enumMembers?.Values ?? []);
        cuts.Sort();
        AddIntervals(cuts);

        intervalIndexByConstructor = new int[intervals.Count];
        namedBefore = new int[intervals.Count + 1];
        for (var index = 0; index < intervals.Count; index++)
        {
            var isNamed = intervals[index].Value is { } value && enumMembers?.IndexOf(value) is not null;
            var constructor = isNamed ? namedBefore[index] : namedValueCount + UnnamedBefore(index);
            intervalIndexByConstructor[constructor] = index;
            namedBefore[index + 1] = namedBefore[index] + (isNamed ? 1 : 0);
        }
    }

    /// <summary>The intervals in numeric order. Together they hold every value of the scale once.</summary>
    public IReadOnlyList<NumberInterval> Intervals => intervals;

    /// <summary>
    /// Returns the line that is cut at each constant and, for an enum, at each member. NaN and constants below the
    /// scale make no cut.
    /// </summary>
    public static NumberLine Create(NumberScale scale, EnumMembers? enumMembers, IEnumerable<object> constants)
    {
        var cuts = new List<decimal>();
        foreach (var constant in constants)
        {
            if (scale.PositionOf(constant) is not { } position)
                continue;
            if (position >= scale.Min && enumMembers?.IndexOf(position) is null)
                cuts.Add(position);
        }

        if (enumMembers is null || cuts.Count > 0)
            return new(scale, enumMembers, cuts);
        return SharedEnumLines.GetValue(enumMembers, members => new(scale, members, []));
    }

    /// <summary>Returns a constructor's index in <see cref="Intervals"/>.</summary>
    public int IntervalIndexOf(int constructor) => intervalIndexByConstructor[constructor];

    /// <summary>
    /// Returns the index of the interval that is just this value, and the index after it. For a value below the scale,
    /// which only a length is ever compared with, it returns the empty range (0, 0).
    /// </summary>
    public (int Start, int End) FindIntervalOfValue(decimal value)
    {
        var low = 0;
        var high = intervals.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            var interval = intervals[middle];
            if (interval.Value == value)
                return (middle, middle + 1);
            if (interval.Value < value || interval.Below <= value)
                low = middle + 1;
            else
                high = middle;
        }

        return (0, 0);
    }

    /// <summary>Returns the constructors of the intervals from one index up to, but not including, another.</summary>
    public ConstructorSet ConstructorsBetween(int start, int end)
    {
        var constructors = new ConstructorSet.Builder();
        constructors.Append(namedBefore[start], namedBefore[end]);
        constructors.Append(namedValueCount + UnnamedBefore(start), namedValueCount + UnnamedBefore(end));
        return constructors.ToSet();
    }

    /// <summary>Returns how many of the intervals before an index are not named values of an enum.</summary>
    private int UnnamedBefore(int index) => index - namedBefore[index];

    private void AddIntervals(List<decimal> sortedCuts)
    {
        decimal? previous = null;
        foreach (var cut in sortedCuts)
        {
            if (cut == previous)
                continue;
            AddIntervalBetween(previous, cut);
            intervals.Add(new(cut));
            previous = cut;
        }

        AddIntervalBetween(previous, null);
    }

    /// <summary>Adds the values strictly between two cuts, if there are any. Null is an end of the scale.</summary>
    private void AddIntervalBetween(decimal? above, decimal? below)
    {
        if (above == scale.Max || below == scale.Min)
            return;
        if (!scale.IsDiscrete)
        {
            intervals.Add(new(null, above, below));
            return;
        }

        var first = (above + 1) ?? scale.Min;
        var last = (below - 1) ?? scale.Max;
        if (first == last)
            intervals.Add(new(first));
        else if (first < last)
            intervals.Add(new(null, above, below));
    }
}
