using System.Diagnostics;

namespace PatternAnalyzers.Core.Search;

/// <summary>Turns patterns into conditions for one order of columns. Any order gives the same answers (lemma 3).</summary>
internal sealed class ConditionCompiler(int[] turns, WorkBudget budget)
{
    public static ConditionCompiler InReadingOrder(PatternMatrix matrix, WorkBudget budget) =>
        new([.. Enumerable.Range(0, matrix.Columns.Count)], budget);

    /// <summary>The most tested columns go first, since one split of those serves the most rows.</summary>
    public static ConditionCompiler InSearchOrder(PatternMatrix matrix, WorkBudget budget)
    {
        var uses = new int[matrix.Columns.Count];
        foreach (var arm in matrix.Arms)
            CountUses(arm.Pattern, 0);

        // Ties go by index and parents stand first, so a parent that counts as much as its child stays ahead of it.
        for (var index = uses.Length - 1; index >= 0; index--)
        {
            if (matrix.Columns[index].Parent is { } parent)
                uses[parent.Index] = Math.Max(uses[parent.Index], uses[index]);
        }

        var order = new List<Column>(matrix.Columns);
        order.Sort(
            (left, right) =>
                uses[left.Index] == uses[right.Index] ? left.Index - right.Index : uses[right.Index] - uses[left.Index]
        );
        var turns = new int[order.Count];
        for (var turn = 0; turn < turns.Length; turn++)
            turns[order[turn].Index] = turn;
        Debug.Assert(
            matrix.Columns.All(column => column.Parent is null || turns[column.Parent.Index] < turns[column.Index]),
            "A column must be split after its parent, which decides whether it exists."
        );
        return new(turns, budget);

        void CountUses(Pattern pattern, int depth)
        {
            budget.Descend(depth);
            if (pattern is Pattern.Is atom)
                uses[atom.Column.Index]++;
            else if (pattern is Pattern.Not negation)
                CountUses(negation.Operand, depth + 1);
            else if (((pattern as Pattern.And)?.Parts ?? (pattern as Pattern.Or)?.Parts) is { } parts)
            {
                for (var i = 0; i < parts.Count; i++)
                    CountUses(parts[i], depth + 1);
            }
        }
    }

    public Condition Compile(Pattern pattern, bool negated = false, int depth = 0)
    {
        budget.Descend(depth);
        return pattern switch
        {
            Pattern.Is atom => Is(
                atom.Column,
                negated ? atom.Constructors.Complement(atom.Column.Count) : atom.Constructors
            ),
            Pattern.Inspect inspect => new Atom(inspect.Column, turns[inspect.Column.Index], ConstructorSet.Empty),
            Pattern.Not negation => Compile(negation.Operand, !negated, depth + 1),
            Pattern.And all => Join(all.Parts, isAll: !negated, negated, depth),
            Pattern.Or any => Join(any.Parts, isAll: negated, negated, depth),
            _ => throw new ArgumentOutOfRangeException(nameof(pattern)),
        };
    }

    public Condition Is(Column column, ConstructorSet constructors) =>
        Atom.Of(column, turns[column.Index], constructors);

    private Condition Join(IReadOnlyList<Pattern> parts, bool isAll, bool negated, int depth)
    {
        if (parts.Count == 0)
            return isAll ? Condition.True : Condition.False;
        var compiled = new Condition[parts.Count];
        for (var i = 0; i < compiled.Length; i++)
            compiled[i] = Compile(parts[i], negated, depth + 1);
        return Junction.Of(isAll, compiled, budget);
    }
}
