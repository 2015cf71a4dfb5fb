using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>
/// Builds the witness for a set of numbers, characters, enum values or strings. It is written as constants
/// (<c>1 or 2</c>), as ranges (<c>&gt; 0 and &lt; 9</c>), or as what it leaves out (<c>not "a"</c>).
/// </summary>
internal static class ValueWitnesses
{
    // Up to this many consecutive values are listed, and more are written as a range.
    private const int MaxRunListed = 2;

    /// <summary>
    /// Returns the witness for a choice in a <see cref="ValueColumn"/>. It is the discard if every value is chosen, or
    /// if the set needs a range and the language version has none.
    /// </summary>
    public static Witness Build(Choice choice, NameScope scope)
    {
        var column = (ValueColumn)choice.Column;
        var chosen = choice.Constructors;
        var unchosen = chosen.Complement(column.Count);
        if (unchosen.IsEmpty)
            return Witness.Any;
        var isEnum = column.Type.TypeKind == TypeKind.Enum;
        var chosenConstants = TryListConstants(column, chosen);
        var unchosenConstants = chosenConstants is null ? TryListConstants(column, unchosen) : null;

        // An enum's values are listed if they can be, since a range would also take members that are added inside it.
        var alternatives = chosenConstants;
        var mustList = isEnum && chosenConstants is not null;
        if (column is NumberColumn numbers && !mustList && scope.HasCSharp9Patterns)
            alternatives = BuildRanges(numbers, chosen);

        // Saying what is left out is shorter, unless one comparison says it all.
        var isOneComparison = !isEnum && alternatives is { Count: 1 } && alternatives[0] is Witness.Compare;
        Witness witness;
        if (unchosenConstants is not null && !isOneComparison)
            witness = new Witness.Not(Witness.Or(unchosenConstants));
        else if (alternatives is not null)
            witness = Witness.Or(alternatives);
        else
            return Witness.Any;

        // If arms take every other value, the condition means only "the rest", and widening may drop it.
        var isTheRest =
            !isEnum && chosenConstants is null && ConstructorSet.Union([chosen, choice.Covered]).IsAll(column.Count);
        return isTheRest ? new Witness.Optional(Widening.TypesAndValues, witness) : witness;
    }

    /// <summary>
    /// Returns each run of consecutive chosen intervals, as its first and last index in
    /// <see cref="NumberColumn.Intervals"/>. NaN is in no run.
    /// </summary>
    public static IEnumerable<(int First, int Last)> FindRuns(NumberColumn column, ConstructorSet chosen)
    {
        var indexes = chosen.Enumerate().Select(column.IntervalIndexOf).Where(index => index < column.Intervals.Count);

        // A set stores each of its runs as two bounds, the second of them exclusive.
        var bounds = ConstructorSet.Of(indexes).Bounds;
        return Enumerable.Range(0, bounds.Length / 2).Select(run => (bounds[run * 2], bounds[(run * 2) + 1] - 1));
    }

    /// <summary>Returns a constant for each constructor, or null if one of them stands for several values.</summary>
    private static List<Witness>? TryListConstants(ValueColumn column, ConstructorSet constructors) =>
        column is NumberColumn numbers
            ? TryListNumbers(numbers, constructors)
            : TryListStrings((TextColumn)column, constructors);

    private static List<Witness>? TryListStrings(TextColumn column, ConstructorSet constructors)
    {
        var hasAllOtherStrings = constructors.Last == column.Count - 1;
        if (hasAllOtherStrings)
            return null;
        return [.. constructors.Enumerate().Select(constructor => CreateConstant(column, column.Texts[constructor]))];
    }

    /// <summary>Lists an enum's named values in declaration order, and then other values in numeric order.</summary>
    private static List<Witness>? TryListNumbers(NumberColumn column, ConstructorSet constructors)
    {
        // NaN has no interval, so it is null here, which is also how a witness represents it.
        var intervals = constructors
            .Enumerate()
            .Select(constructor => column.Intervals.ElementAtOrDefault(column.IntervalIndexOf(constructor)))
            .ToList();
        if (intervals.Exists(interval => interval is { Value: null }))
            return null;
        var enumMembers = column.Type.TypeKind == TypeKind.Enum ? EnumMembers.Of(column.Type) : null;
        var values = intervals.Select(interval => interval?.Value).OrderBy(DeclarationOrderOf);
        return [.. values.Select(value => CreateConstant(column, value))];

        int DeclarationOrderOf(decimal? value)
        {
            var order = value is null ? null : enumMembers?.IndexOf(value.Value);
            return order ?? int.MaxValue;
        }
    }

    /// <summary>
    /// Returns alternatives for the chosen values: a range for each run, or constants for a short one.
    /// </summary>
    private static List<Witness> BuildRanges(NumberColumn column, ConstructorSet chosen)
    {
        var alternatives = new List<Witness>();
        foreach (var (first, last) in FindRuns(column, chosen))
        {
            var run = Enumerable.Range(first, last - first + 1).Select(index => column.Intervals[index]).ToList();
            if (run.Count <= MaxRunListed && run.TrueForAll(interval => interval.Value is not null))
            {
                alternatives.AddRange(run.Select(interval => CreateConstant(column, interval.Value)));
                continue;
            }

            var bounds = new List<Witness>();
            if (first > 0)
                bounds.Add(CreateLowerBound(column, column.Intervals[first]));
            if (last < column.Intervals.Count - 1)
                bounds.Add(CreateUpperBound(column, column.Intervals[last]));

            // A run with no bounds is the whole line, which leaves out only NaN.
            alternatives.Add(bounds.Count > 0 ? Witness.And(bounds) : new Witness.Not(CreateNaN(column)));
        }

        if (column.Scale.HasNaN && chosen.Contains(column.Intervals.Count))
            alternatives.Add(CreateNaN(column));
        return alternatives;
    }

    private static Witness.Compare CreateLowerBound(NumberColumn column, NumberInterval lowest) =>
        lowest.Value is null
            ? new(column, BinaryOperatorKind.GreaterThan, lowest.Above)
            : new(column, BinaryOperatorKind.GreaterThanOrEqual, lowest.Value);

    private static Witness.Compare CreateUpperBound(NumberColumn column, NumberInterval highest) =>
        highest.Value is null
            ? new(column, BinaryOperatorKind.LessThan, highest.Below)
            : new(column, BinaryOperatorKind.LessThanOrEqual, highest.Value);

    private static Witness.Compare CreateNaN(NumberColumn column) => CreateConstant(column, null);

    private static Witness.Compare CreateConstant(ValueColumn column, object? value) =>
        new(column, BinaryOperatorKind.Equals, value);
}
