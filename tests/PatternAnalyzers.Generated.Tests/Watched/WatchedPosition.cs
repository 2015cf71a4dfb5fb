namespace PatternAnalyzers.Generated.Tests.Watched;

/// <summary>A position at which some arm names a case. What it leaves out is found by trying every value.</summary>
/// <param name="Switch">The switch.</param>
/// <param name="Element">Which of the switched values it is in.</param>
/// <param name="Around">The cases that lead to it.</param>
/// <param name="WithLate">Whether the late cases have been added.</param>
internal sealed record WatchedPosition(WatchedSwitch Switch, int Element, Chain Around, bool WithLate)
{
    public int Depth => Around.Cases.Count;

    public IReadOnlyList<Case> Cases =>
        (Depth == 0 ? Switch.Switched[Element] : Around.Cases[^1].Payload).AllCases(WithLate);

    public bool IsSelective => Named.Count * 5 < Cases.Count;

    private List<Chain[]> ArmsThatTestIt =>
        field ??= [.. Switch.Arms.Where(arm => Around.Matches(arm[Element]) && arm[Element].Cases.Count > Depth)];

    private HashSet<Case> Named => field ??= [.. ArmsThatTestIt.Select(arm => arm[Element].Cases[Depth])];

    public static IEnumerable<WatchedPosition> In(WatchedSwitch one, bool withLate) =>
        (
            from arm in one.Arms
            from element in Enumerable.Range(0, arm.Length)
            from depth in Enumerable.Range(0, arm[element].Cases.Count)
            select new WatchedPosition(one, element, arm[element].UpTo(depth), withLate)
        ).DistinctBy(position => (position.Element, position.Around.ToString()));

    /// <summary>
    /// Returns the cases that no arm names here, but that some value brings here: no earlier arm takes the value, and
    /// it matches the rest of an arm that tests this position.
    /// </summary>
    public IEnumerable<Case> LeftOut() =>
        from value in Values()
        where Around.Matches(value[Element]) && !Named.Contains(value[Element].Cases[Depth])
        where ArmsThatTestIt.Exists(arm => Matches([.. arm.Select((one, i) => i == Element ? Around : one)], value))
        where !Switch.Arms.TakeWhile(arm => arm != ArmsThatTestIt[0]).Any(earlier => Matches(earlier, value))
        where !SaysAllTheRest(Switch.Arms.FirstOrDefault(arm => Matches(arm, value)))
        select value[Element].Cases[Depth];

    private static bool Matches(Chain[] arm, Chain[] value) =>
        arm.Zip(value).All(pair => pair.First.Matches(pair.Second));

    private bool SaysAllTheRest(Chain[] arm) =>
        arm?[Element] is { Rest: not null } pattern && pattern.Cases.Count <= Depth;

    private IEnumerable<Chain[]> Values()
    {
        IEnumerable<Chain[]> values =
        [
            [],
        ];
        foreach (var family in Switch.Switched)
            values = values.SelectMany(
                _ => Chain.ValuesOf(family, WithLate),
                (others, one) => others.Append(one).ToArray()
            );
        return values;
    }
}
