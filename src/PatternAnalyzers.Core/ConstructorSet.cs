namespace PatternAnalyzers.Core;

/// <summary>
/// An immutable set of one column's constructors. It is stored as runs of consecutive numbers, so "all but one" takes
/// about as little memory as "one".
/// </summary>
internal readonly struct ConstructorSet
{
    // Most sets hold just one of the first few constructors, so the bounds of those sets are shared.
    private static readonly int[]?[] SingleConstructorBounds = new int[64][];

    private ConstructorSet(int[] bounds) => Bounds = bounds;

    public static ConstructorSet Empty { get; } = new([]);

    /// <summary>
    /// The start and the exclusive end of each run, strictly increasing: {1, 2, 5} has the bounds [1, 3, 5, 6]. The
    /// array may be shared, so callers must not change it.
    /// </summary>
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

    /// <summary>The lowest constructor. The set must not be empty.</summary>
    public int First => Bounds[0];

    /// <summary>The highest constructor. The set must not be empty.</summary>
    public int Last => Bounds[Bounds.Length - 1] - 1;

    public static ConstructorSet Of(int constructor)
    {
        if (constructor >= SingleConstructorBounds.Length)
            return new([constructor, constructor + 1]);
        ref var bounds = ref SingleConstructorBounds[constructor];
        bounds ??= [constructor, constructor + 1];
        return new(bounds);
    }

    /// <summary>Returns the constructors from the start up to, but not including, the end.</summary>
    public static ConstructorSet Range(int start, int end) => start < end ? new([start, end]) : Empty;

    /// <summary>Returns the set of the given constructors, which may come in any order and may repeat.</summary>
    public static ConstructorSet Of(IEnumerable<int> constructors)
    {
        var sorted = new List<int>(constructors);
        sorted.Sort();
        return OfSorted(sorted);
    }

    /// <summary>Returns the set of the given constructors, which must be in ascending order.</summary>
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
        // Starts and ends can be sorted separately, because pairing them again in order covers the same constructors:
        // the runs 0..9 and 2..4 become 0..4 and 2..9.
        var starts = new List<int>(sets.Count);
        var ends = new List<int>(sets.Count);
        for (var setIndex = 0; setIndex < sets.Count; setIndex++)
        {
            var bounds = sets[setIndex].Bounds;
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
        // Starts have even indexes and ends odd ones. A constructor is in a run if it is a start, or if it is no bound
        // and the next bound above it is an end.
        var index = Array.BinarySearch(Bounds, constructor);
        return index >= 0 ? index % 2 == 0 : ~index % 2 == 1;
    }

    /// <summary>Whether this is every constructor of a column that has <paramref name="count"/> of them.</summary>
    public bool IsAll(int count) => Bounds.Length == 2 && Bounds[0] == 0 && Bounds[1] == count;

    /// <summary>Returns the other constructors of a column that has <paramref name="count"/> of them.</summary>
    public ConstructorSet Complement(int count)
    {
        var runs = new Builder();
        var start = 0;
        for (var i = 0; i < Bounds.Length; i += 2)
        {
            runs.Append(start, Bounds[i]);
            start = Bounds[i + 1];
        }

        runs.Append(start, count);
        return runs.ToSet();
    }

    /// <summary>Returns the constructors one by one, in ascending order.</summary>
    public IEnumerable<int> Enumerate()
    {
        for (var i = 0; i < Bounds.Length; i += 2)
        {
            for (var constructor = Bounds[i]; constructor < Bounds[i + 1]; constructor++)
                yield return constructor;
        }
    }

    /// <summary>Builds a set from runs in order of their starts, and joins those that touch or overlap.</summary>
    public struct Builder
    {
        // The latest run stays out of the array, because it may still grow, and most sets have no other. The array
        // always has room for it. A lastEnd of zero means that there is no run yet.
        private int[]? earlierBounds;
        private int earlierBoundCount;
        private int lastStart;
        private int lastEnd;

        /// <summary>Adds the constructors from the start up to, but not including, the end.</summary>
        public void Append(int start, int end)
        {
            if (start >= end)
                return;
            var hasRun = lastEnd > 0;
            if (hasRun && start <= lastEnd)
            {
                lastEnd = Math.Max(lastEnd, end);
                return;
            }

            if (hasRun)
            {
                if (earlierBounds is null || earlierBoundCount + 2 == earlierBounds.Length)
                    Array.Resize(ref earlierBounds, 2 * (earlierBoundCount + 2));
                earlierBounds[earlierBoundCount] = lastStart;
                earlierBounds[earlierBoundCount + 1] = lastEnd;
                earlierBoundCount += 2;
            }

            lastStart = start;
            lastEnd = end;
        }

        /// <summary>Returns the set. It takes over the builder's array, so nothing may be appended later.</summary>
        public ConstructorSet ToSet()
        {
            if (earlierBounds is null)
                return lastEnd == lastStart + 1 ? Of(lastStart) : Range(lastStart, lastEnd);
            Array.Resize(ref earlierBounds, earlierBoundCount + 2);
            earlierBounds[earlierBoundCount] = lastStart;
            earlierBounds[earlierBoundCount + 1] = lastEnd;
            return new(earlierBounds);
        }
    }
}
