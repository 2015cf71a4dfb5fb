namespace PatternAnalyzers.Core;

/// <summary>One clause of a switch, as a row of the matrix.</summary>
/// <param name="Pattern">The values that the arm matches.</param>
/// <param name="IsGuarded">
/// Whether the arm may turn down a value that matches. Such an arm can be reached, but covers nothing.
/// </param>
/// <param name="WidenedColumns">
/// The columns in which one more of the ranges described at <see cref="Column"/> can reach this arm. Normally that adds
/// the excluded constructors, for an arm that names one.
/// With <see cref="CountsOnlyRequiredValues"/> it adds the possible ones instead.
/// </param>
internal sealed record Arm(Pattern Pattern, bool IsGuarded = false, ISet<Column>? WidenedColumns = null)
{
    /// <summary>
    /// Whether only values that a switch must cover count as reaching this arm. Added after the real arms, such an arm
    /// is live exactly if it matches some gap.
    /// </summary>
    public bool CountsOnlyRequiredValues { get; init; }

    /// <summary>Returns how many of the column's constructors, counted from zero, can reach this arm.</summary>
    public int GetConstructorLimit(Column column)
    {
        var isWidened = WidenedColumns is not null && WidenedColumns.Contains(column);
        if (CountsOnlyRequiredValues)
            return isWidened ? column.PossibleCount : column.RequiredCount;
        return isWidened ? column.Count : column.PossibleCount;
    }
}
