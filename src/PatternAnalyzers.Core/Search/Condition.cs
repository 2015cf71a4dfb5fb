namespace PatternAnalyzers.Core.Search;

/// <summary>
/// What is left of a pattern as columns are answered: atoms joined by "all" and "any", with negation pushed into the
/// atoms. It is never expanded to disjunctive form, which would be exponential.
/// </summary>
/// <remarks>Columns are known by their turn: their position in the order that the search prefers.</remarks>
internal abstract class Condition(int firstTurn, int lastTurn, int size)
{
    public static Condition True { get; } = new Constant();

    public static Condition False { get; } = new Constant();

    /// <summary>The earliest turn tested. Parents have earlier turns, so that column is known to exist.</summary>
    public int FirstTurn { get; } = firstTurn;

    /// <summary>No later turn is tested.</summary>
    public int LastTurn { get; } = lastTurn;

    /// <summary>The number of atoms.</summary>
    public int Size { get; } = size;

    public virtual Column FirstColumn => throw new InvalidOperationException("A constant tests no column.");

    public bool MayTest(int turn) => FirstTurn <= turn && turn <= LastTurn;

    /// <summary>Maranget's specialisation: what remains once the column has this constructor.</summary>
    public virtual Condition Given(int turn, int constructor, WorkBudget budget) => this;

    /// <summary>Collects the constructors of each atom on one column, and tells whether the condition fails if they all do.</summary>
    public virtual bool CollectAtoms(int turn, List<ConstructorSet> sets, WorkBudget budget) => false;

    private sealed class Constant() : Condition(int.MaxValue, -1, 0);
}

/// <summary>One column has one of some constructors.</summary>
internal sealed class Atom(Column column, int turn, ConstructorSet constructors) : Condition(turn, turn, 1)
{
    public override Column FirstColumn { get; } = column;

    public ConstructorSet Constructors { get; } = constructors;

    public static Condition Of(Column column, int turn, ConstructorSet constructors) =>
        constructors.IsEmpty ? False
        : constructors.IsAll(column.Count) ? True
        : new Atom(column, turn, constructors);

    public override Condition Given(int turn, int constructor, WorkBudget budget) =>
        turn != FirstTurn ? this
        : Constructors.Contains(constructor) ? True
        : False;

    public override bool CollectAtoms(int turn, List<ConstructorSet> sets, WorkBudget budget)
    {
        if (turn == FirstTurn)
            sets.Add(Constructors);
        return turn == FirstTurn;
    }
}
