using PatternAnalyzers.Core.Search;

namespace PatternAnalyzers.Core;

/// <summary>Compares the values that two patterns match. What the arms of the matrix take plays no part.</summary>
/// <remarks>
/// The values considered are all that can occur, and also the excluded constructors of each column that some arm has in
/// <see cref="Arm.WidenedColumns"/>.
/// </remarks>
internal sealed class PatternComparer
{
    private readonly FormulaCompiler compiler;
    private readonly UsefulnessSearch usefulness;
    private readonly List<Formula> impossible;
    private readonly HashSet<Column> widenedColumns;

    public PatternComparer(PatternMatrix matrix, WorkBudget budget)
    {
        compiler = FormulaCompiler.CreateInReadingOrder(matrix, budget);
        usefulness = new(matrix, budget);
        impossible = [.. matrix.Impossible.Select(compiler.Compile)];
        widenedColumns = [.. matrix.Arms.SelectMany(arm => arm.WidenedColumns ?? Enumerable.Empty<Column>())];
    }

    /// <summary>Whether some value matches both patterns.</summary>
    public bool Overlap(Pattern left, Pattern right)
    {
        // A value matches both exactly if it matches neither "not left" nor "not right".
        var rows = impossible
            .Append(compiler.CompileNegation(left))
            .Append(compiler.CompileNegation(right))
            .Where(formula => formula != Formula.False)
            .Select((formula, id) => new Row(id, formula));
        return usefulness.IsWildcardUseful([.. rows], GetConstructorLimit);
    }

    /// <summary>Whether the two patterns match exactly the same values.</summary>
    public bool AreEquivalent(Pattern left, Pattern right) =>
        !Overlap(left, new Pattern.Not(right)) && !Overlap(right, new Pattern.Not(left));

    private int GetConstructorLimit(Column column) =>
        widenedColumns.Contains(column) ? column.Count : column.PossibleCount;
}
