namespace PatternAnalyzers.Core;

/// <summary>
/// A row of the matrix, written as tests of columns joined by and, or and not. <c>Neg(Num)</c> is "the value is a Neg,
/// and its operand is a Num". A wildcard is no test at all, so a row mentions only the columns that it looks at.
/// </summary>
/// <remarks>
/// A test of a column must be joined by "and" to the tests that make the column exist: "its operand is a Num" never
/// occurs without "the value is a Neg".
/// </remarks>
internal abstract class Pattern
{
    private Pattern() { }

    /// <summary>The wildcard, which matches every value.</summary>
    public static Pattern Any { get; } = new And([]);

    /// <summary>The pattern that matches no value.</summary>
    public static Pattern Nothing { get; } = new Or([]);

    /// <summary>
    /// Whether this is or contains an <see cref="Or"/> with labels, whose alternatives are to be checked for being
    /// dead. One inside a <see cref="Not"/> does not count.
    /// </summary>
    public bool HasLabelledAlternatives { get; private init; }

    /// <summary>Returns "first and second", without a new object if the first is the wildcard.</summary>
    public static Pattern Both(Pattern first, Pattern second) =>
        first == Any ? second : new And(new[] { first, second });

    private static bool AnyHasLabelledAlternatives(IReadOnlyList<Pattern> parts)
    {
        for (var i = 0; i < parts.Count; i++)
        {
            if (parts[i].HasLabelledAlternatives)
                return true;
        }

        return false;
    }

    /// <summary>Matches the values that have one of the given constructors in a column.</summary>
    public sealed class Is(Column column, ConstructorSet constructors) : Pattern
    {
        public Column Column { get; } = column;

        public ConstructorSet Constructors { get; } = constructors;
    }

    /// <summary>
    /// Makes a search split a column although no arm tests it. It is a test that every constructor fails, but that is
    /// not simplified to false beforehand. This is how a search notices that a column has no constructors at all.
    /// </summary>
    /// <remarks>It is not meant to be negated: inside a <see cref="Not"/> it still matches nothing.</remarks>
    public sealed class Inspect(Column column) : Pattern
    {
        public Column Column { get; } = column;
    }

    public sealed class Not(Pattern operand) : Pattern
    {
        public Pattern Operand { get; } = operand;
    }

    public sealed class And : Pattern
    {
        public And(IReadOnlyList<Pattern> parts)
        {
            Parts = parts;
            HasLabelledAlternatives = AnyHasLabelledAlternatives(parts);
        }

        public IReadOnlyList<Pattern> Parts { get; }
    }

    public sealed class Or : Pattern
    {
        public Or(IReadOnlyList<Pattern> parts, IReadOnlyList<object>? labels = null)
        {
            Parts = parts;
            Labels = labels;
            HasLabelledAlternatives = labels is not null || AnyHasLabelledAlternatives(parts);
        }

        /// <summary>
        /// The alternatives. If they have no labels but contain alternatives that do, no value may match two of them,
        /// because the search for dead alternatives then ignores their order.
        /// </summary>
        public IReadOnlyList<Pattern> Parts { get; }

        /// <summary>
        /// For each part, the object that stands for it in <see cref="Verdict.DeadAlternatives"/>, such as its syntax.
        /// Null if dead parts are of no interest. A label may occur several times, and is dead only if all are.
        /// </summary>
        public IReadOnlyList<object>? Labels { get; }
    }
}
