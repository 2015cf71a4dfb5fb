namespace PatternAnalyzers.Core.Search;

/// <summary>
/// Divides a column's constructors into the fewest branches such that each branch is wholly inside or wholly outside
/// each of some sets.
/// </summary>
/// <remarks>
/// It works on segments, which are the runs of constructors between one bound of any set and the next. With ten
/// constructors and the sets {2, 3, 4} and {4}, the segments are 0-1, 2-3, 4 and 5-9. Segments that are in the same
/// sets form a class, and each class becomes a branch: here {0, 1, 5, ..., 9}, {2, 3} and {4}.
/// </remarks>
internal sealed class ConstructorPartition
{
    // Segment i runs from segmentBounds[i] up to, but not including, segmentBounds[i + 1].
    private readonly int[] segmentBounds;
    private readonly int segmentCount;

    // The index in Branches for each segment.
    private readonly int[] branchOfSegment;

    // FindBranchesInSets numbers its calls and marks each branch that it finds, so that it has no set to clear.
    private readonly int[] lastQueryOfBranch;
    private readonly List<Branch> queryResult = new(1);
    private int queryNumber;

    /// <summary>Partitions the constructors below <paramref name="limit"/>.</summary>
    public ConstructorPartition(List<ConstructorSet> sets, int limit, WorkBudget budget)
    {
        segmentBounds = FindSegmentBounds(sets, limit, out var boundCount);
        segmentCount = boundCount - 1;
        Branches = new(segmentCount);

        // To save an allocation, one array holds first the class of each segment, and then its branch.
        var classOfSegment = ClassifySegments(sets, budget, out var classCount);
        branchOfSegment = classOfSegment;

        // An entry is a branch's index plus one, so that zero means that the class has no branch yet.
        var branchNumberOfClass = new int[classCount];
        for (var segment = 0; segment < segmentCount; segment++)
        {
            ref var branchNumber = ref branchNumberOfClass[classOfSegment[segment]];
            if (branchNumber == 0)
            {
                Branches.Add(new(segmentBounds[segment]));
                branchNumber = Branches.Count;
            }

            var branchIndex = branchNumber - 1;
            branchOfSegment[segment] = branchIndex;
            Branches[branchIndex].AddRun(segmentBounds[segment], segmentBounds[segment + 1]);
        }

        lastQueryOfBranch = new int[Branches.Count];
    }

    /// <summary>The branches, in order of their lowest constructors.</summary>
    public List<Branch> Branches { get; }

    /// <summary>
    /// Returns each branch that is inside one of the sets from <paramref name="firstSet"/> up to, but not including,
    /// <paramref name="endSet"/>. They must be sets that the partition was made for. The next call reuses the list.
    /// </summary>
    public List<Branch> FindBranchesInSets(List<ConstructorSet> sets, int firstSet, int endSet)
    {
        queryResult.Clear();
        queryNumber++;
        for (var setIndex = firstSet; setIndex < endSet; setIndex++)
        {
            var bounds = sets[setIndex].Bounds;
            for (var i = 0; i < bounds.Length; i += 2)
            {
                var endSegment = FindSegmentStartingAt(bounds[i + 1]);
                for (var segment = FindSegmentStartingAt(bounds[i]); segment < endSegment; segment++)
                {
                    var branchIndex = branchOfSegment[segment];
                    if (lastQueryOfBranch[branchIndex] != queryNumber)
                        queryResult.Add(Branches[branchIndex]);
                    lastQueryOfBranch[branchIndex] = queryNumber;
                }
            }
        }

        return queryResult;
    }

    /// <summary>
    /// Returns an array whose first <paramref name="count"/> entries are zero, the bounds of the sets, and the limit,
    /// in ascending order and without repeats. A bound above the limit counts as the limit.
    /// </summary>
    private static int[] FindSegmentBounds(List<ConstructorSet> sets, int limit, out int count)
    {
        var length = 2;
        foreach (var set in sets)
            length += set.Bounds.Length;
        var bounds = new int[length];
        bounds[0] = 0;
        bounds[1] = limit;
        var next = 2;
        foreach (var set in sets)
        {
            foreach (var bound in set.Bounds)
                bounds[next++] = Math.Min(bound, limit);
        }

        Array.Sort(bounds);
        count = 1;
        foreach (var bound in bounds)
        {
            if (bound != bounds[count - 1])
                bounds[count++] = bound;
        }

        return bounds;
    }

    /// <summary>Returns the index of a segment, or the number of segments for a bound at or above the limit.</summary>
    private int FindSegmentStartingAt(int bound) =>
        bound >= segmentBounds[segmentCount] ? segmentCount : Array.BinarySearch(segmentBounds, 0, segmentCount, bound);

    /// <summary>
    /// Returns a class number for each segment, which is the same for two segments exactly if they are in the same
    /// sets. The numbers are below <paramref name="classCount"/>, and some may be unused.
    /// </summary>
    private int[] ClassifySegments(List<ConstructorSet> sets, WorkBudget budget, out int classCount)
    {
        // All segments start in class 0. Each set then moves its segments out of their classes, into one new class for
        // each old one. For every class, movedTo has the class that segments last moved to from it.
        var classOfSegment = new int[segmentCount];
        var movedTo = new List<int>(2 * sets.Count) { 0 };
        foreach (var set in sets)
        {
            var firstClassOfThisSet = movedTo.Count;
            for (var i = 0; i < set.Bounds.Length; i += 2)
            {
                var firstSegment = FindSegmentStartingAt(set.Bounds[i]);
                var endSegment = FindSegmentStartingAt(set.Bounds[i + 1]);
                budget.Spend(1 + endSegment - firstSegment);
                for (var segment = firstSegment; segment < endSegment; segment++)
                {
                    var oldClass = classOfSegment[segment];
                    if (movedTo[oldClass] < firstClassOfThisSet)
                    {
                        movedTo[oldClass] = movedTo.Count;
                        movedTo.Add(0);
                    }

                    classOfSegment[segment] = movedTo[oldClass];
                }
            }
        }

        classCount = movedTo.Count;
        return classOfSegment;
    }
}
