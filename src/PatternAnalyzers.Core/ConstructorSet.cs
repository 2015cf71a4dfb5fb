namespace PatternAnalyzers.Core;

/// <summary>A set of one column's constructors, kept as runs so that "all but one" is as small as "one".</summary>
internal readonly struct ConstructorSet
{
    private ConstructorSet(int[] bounds) => Bounds = bounds;

    public static ConstructorSet Empty { get; } = new([]);

    /// <summary>Start, end, start, end and so on: strictly increasing, with each end exclusive.</summary>
    public int[] Bounds { get; }

    public bool IsEmpty => Bounds.Length == 0;

    public int First => Bounds[0];

    public int Last => Bounds[Bounds.Length - 1] - 1;

    public static ConstructorSet Of(int constructor) => new([constructor, constructor + 1]);

    public static ConstructorSet Range(int start, int end) => start < end ? new([start, end]) : Empty;

    public static ConstructorSet Of(IEnumerable<int> constructors) =>
        OfRuns(constructors.Select(constructor => (constructor, constructor + 1)).ToList());

    public static ConstructorSet Union(IEnumerable<ConstructorSet> sets)
    {
        var runs = new List<(int, int)>();
        foreach (var set in sets)
        {
            for (var i = 0; i < set.Bounds.Length; i += 2)
                runs.Add((set.Bounds[i], set.Bounds[i + 1]));
        }

        return OfRuns(runs);
    }

    public bool Contains(int constructor)
    {
        var position = Array.BinarySearch(Bounds, constructor);
        return position >= 0 ? position % 2 == 0 : ~position % 2 == 1;
    }

    public bool IsAll(int count) => Bounds.Length == 2 && Bounds[0] == 0 && Bounds[1] == count;

    public ConstructorSet Complement(int count)
    {
        var bounds = new List<int>(Bounds.Length + 2);
        var start = 0;
        for (var i = 0; i < Bounds.Length; i += 2)
        {
            AppendRun(bounds, start, Bounds[i]);
            start = Bounds[i + 1];
        }

        AppendRun(bounds, start, count);
        return new([.. bounds]);
    }

    public IEnumerable<int> Members()
    {
        for (var i = 0; i < Bounds.Length; i += 2)
        {
            for (var constructor = Bounds[i]; constructor < Bounds[i + 1]; constructor++)
                yield return constructor;
        }
    }

    /// <summary>Collects runs that arrive in order of their starts.</summary>
    public static ConstructorSet OfSortedRuns(IEnumerable<(int Start, int End)> runs)
    {
        var bounds = new List<int>();
        foreach (var (start, end) in runs)
            AppendRun(bounds, start, end);
        return new([.. bounds]);
    }

    private static ConstructorSet OfRuns(List<(int Start, int End)> runs)
    {
        runs.Sort((left, right) => left.Start.CompareTo(right.Start));
        return OfSortedRuns(runs);
    }

    private static void AppendRun(List<int> bounds, int start, int end)
    {
        if (start >= end)
            return;
        var last = bounds.Count - 1;
        if (last >= 0 && start <= bounds[last])
        {
            bounds[last] = Math.Max(bounds[last], end);
        }
        else
        {
            bounds.Add(start);
            bounds.Add(end);
        }
    }
}
