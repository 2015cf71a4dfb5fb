using static PatternAnalyzers.Generated.Tests.Generation.PatternGenerator;

namespace PatternAnalyzers.Generated.Tests.Generation;

/// <summary>
/// Makes lists of patterns that tend to cover a position, since patterns drawn one by one almost never do. No check
/// assumes that they cover it: execution decides.
/// </summary>
internal sealed class CoverGenerator(Random random, PatternGenerator patterns, bool hasCombinators)
{
    public List<Pattern> Cover(Position position)
    {
        var cover = NotNull(position);
        if (position.Null is { } standing && random.Percent(standing == Standing.Required ? 85 : 30))
            cover.Insert(random.Next(cover.Count + 1), Null(position));
        for (var i = 0; hasCombinators && i + 1 < cover.Count; i++)
        {
            if (!random.Percent(15))
                continue;
            cover[i] = Disjunction.Of(cover[i], cover[i + 1]);
            cover.RemoveAt(i + 1);
        }

        return cover;
    }

    private List<Pattern> NotNull(Position position)
    {
        if (hasCombinators && random.Percent(8) && patterns.Not(position, depth: 1) is { } negation)
            return [negation.Parts[0], negation];

        return position.Type switch
        {
            ScalarType { Named.Count: > 0 } scalar =>
            [
                .. random
                    .Shuffled(scalar.Named)
                    .DistinctBy(literal => literal.Number)
                    .Select(literal => Constant(position, literal)),
            ],
            ScalarType when hasCombinators && position.Literals[0] is { Number: not double.NaN } pivot =>
            [
                Comparison(position, pivot, "<"),
                Constant(position, pivot),
                Comparison(position, pivot, ">"),
            ],
            StringType when hasCombinators => [Text(position, ""), Length(position, 0, ">")],
            ListType => Lists(position),
            Composite composite => [.. Types(position, composite)],
            DataType => [patterns.Any(position), patterns.Wildcard(position)],
        };
    }

    private List<Pattern> Lists(Position position)
    {
        var fromStart = position.Prefix == Position.ListReach || (position.Prefix > 0 && random.Percent(50));
        List<Pattern> cover = [patterns.Sequence(position, [], sliceAt: null)];
        if (random.Percent(50))
            return [.. cover, .. Elements(1, fromStart ? 1 : 0)];
        return [.. cover, .. Elements(1, sliceAt: null), .. Elements(Position.ListReach, position.Prefix)];

        IEnumerable<Pattern> Elements(int count, int? sliceAt) =>
            Rows([.. Enumerable.Repeat(position.Element, count)])
                .Select(row => patterns.Sequence(position, row, sliceAt));
    }

    private IEnumerable<Pattern> Types(Position position, Composite type)
    {
        var isSplit = type.IsUnion || random.Percent(type == position.Type && type.IsAbstract ? 95 : 55);
        var subtypes = isSplit ? type.Subtypes.FindAll(subtype => !subtype.IsHidden) : [];
        var cover = subtypes.SelectMany(subtype => Types(position, subtype));
        if (isSplit && (type.IsClosed || (subtypes.Count > 0 && random.Percent(25))))
            return cover;
        var members = random.Shuffled(type.Members.Where(position.Members.ContainsKey));
        return cover.Concat(
            Rows([.. members.Select(member => position.Members[member])])
                .Select(row =>
                    patterns.Recursive(
                        position,
                        type,
                        members.Zip(row).Where(test => test.Second is not Wildcard { Binds: false }).ToDictionary()
                    )
                )
        );
    }

    private List<Pattern[]> Rows(Position[] columns, int percentSplit = 80)
    {
        if (columns.Length == 0)
            return
            [
                [],
            ];
        var isSplit = random.Percent(percentSplit);
        return
        [
            .. from first in isSplit ? Cover(columns[0]) : [patterns.Wildcard(columns[0])]
            from rest in Rows(columns[1..], isSplit ? percentSplit * 2 / 3 : percentSplit)
            select (Pattern[])[first, .. rest],
        ];
    }
}
