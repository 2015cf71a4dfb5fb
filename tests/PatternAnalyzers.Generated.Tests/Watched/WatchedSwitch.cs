using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Watched;

/// <summary>A switch on one value or on a pair. Each arm has one pattern for each.</summary>
internal sealed record WatchedSwitch(IReadOnlyList<Family> Switched, IReadOnlyList<Chain[]> Arms, bool IsStatement)
{
    private const int MostArms = 60;

    public static WatchedSwitch Generate(IReadOnlyList<Family> families, Random random) =>
        Enumerable
            .InfiniteSequence(0, 1)
            .Select(_ => OfAnySize(families, random))
            .First(one => one.Arms.Count <= MostArms);

    public WatchedSwitch Without(int arm) => this with { Arms = [.. Arms.Where((_, i) => i != arm)] };

    /// <summary>A statement. A switch expression always has a catch-all, so that PAT001 does not take PAT012's place.</summary>
    public override string ToString()
    {
        var value = $"({string.Join(", ", Switched.Select(family => $"Get<{family.Name}>()"))})";
        var patterns = Arms.Select(arm => arm.Length == 1 ? $"{arm[0]}" : $"({arm[0]}, {arm[1]})");
        return IsStatement
            ? $"switch ({value}) {{ {string.Concat(patterns.Select(one => $"case {one}: break; "))}}}"
            : $"_ = {value} switch {{ {string.Concat(patterns.Select(one => $"{one} => 0, "))}_ => 1 }};";
    }

    private static WatchedSwitch OfAnySize(IReadOnlyList<Family> families, Random random)
    {
        var first = random.Pick(families);
        if (random.Percent(75))
            return new([first], [.. PatternsFor(first, random).Select(one => new[] { one })], random.Percent(50));

        var second = random.Pick(families);
        var arms =
            from left in PatternsFor(first, random)
            from right in left.Rest is null && random.Percent(50) ? PatternsFor(second, random) : [Chain.Wildcard]
            select new[] { left, right };
        return new([first, second], [.. arms], random.Percent(50));
    }

    /// <summary>Patterns for one, some or all of the cases. Those of a payload may be followed by a wildcard.</summary>
    private static List<Chain> PatternsFor(Family family, Random random)
    {
        var share = random.Pick([100, 100, 70, 0]);
        var patterns = new List<Chain>();
        foreach (var outer in random.Shuffled(family.Cases).Where((_, i) => i == 0 || random.Percent(share)))
        {
            var inner = outer.Payload is not null && random.Percent(60) ? PatternsFor(outer.Payload, random) : [];
            if (inner.Count == 0 || (inner[^1].Rest is null && random.Percent(60)))
                inner.Add(Chain.Wildcard);
            patterns.AddRange(inner.Select(one => one.Inside(outer)));
        }

        // After an enum's own type, the compiler would reject any further arm.
        if (!family.IsEnum && random.Percent(15))
            patterns.Add(new([], family));
        return patterns;
    }
}
