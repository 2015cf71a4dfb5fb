namespace PatternAnalyzers.Core.Search;

/// <summary>
/// The form that a <see cref="Pattern"/> has during a search: tests of single columns (<see cref="Atom"/>) joined by
/// "and" and "or" (<see cref="Junction"/>). It shrinks as columns are answered, to <see cref="True"/> or
/// <see cref="False"/> in the end.
/// </summary>
/// <remarks>
/// There is no "not": <c>not Red</c> is a test for all the other colours. A formula is never multiplied out into a flat
/// list of alternatives, which could be exponentially long. It identifies a column by its search index, which is the
/// column's index in the order that the <see cref="FormulaCompiler"/> chose.
/// </remarks>
internal abstract class Formula(int firstSearchIndex, int lastSearchIndex, int atomCount)
{
    /// <summary>The formula that every value passes. There is only one, so compare it by reference.</summary>
    public static Formula True { get; } = new Constant();

    /// <summary>The formula that no value passes. There is only one, so compare it by reference.</summary>
    public static Formula False { get; } = new Constant();

    /// <summary>The search index of <see cref="FirstColumn"/>, or <see cref="int.MaxValue"/> for a constant.</summary>
    public int FirstSearchIndex { get; } = firstSearchIndex;

    /// <summary>An upper bound for the search indexes of the tested columns.</summary>
    public int LastSearchIndex { get; } = lastSearchIndex;

    /// <summary>The number of tests that are left.</summary>
    public int AtomCount { get; } = atomCount;

    /// <summary>
    /// The tested column with the lowest search index. It is safe to split: a parent has a lower index than its
    /// children, so the tests that decide whether this column exists have already been answered.
    /// </summary>
    public virtual Column FirstColumn => throw new InvalidOperationException("A constant tests no column.");

    /// <summary>A quick check that returns false only if the formula does not test the column.</summary>
    public bool MayTest(int searchIndex) => FirstSearchIndex <= searchIndex && searchIndex <= LastSearchIndex;

    /// <summary>
    /// Returns what is left to test once a column is known to have the constructor. "term is Neg and operand is Num"
    /// becomes "operand is Num" if term is Neg, and <see cref="False"/> if it is anything else.
    /// </summary>
    public virtual Formula Specialize(int searchIndex, int constructor, WorkBudget budget) => this;

    /// <summary>
    /// Adds the set of constructors of each test of a column to <paramref name="sets"/>. Returns whether the formula
    /// surely fails for a constructor that is in none of the added sets.
    /// </summary>
    public virtual bool CollectTestedSets(int searchIndex, List<ConstructorSet> sets, WorkBudget budget) => false;

    private sealed class Constant() : Formula(firstSearchIndex: int.MaxValue, lastSearchIndex: -1, atomCount: 0);
}
