namespace PatternAnalyzers.Core;

/// <summary>A set of one column's constructors, kept as runs so that "all but one" is as small as "one".</summary>
internal readonly struct ConstructorSet
{
    // Most sets are one of the first few constructors.
    private static readonly int[]?[] Singles = new int[64][];

    private ConstructorSet(int[] bounds) => Bounds = bounds;

    public static ConstructorSet Empty { get; } = new([]);

    /// <summary>Start, end, start, end and so on: strictly increasing, with each end exclusive.</summary>
    public int[] Bounds { get; }

    public bool IsEmpty => Bounds.Length == 0;

    public int Count
    {
        get
        {
            var count = 0;
            for (var i = 0; i < Bounds.Length; i += 2)
                count += Bounds[i + 1] - Bounds[i];
            return count;
        }
    }

    public int First => Bounds[0];

    public int Last => Bounds[Bounds.Length - 1] - 1;

    public static ConstructorSet Of(int constructor) =>
        new(
            constructor < Singles.Length
                ? Singles[constructor] ??= [constructor, constructor + 1]
                : [constructor, constructor + 1]
        );

    public static ConstructorSet Range(int start, int end) => start < end ? new([start, end]) : Empty;

    public static ConstructorSet Of(IEnumerable<int> constructors)
    {
        var sorted = new List<int>(constructors);
        sorted.Sort();
        return OfSorted(sorted);
    }

    /// <param name="constructors">In ascending order.</param>
    public static ConstructorSet OfSorted(IReadOnlyList<int> constructors)
    {
        if (constructors.Count == 1)
            return Of(constructors[0]);
        var runs = new Builder();
        for (var i = 0; i < constructors.Count; i++)
            runs.Append(constructors[i], constructors[i] + 1);
        return runs.ToSet();
    }

    public static ConstructorSet Union(IReadOnlyList<ConstructorSet> sets)
    {
        // Starts and ends can be sorted apart: pairing them anew covers the same constructors.
        var (starts, ends) = (new List<int>(sets.Count), new List<int>(sets.Count));
        for (var set = 0; set < sets.Count; set++)
        {
            var bounds = sets[set].Bounds;
            for (var i = 0; i < bounds.Length; i += 2)
            {
                starts.Add(bounds[i]);
                ends.Add(bounds[i + 1]);
            }
        }

        starts.Sort();
        ends.Sort();
        var runs = new Builder();
        for (var i = 0; i < starts.Count; i++)
            runs.Append(starts[i], ends[i]);
        return runs.ToSet();
    }

    public bool Contains(int constructor)
    {
        var position = Array.BinarySearch(Bounds, constructor);
        return position >= 0 ? position % 2 == 0 : ~position % 2 == 1;
    }

    public bool IsAll(int count) => Bounds.Length == 2 && Bounds[0] == 0 && Bounds[1] == count;

    public ConstructorSet Complement(int count)
    {
        var (runs, start) = (new Builder(), 0);
        for (var i = 0; i < Bounds.Length; i += 2)
        {
            runs.Append(start, Bounds[i]);
            start = Bounds[i + 1];
        }

        runs.Append(start, count);
        return runs.ToSet();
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
    public struct Builder
    {
        private int[]? earlier;
        private int count;
        private int lastStart;
        private int lastEnd;

        public void Append(int start, int end)
        {
            if (start >= end)
                return;
            if (lastEnd > 0 && start <= lastEnd)
            {
                lastEnd = Math.Max(lastEnd, end);
                return;
            }

            if (lastEnd > 0)
            {
                if (earlier is null || count + 2 == earlier.Length)
                    Array.Resize(ref earlier, 2 * (count + 2));
                (earlier[count], earlier[count + 1]) = (lastStart, lastEnd);
                count += 2;
            }

            (lastStart, lastEnd) = (start, end);
        }

        /// <summary>Nothing is to be appended afterwards.</summary>
        public ConstructorSet ToSet()
        {
            if (earlier is null)
                return lastEnd == lastStart + 1 ? Of(lastStart) : Range(lastStart, lastEnd);
            Array.Resize(ref earlier, count + 2);
            (earlier[count], earlier[count + 1]) = (lastStart, lastEnd);
            return new(earlier);
        }
    }
}
