using PatternAnalyzers.Core.Search;

namespace PatternAnalyzers.Core;

/// <summary>Answers questions about patterns over the columns of a matrix, whatever its arms take.</summary>
/// <remarks>The values are all that can occur, and the excluded ones that some arm spells.</remarks>
internal sealed class ValueSearch
{
    private readonly ConditionCompiler compiler;
    private readonly EscapeSearch escape;
    private readonly List<Condition> impossible;
    private readonly HashSet<Column> spelled;

    public ValueSearch(PatternMatrix matrix, WorkBudget budget)
    {
        compiler = ConditionCompiler.InReadingOrder(matrix, budget);
        escape = new(matrix, budget);
        impossible = [.. matrix.Impossible.Select(pattern => compiler.Compile(pattern))];
        spelled = [.. matrix.Arms.SelectMany(arm => arm.Spelled ?? Enumerable.Empty<Column>())];
    }

    public int LimitOf(Column column) => spelled.Contains(column) ? column.Count : column.PossibleCount;

    public bool Overlap(Pattern left, Pattern right) =>
        escape.Escapes(
            [
                .. impossible
                    .Append(compiler.Compile(left, negated: true))
                    .Append(compiler.Compile(right, negated: true))
                    .Where(condition => condition != Condition.False)
                    .Select((condition, id) => new Row(id, condition)),
            ],
            LimitOf
        );

    public bool AreEquivalent(Pattern left, Pattern right) =>
        !Overlap(left, new Pattern.Not(right)) && !Overlap(right, new Pattern.Not(left));
}
