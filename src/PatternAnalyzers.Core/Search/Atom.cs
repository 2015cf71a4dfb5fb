namespace PatternAnalyzers.Core.Search;

/// <summary>A single test: that a column has one of some constructors, as in "light is Red or Green".</summary>
internal sealed class Atom(Column column, int searchIndex, ConstructorSet constructors)
    : Formula(searchIndex, searchIndex, atomCount: 1)
{
    public override Column FirstColumn { get; } = column;

    /// <summary>The constructors that pass. This is empty only for a <see cref="Pattern.Inspect"/>.</summary>
    public ConstructorSet Constructors { get; } = constructors;

    /// <summary>Returns an atom, or a constant if none or all of the column's constructors pass.</summary>
    public static Formula Create(Column column, int searchIndex, ConstructorSet constructors)
    {
        if (constructors.IsEmpty)
            return False;
        if (constructors.IsAll(column.Count))
            return True;
        return new Atom(column, searchIndex, constructors);
    }

    public override Formula Specialize(int searchIndex, int constructor, WorkBudget budget)
    {
        if (searchIndex != FirstSearchIndex)
            return this;
        return Constructors.Contains(constructor) ? True : False;
    }

    public override bool CollectTestedSets(int searchIndex, List<ConstructorSet> sets, WorkBudget budget)
    {
        if (searchIndex != FirstSearchIndex)
            return false;
        sets.Add(Constructors);
        return true;
    }
}
