namespace PatternAnalyzers.Core.Search;

/// <summary>
/// Every question about reachability as a row: one for each arm, and one for each alternative of an <c>or</c>, with that
/// one <c>or</c> expanded and all others left whole (the paper's section 6.2).
/// </summary>
internal sealed class RowTable
{
    /// <summary>The scope of a row that takes values from all later rows. Any other takes only from its own scope.</summary>
    public const int Everyone = -1;

    private readonly List<Entry> entries = [];
    private readonly List<int> rowOfArm = [];
    private readonly ConditionCompiler compiler;
    private readonly WorkBudget budget;
    private readonly int firstArmRow;
    private int scopes;

    /// <param name="matrix">The matrix.</param>
    /// <param name="compiler">The order of its columns.</param>
    /// <param name="budget">The budget.</param>
    /// <param name="firstSought">The arms before this one only take values: nothing is asked about them.</param>
    public RowTable(PatternMatrix matrix, ConditionCompiler compiler, WorkBudget budget, int firstSought = 0)
    {
        this.compiler = compiler;
        this.budget = budget;
        foreach (var pattern in matrix.Impossible)
            Add(compiler.Compile(pattern), new(null, Everyone));
        firstArmRow = entries.Count;
        foreach (var arm in matrix.Arms)
        {
            var isSought = rowOfArm.Count >= firstSought;
            if (isSought && arm.Pattern.HasAlternatives)
                AddAlternatives(arm, arm.Pattern, Condition.True, null, 0);
            rowOfArm.Add(entries.Count);
            Add(compiler.Compile(arm.Pattern), new(isSought ? arm : null, arm.IsGuarded ? scopes++ : Everyone));
        }
    }

    /// <summary>The rows that anything can match. The others are dead from the start.</summary>
    public List<Row> Rows { get; } = [];

    public int Count => entries.Count;

    public int RowOf(int arm) => rowOfArm[arm];

    public int ScopeOf(Row row) => entries[row.Id].Scope;

    public int LimitOf(Row row, Column column) => entries[row.Id].Arm?.LimitOf(column) ?? column.PossibleCount;

    public Func<Column, int> LimitsOf(Row row) => column => LimitOf(row, column);

    public List<Row> CoveringRows() => Rows.FindAll(row => ScopeOf(row) == Everyone);

    public List<int> DeadArms(bool[] reached)
    {
        var dead = new List<int>();
        for (var arm = 0; arm < rowOfArm.Count; arm++)
        {
            if (!reached[rowOfArm[arm]])
                dead.Add(arm);
        }

        return dead;
    }

    public List<object> DeadAlternatives(bool[] reached)
    {
        var dead = new List<object>();
        if (scopes == 0 || Array.IndexOf(reached, false, firstArmRow) < 0)
            return dead;
        var live = new HashSet<object?>(entries.Where((_, row) => reached[row]).Select(entry => entry.Label));
        var reported = new HashSet<object>();
        var first = 0;
        foreach (var armRow in rowOfArm)
        {
            for (var row = first; row < armRow && reached[armRow]; row++)
            {
                if (
                    entries[row] is { Label: { } label, Outer: var outer }
                    && !live.Contains(label)
                    && (outer is null || live.Contains(outer))
                    && reported.Add(label)
                )
                {
                    dead.Add(label);
                }
            }

            first = armRow + 1;
        }

        return dead;
    }

    private void Add(Condition condition, Entry entry)
    {
        if (condition != Condition.False)
            Rows.Add(new(entries.Count, condition, IsSought: entry.Arm is not null));
        entries.Add(entry);
    }

    // The context is the rest of the arm: what must hold for the pattern to decide the match.
    private void AddAlternatives(Arm arm, Pattern pattern, Condition context, object? outer, int depth)
    {
        budget.Descend(depth);
        if (pattern is Pattern.And all)
        {
            var parts = all.Parts.Select(part => compiler.Compile(part)).ToArray();
            for (var i = 0; i < parts.Length; i++)
            {
                if (all.Parts[i].HasAlternatives)
                    AddAlternatives(
                        arm,
                        all.Parts[i],
                        All([context, .. parts.Take(i), .. parts.Skip(i + 1)]),
                        outer,
                        depth + 1
                    );
            }
        }
        else if (pattern is Pattern.Or any)
        {
            var scope = scopes++;
            for (var i = 0; i < any.Parts.Count; i++)
            {
                var label = any.Labels?[i];
                if (label is not null)
                    Add(All([context, compiler.Compile(any.Parts[i])]), new(arm, scope, label, outer));
                if (!any.Parts[i].HasAlternatives)
                    continue;
                var earlierFail = any
                    .Parts.Take(label is null ? 0 : i)
                    .Select(part => compiler.Compile(part, negated: true));
                AddAlternatives(arm, any.Parts[i], All([context, .. earlierFail]), label ?? outer, depth + 1);
            }
        }
    }

    private Condition All(Condition[] parts) => Junction.Of(isAll: true, parts, budget);

    private sealed record Entry(Arm? Arm, int Scope, object? Label = null, object? Outer = null);
}
