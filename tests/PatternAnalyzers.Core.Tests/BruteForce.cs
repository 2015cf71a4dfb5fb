namespace PatternAnalyzers.Core.Tests;

/// <summary>Finds what a matrix matches by trying every value on every arm.</summary>
internal sealed class BruteForce(PatternMatrix matrix)
{
    public static bool Matches(Pattern pattern, int[] value) =>
        pattern switch
        {
            Pattern.Is test => test.Constructors.Contains(value[test.Column.Index]),
            Pattern.Not not => !Matches(not.Operand, value),
            Pattern.And all => all.Parts.All(part => Matches(part, value)),
            Pattern.Or any => any.Parts.Any(part => Matches(part, value)),
            Pattern => false,
        };

    public static bool Contains(Region region, int[] value) =>
        region.Choices.All(choice => choice.Constructors.Contains(value[choice.Column.Index]));

    public List<int[]> Values(Func<Column, int> limitOf) =>
        [
            .. matrix
                .Columns.Aggregate<Column, IEnumerable<int[]>>(
                    [
                        [],
                    ],
                    (values, column) =>
                        values.SelectMany(value =>
                            Enumerable
                                .Range(0, Matches(((ToyColumn)column).Exists, value) ? limitOf(column) : 1)
                                .Select(constructor => (int[])[.. value, constructor])
                        )
                )
                .Where(value => !matrix.Impossible.Any(pattern => Matches(pattern, value)) && IsConsistent(value)),
        ];

    public int? ArmTaking(int[] value) =>
        Enumerable
            .Range(0, matrix.Arms.Count)
            .Cast<int?>()
            .FirstOrDefault(arm => !matrix.Arms[arm.Value].IsGuarded && Matches(matrix.Arms[arm.Value].Pattern, value));

    public List<int[]> Matching(int arm) =>
        Values(matrix.Arms[arm].GetConstructorLimit).FindAll(value => Matches(matrix.Arms[arm].Pattern, value));

    public List<int[]> Reaching(int arm) => Matching(arm).FindAll(value => !(ArmTaking(value) < arm));

    public IEnumerable<object> DeadAlternatives(int arm)
    {
        var taken = Reaching(arm).SelectMany(value => Taken(matrix.Arms[arm].Pattern, value)).ToHashSet();
        return Outermost(matrix.Arms[arm].Pattern, taken);
    }

    private static IEnumerable<object> Taken(Pattern pattern, int[] value)
    {
        if (pattern is not Pattern.Or any)
            return (pattern as Pattern.And)?.Parts.SelectMany(part => Taken(part, value)) ?? [];
        var first = any.Parts.ToList().FindIndex(part => Matches(part, value));
        return [any.Labels[first], .. Taken(any.Parts[first], value)];
    }

    private static IEnumerable<object> Outermost(Pattern pattern, HashSet<object> taken) =>
        pattern switch
        {
            Pattern.And all => all.Parts.SelectMany(part => Outermost(part, taken)),
            Pattern.Or any => any.Parts.SelectMany(
                (part, i) => taken.Contains(any.Labels[i]) ? Outermost(part, taken) : [any.Labels[i]]
            ),
            Pattern => [],
        };

    private bool IsConsistent(int[] value) =>
        matrix
            .Columns.Cast<ToyColumn>()
            .Where(column => Matches(column.Exists, value))
            .Select(column => column.Indices?[value[column.Index]])
            .OfType<int>()
            .Distinct()
            .Count() <= 1;
}
