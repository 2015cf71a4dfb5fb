namespace PatternAnalyzers.Core;

/// <summary>A switch without its catch-all.</summary>
internal sealed record PatternMatrix(IReadOnlyList<Column> Columns, IReadOnlyList<Arm> Arms)
{
    /// <summary>Combinations of answers that no value gives, such as the text "ab" with length 3.</summary>
    public IReadOnlyList<Pattern> Impossible { get; init; } = [];

    /// <summary>Null where no constructor can contradict another.</summary>
    public IAssumptions? Assumptions { get; init; }
}

/// <param name="Pattern">What the arm matches.</param>
/// <param name="IsGuarded">A guarded arm can be reached, but covers nothing.</param>
/// <param name="Spelled">The columns whose excluded constructors this arm asks for by name.</param>
internal sealed record Arm(Pattern Pattern, bool IsGuarded = false, ISet<Column>? Spelled = null)
{
    /// <summary>Whether only values that must be covered count as reaching it; in a spelled column, all that are possible.</summary>
    public bool SeeksGap { get; init; }

    public int LimitOf(Column column) =>
        SeeksGap ? (Spelled?.Contains(column) == true ? column.PossibleCount : column.RequiredCount)
        : Spelled?.Contains(column) == true ? column.Count
        : column.PossibleCount;
}
