namespace PatternAnalyzers.Core.Search;

/// <summary>
/// The rows whose usefulness decides what is dead: one for each arm, and one for each labelled alternative of an
/// <c>or</c>. The impossible patterns come first, as rows that take their values away from all the others.
/// </summary>
/// <remarks>
/// <para>
/// An alternative's row is its arm with that one <c>or</c> replaced by the alternative, and the others left whole
/// (section 6.2 of the paper). So <c>(A or B, X or Y)</c> gives the rows <c>(A, X or Y)</c>, <c>(B, X or Y)</c>,
/// <c>(A or B, X)</c> and <c>(A or B, Y)</c>, and then the row of the arm itself.
/// </para>
/// <para>
/// The first of these takes values from the second, but must not take any from the third. So each row has a number
/// called its scope, and takes values only from later rows of the same scope, unless that is <see cref="GlobalScope"/>.
/// The alternatives of one <c>or</c> share a scope. A guarded arm, which covers nothing, has one to itself.
/// </para>
/// </remarks>
internal sealed class RowTable
{
    /// <summary>The scope of a row that takes values from all later rows, as an unguarded arm does.</summary>
    public const int GlobalScope = -1;

    // Indexed by Row.Id. A row that is left out of Rows still has an entry here.
    private readonly List<RowInfo> rowInfos = [];
    private readonly List<int> rowIdOfArm = [];
    private readonly FormulaCompiler compiler;
    private readonly WorkBudget budget;
    private readonly int impossibleRowCount;
    private int scopeCount;

    /// <summary>
    /// Creates the rows of a matrix. The arms before <paramref name="firstArmToCheck"/> only take values from later
    /// ones: they are not candidates, and their alternatives get no rows.
    /// </summary>
    public RowTable(PatternMatrix matrix, FormulaCompiler compiler, WorkBudget budget, int firstArmToCheck = 0)
    {
        this.compiler = compiler;
        this.budget = budget;
        foreach (var pattern in matrix.Impossible)
            AddRow(compiler.Compile(pattern), new(CheckedArm: null, GlobalScope));
        impossibleRowCount = rowInfos.Count;
        foreach (var arm in matrix.Arms)
        {
            var isChecked = rowIdOfArm.Count >= firstArmToCheck;
            if (isChecked && arm.Pattern.HasLabelledAlternatives)
                AddAlternativeRows(arm, arm.Pattern, restOfArm: Formula.True, outerLabel: null, depth: 0);
            rowIdOfArm.Add(rowInfos.Count);
            var scope = arm.IsGuarded ? CreateScope() : GlobalScope;
            AddRow(compiler.Compile(arm.Pattern), new(isChecked ? arm : null, scope));
        }
    }

    /// <summary>The rows in order, without those that compiled to false and so are dead from the start.</summary>
    public List<Row> Rows { get; } = [];

    /// <summary>The number of ids in use, including those of rows that are left out of <see cref="Rows"/>.</summary>
    public int RowIdCount => rowInfos.Count;

    public int GetRowIdOfArm(int armIndex) => rowIdOfArm[armIndex];

    /// <summary>Returns the row's scope, which says which of the later rows it takes values from.</summary>
    public int GetScope(Row row) => rowInfos[row.Id].Scope;

    /// <summary>Returns how many of the column's constructors, counted from zero, can reach the row.</summary>
    public int GetConstructorLimit(Row row, Column column) =>
        rowInfos[row.Id].CheckedArm?.GetConstructorLimit(column) ?? column.PossibleCount;

    /// <summary>Returns <see cref="GetConstructorLimit"/> for one row, as a function of the column.</summary>
    public Func<Column, int> CreateLimitFunction(Row row) => column => GetConstructorLimit(row, column);

    /// <summary>Returns the rows whose values are not gaps: the impossible patterns and the unguarded arms.</summary>
    public List<Row> GetCoveringRows() => Rows.FindAll(row => GetScope(row) == GlobalScope);

    /// <summary>Returns the indexes of the arms whose rows <see cref="UsefulRowSearch"/> did not find useful.</summary>
    public List<int> FindDeadArms(bool[] isRowUseful)
    {
        var deadArms = new List<int>();
        for (var armIndex = 0; armIndex < rowIdOfArm.Count; armIndex++)
        {
            if (!isRowUseful[rowIdOfArm[armIndex]])
                deadArms.Add(armIndex);
        }

        return deadArms;
    }

