namespace PatternAnalyzers.Core.Search;

/// <summary>
/// The coarsest partition of a column that decides some tests. The column is cut into segments at every bound of a
/// test, and each test then moves the segments that it holds into classes of their own.
/// </summary>
internal sealed class ConstructorClasses
{
    /// <summary>What even the smallest split costs, in steps of about the time that one row takes.</summary>
    public const int SetupSteps = 16;

    private readonly List<int> cuts;
    private readonly int[] branchOfSegment;
    private readonly int[] lastVisit;
    private readonly List<Branch> passing = [];
    private readonly WorkBudget budget;
    private int visit;

    public ConstructorClasses(List<ConstructorSet> tests, int limit, WorkBudget budget)
    {
        this.budget = budget;
        cuts = Cuts(tests, limit);
        branchOfSegment = new int[cuts.Count - 1];
        var classCount = Refine(tests);
        var branchOfClass = new Dictionary<int, int>(Math.Min(classCount, branchOfSegment.Length));
        for (var segment = 0; segment < branchOfSegment.Length; segment++)
        {
            if (!branchOfClass.TryGetValue(branchOfSegment[segment], out var branch))
            {
                branchOfClass[branchOfSegment[segment]] = branch = Branches.Count;
                Branches.Add(new(cuts[segment]));
            }

            branchOfSegment[segment] = branch;
            Branches[branch].Runs.Add((cuts[segment], cuts[segment + 1]));
        }

        lastVisit = new int[Branches.Count];
    }

    public List<Branch> Branches { get; } = [];

    /// <summary>The branches that pass any of some tests. The list is valid until the next call.</summary>
    public List<Branch> Passing(List<ConstructorSet> tests, int first, int end)
    {
        passing.Clear();
        visit++;
        for (var test = first; test < end; test++)
        {
            var bounds = tests[test].Bounds;
            for (var run = 0; run < bounds.Length; run += 2)
            {
                for (int segment = SegmentAt(bounds[run]), stop = SegmentAt(bounds[run + 1]); segment < stop; segment++)
                {
                    var branch = branchOfSegment[segment];
                    if (lastVisit[branch] != visit)
                        passing.Add(Branches[branch]);
                    lastVisit[branch] = visit;
                }
            }
        }

        return passing;
    }

    private static List<int> Cuts(List<ConstructorSet> tests, int limit)
    {
        var distinct = new HashSet<int> { 0, limit };
        foreach (var test in tests)
        {
            foreach (var bound in test.Bounds)
                distinct.Add(Math.Min(bound, limit));
        }

        var cuts = new List<int>(distinct);
        cuts.Sort();
        return cuts;
    }

    private int SegmentAt(int bound) => bound >= cuts[cuts.Count - 1] ? cuts.Count - 1 : cuts.BinarySearch(bound);

    /// <summary>Numbers each segment's class in <see cref="branchOfSegment"/>, and returns how many numbers it used.</summary>
    private int Refine(List<ConstructorSet> tests)
    {
        var movedTo = new List<int> { 0 };
        foreach (var test in tests)
        {
            var firstNew = movedTo.Count;
            for (var run = 0; run < test.Bounds.Length; run += 2)
            {
                var segment = SegmentAt(test.Bounds[run]);
                var stop = SegmentAt(test.Bounds[run + 1]);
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
