namespace PatternAnalyzers.Core;

/// <summary>
/// One question about the switched value, such as "which case is its operand?". Each possible answer is called a
/// constructor, and is a number from zero. This is all that the algorithm knows of types.
/// </summary>
/// <remarks>
/// The constructors are numbered in three consecutive ranges, any of which may be empty:
/// <list type="number">
/// <item>Required ones, which a switch must cover, such as the members of a closed enum.</item>
/// <item>Possible ones, which need no arm but keep one reachable, such as that enum's values that have no name.</item>
/// <item>Excluded ones, such as a null that annotations rule out. See <see cref="Arm.WidenedColumns"/>.</item>
/// </list>
/// So one number, called a limit, says which ranges a search considers: it looks at the constructors below the limit.
/// </remarks>
internal abstract class Column
{
    /// <summary>The index in <see cref="PatternMatrix.Columns"/>, which is the order that patterns read in.</summary>
    public int Index { get; private set; }

    /// <summary>
    /// The earlier column that must be answered first, because it decides whether this one exists. For example, only a
    /// <c>Neg</c> has an <c>Operand</c>, so "which case is the value?" is the parent of "which case is its operand?".
    /// </summary>
    public Column? Parent { get; private set; }

    /// <summary>The number of all constructors: required, possible and excluded.</summary>
    public abstract int Count { get; }

    /// <summary>The number of constructors that a switch must cover.</summary>
    public virtual int RequiredCount => Count;

    /// <summary>The number of constructors that can occur at run time, including the required ones.</summary>
    public virtual int PossibleCount => Count;

    /// <summary>
    /// Whether the constructor can contradict one of another column, so that a search must pass it to
    /// <see cref="IAssumptions.TryAssume"/> before choosing it.
    /// </summary>
    public virtual bool MayContradictOtherColumns(int constructor) => false;

    /// <summary>Adds this column to a matrix's list, and sets <see cref="Index"/> and <see cref="Parent"/>.</summary>
    public void AppendTo(List<Column> columns, Column? parent)
    {
        Index = columns.Count;
        Parent = parent;
        columns.Add(this);
    }
}