    /// <summary>
    /// Returns, once each, the labels for which <see cref="UsefulRowSearch"/> found no useful row. Those inside a dead
    /// arm or inside another dead alternative are left out.
    /// </summary>
    public List<object> FindDeadAlternatives(bool[] isRowUseful)
    {
        // Each "or" has a scope, so without scopes there are no alternatives.
        var deadLabels = new List<object>();
        if (scopeCount == 0 || Array.IndexOf(isRowUseful, false, impossibleRowCount) < 0)
            return deadLabels;

        var liveLabels = new HashSet<object?>(rowInfos.Where((_, id) => isRowUseful[id]).Select(info => info.Label));
        var listedLabels = new HashSet<object>();

        // The rows of an arm's alternatives lie between the row of the previous arm and its own.
        var firstId = 0;
        foreach (var armId in rowIdOfArm)
        {
            if (isRowUseful[armId])
            {
                for (var id = firstId; id < armId; id++)
                    AddIfOutermostDead(rowInfos[id]);
            }

            firstId = armId + 1;
        }

        return deadLabels;

        void AddIfOutermostDead(RowInfo info)
        {
            if (info.Label is null || liveLabels.Contains(info.Label))
                return;
            var isInsideDeadAlternative = info.OuterLabel is not null && !liveLabels.Contains(info.OuterLabel);
            if (!isInsideDeadAlternative && listedLabels.Add(info.Label))
                deadLabels.Add(info.Label);
        }
    }

    private int CreateScope() => scopeCount++;

    private void AddRow(Formula formula, RowInfo info)
    {
        if (formula != Formula.False)
            Rows.Add(new(rowInfos.Count, formula, IsCandidate: info.CheckedArm is not null));
        rowInfos.Add(info);
    }

    /// <summary>
    /// Adds a row for each labelled alternative in <paramref name="pattern"/>, which is a part of the arm.
    /// <paramref name="restOfArm"/> is what else must hold for this part to decide whether the arm matches, and
    /// <paramref name="outerLabel"/> is the label of the nearest alternative around it, if any.
    /// </summary>
    private void AddAlternativeRows(Arm arm, Pattern pattern, Formula restOfArm, object? outerLabel, int depth)
    {
        budget.SpendOnRecursion(depth);
        switch (pattern)
        {
            case Pattern.And all:
                AddRowsInsideAnd(arm, all, restOfArm, outerLabel, depth);
                break;
            case Pattern.Or any:
                AddRowsInsideOr(arm, any, restOfArm, outerLabel, depth);
                break;
            case Pattern.Is or Pattern.Inspect or Pattern.Not:
                break;
        }
    }

    /// <summary>Looks for alternatives in each part of an "and". A part decides only if all the others match.</summary>
    private void AddRowsInsideAnd(Arm arm, Pattern.And all, Formula restOfArm, object? outerLabel, int depth)
    {
        var formulas = all.Parts.Select(compiler.Compile).ToArray();
        for (var i = 0; i < formulas.Length; i++)
        {
            if (!all.Parts[i].HasLabelledAlternatives)
                continue;
            var withOtherParts = JoinWithAnd([restOfArm, .. formulas.Take(i), .. formulas.Skip(i + 1)]);
            AddAlternativeRows(arm, all.Parts[i], withOtherParts, outerLabel, depth + 1);
        }
    }

    /// <summary>Adds a row for each part of an "or" that has labels, and looks for more alternatives inside.</summary>
    private void AddRowsInsideOr(Arm arm, Pattern.Or any, Formula restOfArm, object? outerLabel, int depth)
    {
        var scope = CreateScope();
        for (var i = 0; i < any.Parts.Count; i++)
        {
            var part = any.Parts[i];
            var label = any.Labels?[i];
            if (label is not null)
                AddRow(JoinWithAnd([restOfArm, compiler.Compile(part)]), new(arm, scope, label, outerLabel));
            if (!part.HasLabelledAlternatives)
                continue;

            // A part is tried only if the earlier ones fail. Unlabelled parts are disjoint, so they need no such test.
            var earlierPartsFail = any.Parts.Take(label is null ? 0 : i).Select(compiler.CompileNegation);
            var withEarlierFailures = JoinWithAnd([restOfArm, .. earlierPartsFail]);
            AddAlternativeRows(arm, part, withEarlierFailures, label ?? outerLabel, depth + 1);
        }
    }

    private Formula JoinWithAnd(Formula[] parts) => Junction.Create(Connective.And, parts, budget);

    /// <summary>What a row stands for.</summary>
    /// <param name="CheckedArm">The arm that the row belongs to, or null if the row is not a candidate.</param>
    /// <param name="Scope">Says which later rows this one takes values from.</param>
    /// <param name="Label">The label of the alternative, or null if the row is not for one.</param>
    /// <param name="OuterLabel">The label of the nearest alternative that contains this one, if any.</param>
    private sealed record RowInfo(Arm? CheckedArm, int Scope, object? Label = null, object? OuterLabel = null);
}
