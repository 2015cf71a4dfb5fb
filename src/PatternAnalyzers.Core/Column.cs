namespace PatternAnalyzers.Core;

/// <summary>
/// One question about the switched value, such as "which case is its operand?", with the possible answers numbered
/// from zero as constructors. This is all that the algorithm knows of types.
/// </summary>
/// <remarks>
/// Constructors come in three runs: those that a switch must cover, those that only keep an arm reachable (an enum
/// value with no name), and those that keep only an arm that spells them (a null that annotations exclude).
/// </remarks>
internal abstract class Column
{
    /// <summary>The position in <see cref="PatternMatrix.Columns"/>, which is reading order.</summary>
    public int Index { get; private set; }

    /// <summary>The earlier column that must be answered first, because it decides whether this one exists.</summary>
    public Column? Parent { get; private set; }

    public abstract int Count { get; }

    public virtual int RequiredCount => Count;

    public virtual int PossibleCount => Count;

    /// <summary>Whether the constructor can contradict another column's, as <see cref="IAssumptions"/> tells.</summary>
    public virtual bool IsConditional(int constructor) => false;

    public void AppendTo(List<Column> columns, Column? parent)
    {
        Index = columns.Count;
        Parent = parent;
        columns.Add(this);
    }
}

/// <summary>What the constructors chosen so far imply, such as equations between types.</summary>
internal interface IAssumptions
{
    /// <summary>Adds a conditional constructor, or returns null if no value has it as well as the others.</summary>
    IAssumptions? With(Column column, int constructor);
}
