using System.Diagnostics;

namespace PatternAnalyzers.Core.Search;

/// <summary>
/// Turns patterns into formulas, for one order of the columns. The order affects how long a search takes, but not
/// whether a row is useful (lemma 3 of the paper). Formulas of different orders must not be mixed.
/// </summary>
internal sealed class FormulaCompiler
{
    // The search index of each column, by Column.Index.
    private readonly int[] searchIndexes;
    private readonly WorkBudget budget;

    private FormulaCompiler(int[] searchIndexes, WorkBudget budget)
    {
        this.searchIndexes = searchIndexes;
        this.budget = budget;
    }

    /// <summary>Whether a pattern is inside an even (positive) or an odd (negative) number of "not"s.</summary>
    private enum Polarity
    {
        Positive,
        Negative,
    }

    /// <summary>Returns a compiler that keeps the columns in the order of the matrix.</summary>
    public static FormulaCompiler CreateInReadingOrder(PatternMatrix matrix, WorkBudget budget) =>
        new([.. Enumerable.Range(0, matrix.Columns.Count)], budget);

    /// <summary>
    /// Returns a compiler that puts the columns with the most tests first, since one split of such a column serves the
    /// most rows.
    /// </summary>
    public static FormulaCompiler CreateMostTestedFirst(PatternMatrix matrix, WorkBudget budget)
    {
        var testCounts = new int[matrix.Columns.Count];
        foreach (var arm in matrix.Arms)
            CountTests(arm.Pattern, testCounts, budget, depth: 0);

        // A parent must stay ahead of its children. It is enough to raise its count to theirs, because ties are sorted
        // by index, and a parent has the lower index.
        for (var index = testCounts.Length - 1; index >= 0; index--)
        {
            if (matrix.Columns[index].Parent is { } parent)
                testCounts[parent.Index] = Math.Max(testCounts[parent.Index], testCounts[index]);
        }

        var sortedColumns = new List<Column>(matrix.Columns);
        sortedColumns.Sort(
            (left, right) =>
            {
                var byTestCount = testCounts[right.Index] - testCounts[left.Index];
                return byTestCount != 0 ? byTestCount : left.Index - right.Index;
            }
        );
        var searchIndexes = new int[sortedColumns.Count];
        for (var searchIndex = 0; searchIndex < searchIndexes.Length; searchIndex++)
            searchIndexes[sortedColumns[searchIndex].Index] = searchIndex;
        Debug.Assert(
            matrix.Columns.All(column =>
                column.Parent is null || searchIndexes[column.Parent.Index] < searchIndexes[column.Index]
            ),
            "A column must be split after its parent, which decides whether it exists."
        );
        return new(searchIndexes, budget);
    }

    /// <summary>Returns the formula for the values that match the pattern.</summary>
    public Formula Compile(Pattern pattern) => Compile(pattern, Polarity.Positive, depth: 0);

    /// <summary>Returns the formula for the values that do not match the pattern.</summary>
    public Formula CompileNegation(Pattern pattern) => Compile(pattern, Polarity.Negative, depth: 0);

    /// <summary>Returns the formula for the values that have one of the constructors in the column.</summary>
    public Formula CompileTest(Column column, ConstructorSet constructors) =>
        Atom.Create(column, searchIndexes[column.Index], constructors);

    /// <summary>Adds one to a column's entry in <paramref name="testCounts"/> for each test of it.</summary>
    private static void CountTests(Pattern pattern, int[] testCounts, WorkBudget budget, int depth)
    {
        budget.SpendOnRecursion(depth);
        switch (pattern)
        {
            case Pattern.Is test:
                testCounts[test.Column.Index]++;
                break;
            case Pattern.Not negation:
                CountTests(negation.Operand, testCounts, budget, depth + 1);
                break;
            case Pattern.And all:
                CountTestsInParts(all.Parts);
                break;
            case Pattern.Or any:
                CountTestsInParts(any.Parts);
                break;
            case Pattern.Inspect:
                break;
        }

        void CountTestsInParts(IReadOnlyList<Pattern> parts)
        {
            for (var i = 0; i < parts.Count; i++)
                CountTests(parts[i], testCounts, budget, depth + 1);
        }
    }

    /// <summary>Pushes each "not" down to the tests: "not (A and B)" is compiled as "not A or not B".</summary>
    private Formula Compile(Pattern pattern, Polarity polarity, int depth)
    {
        budget.SpendOnRecursion(depth);
        var isNegated = polarity == Polarity.Negative;
        return pattern switch
        {
            Pattern.Is test => CompileTest(
                test.Column,
                isNegated ? test.Constructors.Complement(test.Column.Count) : test.Constructors
            ),

            // Atom.Create would simplify this to False, and the column would not be split.
            Pattern.Inspect { Column: var column } => new Atom(
                column,
                searchIndexes[column.Index],
                ConstructorSet.Empty
            ),
            Pattern.Not not => Compile(not.Operand, isNegated ? Polarity.Positive : Polarity.Negative, depth + 1),
            Pattern.And all => CompileJunction(isNegated ? Connective.Or : Connective.And, all.Parts, polarity, depth),
            Pattern.Or any => CompileJunction(isNegated ? Connective.And : Connective.Or, any.Parts, polarity, depth),
            _ => throw new ArgumentOutOfRangeException(nameof(pattern)),
        };
    }

    private Formula CompileJunction(Connective connective, IReadOnlyList<Pattern> parts, Polarity polarity, int depth)
    {
        if (parts.Count == 0)
            return connective == Connective.And ? Formula.True : Formula.False;
        var formulas = new Formula[parts.Count];
        for (var i = 0; i < formulas.Length; i++)
            formulas[i] = Compile(parts[i], polarity, depth + 1);
        return Junction.Create(connective, formulas, budget);
    }
}
