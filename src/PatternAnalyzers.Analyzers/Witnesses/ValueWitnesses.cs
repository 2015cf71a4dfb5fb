using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>A set of numbers, characters, enum values or strings, as constants and ranges or as what it leaves out.</summary>
internal static class ValueWitnesses
{
    private const int LongestRunListed = 2;

    public static Witness Of(Choice choice, bool hasCombinators)
    {
        var (column, chosen) = ((ValueColumn)choice.Column, choice.Constructors);
        var others = chosen.Complement(column.Count);
        if (others.IsEmpty)
            return Witness.Any;
        var isEnum = column.Type.TypeKind == TypeKind.Enum;
        var listed = Constants(column, chosen);
        var excluded = listed is null ? Constants(column, others) : null;

        // A range of an enum would take the members that are added inside it.
        var positive =
            column is NumberColumn numbers && !(isEnum && listed is not null) && hasCombinators
                ? Ranges(numbers, chosen)
                : listed;
        var isShorter = !isEnum && positive is { Count: 1 } && positive[0] is Witness.Compare;
        var witness =
            positive is null || (listed is null && excluded is not null && !isShorter)
                ? new Witness.Not(Witness.Or(excluded ?? []))
                : Witness.Or(positive);
        var isTheRest = !isEnum && listed is null && ConstructorSet.Union([chosen, choice.Covered]).IsAll(column.Count);
        return positive is null && excluded is null ? Witness.Any
            : isTheRest ? new Witness.Optional(Widening.TypesAndValues, witness)
            : witness;
    }

    /// <summary>Each run of neighbouring pieces, as first and last index. NaN is in none.</summary>
    public static IEnumerable<(int First, int Last)> Runs(NumberColumn column, ConstructorSet chosen)
    {
        var bounds = ConstructorSet
            .Of(chosen.Members().Select(column.PieceOf).Where(piece => piece < column.Pieces.Count))
            .Bounds;
        return Enumerable.Range(0, bounds.Length / 2).Select(run => (bounds[run * 2], bounds[(run * 2) + 1] - 1));
    }

    /// <summary>Null unless each constructor is one value.</summary>
    private static List<Witness>? Constants(ValueColumn column, ConstructorSet chosen)
    {
        if (column is not NumberColumn numbers)
            return chosen.Last == column.Count - 1
                ? null
                : [.. chosen.Members().Select(text => Equal(column, ((TextColumn)column).Texts[text]))];
        var pieces = chosen
            .Members()
            .Select(constructor => numbers.Pieces.ElementAtOrDefault(numbers.PieceOf(constructor)))
            .ToList();
        var members = column.Type.TypeKind == TypeKind.Enum ? EnumMembers.Of(column.Type) : null;
        return pieces.Exists(piece => piece is { Value: null })
            ? null
            :
            [
                .. pieces
                    .Select(piece => piece?.Value)
                    .OrderBy(value => (value is { } named ? members?.OrderOf(named) : null) ?? int.MaxValue)
                    .Select(value => Equal(column, value)),
            ];
    }

    private static List<Witness> Ranges(NumberColumn column, ConstructorSet chosen)
    {
        var ranges = new List<Witness>();
        foreach (var (first, last) in Runs(column, chosen))
        {
            var run = Enumerable.Range(first, last - first + 1).Select(piece => column.Pieces[piece]).ToList();
            if (run.Count <= LongestRunListed && run.TrueForAll(piece => piece.Value is not null))
            {
                ranges.AddRange(run.Select(piece => Equal(column, piece.Value)));
                continue;
            }

            var (low, high) = (run[0], run[run.Count - 1]);
            var bounds = new List<Witness>();
            if (first > 0)
                bounds.Add(
                    new Witness.Compare(
                        column,
                        low.Value is null ? BinaryOperatorKind.GreaterThan : BinaryOperatorKind.GreaterThanOrEqual,
                        low.Value ?? low.Above
                    )
                );
            if (last < column.Pieces.Count - 1)
                bounds.Add(
                    new Witness.Compare(
                        column,
                        high.Value is null ? BinaryOperatorKind.LessThan : BinaryOperatorKind.LessThanOrEqual,
                        high.Value ?? high.Below
                    )
                );
            ranges.Add(bounds.Count > 0 ? Witness.And(bounds) : new Witness.Not(Equal(column, null)));
        }

        if (column.Scale.HasNaN && chosen.Contains(column.Pieces.Count))
            ranges.Add(Equal(column, null));
        return ranges;
    }

    private static Witness.Compare Equal(ValueColumn column, object? value) =>
        new(column, BinaryOperatorKind.Equals, value);
}
