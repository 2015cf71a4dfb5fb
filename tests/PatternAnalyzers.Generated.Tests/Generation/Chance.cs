namespace PatternAnalyzers.Generated.Tests.Generation;

internal static class Chance
{
    public static bool Percent(this Random random, int percent) => random.Next(100) < percent;

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public static List<T> Shuffled<T>(this Random random, IEnumerable<T> items) =>
        [.. items.OrderBy(_ => random.Next())];
}
