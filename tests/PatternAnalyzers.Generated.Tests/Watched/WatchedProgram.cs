namespace PatternAnalyzers.Generated.Tests.Watched;

/// <summary>Some families, and methods that each have one or two switches on them.</summary>
internal sealed record WatchedProgram(
    IReadOnlyList<Family> Families,
    IReadOnlyList<WatchedSwitch[]> Methods,
    bool WithLate = false
)
{
    public string Declarations => string.Join('\n', Families.Select(family => family.Declaration(WithLate)));

    public static WatchedProgram Generate(Random random, int methods)
    {
        // Three layers give positions at three depths.
        var families = new List<Family>();
        for (var layer = 0; layer < 3; layer++)
        {
            List<Family> payloads = [.. families];
            families.AddRange(Enumerable.Range(0, 2).Select(i => new Family($"F{layer}{i}", payloads, random)));
        }

        return new(
            families,
            [
                .. Enumerable
                    .Range(0, methods)
                    .Select(i =>
                        Enumerable
                            .Range(0, i % 4 == 0 ? 2 : 1)
                            .Select(_ => WatchedSwitch.Generate(families, random))
                            .ToArray()
                    ),
            ]
        );
    }

    public WatchedProgram WithAnArmOfEachSwitchDeleted(Random random) =>
        this with
        {
            Methods =
            [
                .. Methods.Select(method => method.Select(one => one.Without(random.Next(one.Arms.Count))).ToArray()),
            ],
        };

    /// <summary>Each switch stands on a line of its own in the first file, in the order of <see cref="Methods"/>.</summary>
    public Compilation Compile()
    {
        var methods = Methods.Select(
            (method, i) => $"static void M{i}() {{ {string.Join('\n', method.AsEnumerable())} }}"
        );
        return Compilations.Of([
            $"static class Use {{ static T Get<T>() => default!; {string.Join('\n', methods)} }}",
            Declarations,
        ]);
    }

    /// <summary>For each switch, in order, the lines that recording would add for it, and the depth that each comes from.</summary>
    public IEnumerable<(WatchedSwitch Switch, List<(string Line, int Depth)> Missing)> Expected(HashSet<string> lines)
    {
        foreach (var (i, method) in Methods.Index())
        {
            var positions = method.SelectMany(one => WatchedPosition.In(one, WithLate)).ToList();
            var ofBroadPositions = positions.Where(one => !one.IsSelective).SelectMany(one => one.Cases).ToHashSet();
            foreach (var one in method)
            {
                var missing =
                    from position in positions
                    where ReferenceEquals(position.Switch, one) && (!position.IsSelective || StaysWatched(position))
                    from @case in position.LeftOut().Distinct()
                    where !lines.Contains(LineOf(@case))
                    select (LineOf(@case), position.Depth);
                yield return (one, [.. missing]);
            }

            bool StaysWatched(WatchedPosition position) =>
                position.Cases.Except(ofBroadPositions).Any(@case => lines.Contains(LineOf(@case)));

            string LineOf(Case @case) => $"Use.M{i} skips {@case.Name}";
        }
    }
}
