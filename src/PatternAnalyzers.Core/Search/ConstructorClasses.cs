namespace PatternAnalyzers.Core.Search;

/// <summary>
/// The coarsest partition of a column that decides some sets of constructors. The column is cut into segments at every bound of a
/// set, and each set then moves the segments that it holds into classes of their own.
/// </summary>
internal sealed class ConstructorClasses
{
    /// <summary>What even the smallest split costs, in steps of about the time that one row takes.</summary>
    public const int SetupSteps = 16;

    private readonly int[] cuts;
    private readonly int[] branchOfSegment;
    private readonly int[] lastVisit;
    private readonly List<Branch> visited = new(1);
    private readonly WorkBudget budget;
    private int visit;

    public ConstructorClasses(List<ConstructorSet> sets, int limit, WorkBudget budget)
    {
        this.budget = budget;
        cuts = Cuts(sets, limit, out var count);
        branchOfSegment = new int[count - 1];
        Branches = new(branchOfSegment.Length);

        // A branch's number is kept plus one, so that zero means none.
        var branchOfClass = new int[Refine(sets)];
        for (var segment = 0; segment < branchOfSegment.Length; segment++)
        {
            ref var branch = ref branchOfClass[branchOfSegment[segment]];
            if (branch == 0)
            {
                Branches.Add(new(cuts[segment]));
                branch = Branches.Count;
            }

            branchOfSegment[segment] = branch - 1;
            Branches[branch - 1].AddRun(cuts[segment], cuts[segment + 1]);
        }

        lastVisit = new int[Branches.Count];
    }

    public List<Branch> Branches { get; }

    /// <summary>The branches that are in any of some sets. The list is valid until the next call.</summary>
    public List<Branch> InAnyOf(List<ConstructorSet> sets, int first, int end)
    {
        visited.Clear();
        visit++;
        for (var set = first; set < end; set++)
        {
            var bounds = sets[set].Bounds;
            for (var run = 0; run < bounds.Length; run += 2)
            {
                for (int segment = SegmentAt(bounds[run]), stop = SegmentAt(bounds[run + 1]); segment < stop; segment++)
                {
                    var branch = branchOfSegment[segment];
                    if (lastVisit[branch] != visit)
                        visited.Add(Branches[branch]);
                    lastVisit[branch] = visit;
                }
            }
        }

        return visited;
    }

    /// <summary>The distinct bounds in order, from zero to the limit, at the start of an array.</summary>
    private static int[] Cuts(List<ConstructorSet> sets, int limit, out int count)
    {
        var length = 2;
        foreach (var set in sets)
            length += set.Bounds.Length;
        var cuts = new int[length];
        (cuts[1], length) = (limit, 2);
        foreach (var set in sets)
        {
            foreach (var bound in set.Bounds)
                cuts[length++] = Math.Min(bound, limit);
        }

        Array.Sort(cuts);
        count = 1;
        foreach (var cut in cuts)
        {
            if (cut != cuts[count - 1])
                cuts[count++] = cut;
        }

        return cuts;
    }

    private int SegmentAt(int bound) =>
        bound >= cuts[branchOfSegment.Length]
            ? branchOfSegment.Length
            : Array.BinarySearch(cuts, 0, branchOfSegment.Length, bound);

    /// <summary>Numbers each segment's class in <see cref="branchOfSegment"/>, and returns how many numbers it used.</summary>
    private int Refine(List<ConstructorSet> sets)
    {
        var movedTo = new List<int>(2 * sets.Count) { 0 };
        foreach (var set in sets)
        {
            var firstNew = movedTo.Count;
            for (var run = 0; run < set.Bounds.Length; run += 2)
            {
                var segment = SegmentAt(set.Bounds[run]);
                var stop = SegmentAt(set.Bounds[run + 1]);
                budget.Spend(1 + stop - segment);
                for (; segment < stop; segment++)
                {
                    var old = branchOfSegment[segment];
                    if (movedTo[old] < firstNew)
                    {
                        movedTo[old] = movedTo.Count;
                        movedTo.Add(0);
                    }

                    branchOfSegment[segment] = movedTo[old];
                }
            }
        }

        return movedTo.Count;
    }
}
