namespace PatternAnalyzers.Core;

/// <summary>
/// A row of the matrix, written sparsely: <c>Neg(Num)</c> is "the value is a Neg, and its operand is a Num", and a
/// wildcard is no test at all. Any test of a column stands beside the test that makes that column exist.
/// </summary>
internal abstract class Pattern
{
    private Pattern() { }

    public static Pattern Any { get; } = new And([]);

    public static Pattern Nothing { get; } = new Or([]);

    /// <summary>Whether a labelled alternative stands inside, outside every negation.</summary>
    public bool HasAlternatives { get; private init; }

    public static Pattern Both(Pattern first, Pattern second) =>
        first == Any ? second : new And(new[] { first, second });

    private static bool AnyHasAlternatives(IReadOnlyList<Pattern> parts)
    {
        for (var i = 0; i < parts.Count; i++)
        {
            if (parts[i].HasAlternatives)
                return true;
        }

        return false;
    }

    public sealed class Is(Column column, ConstructorSet constructors) : Pattern
    {
        public Column Column { get; } = column;

        public ConstructorSet Constructors { get; } = constructors;
    }

    /// <summary>Matches nothing, but only once the column is answered: it makes a search look there.</summary>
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
            HasAlternatives = AnyHasAlternatives(parts);
        }

        public IReadOnlyList<Pattern> Parts { get; }
    }

    public sealed class Or : Pattern
    {
        /// <param name="parts">The alternatives. Unlabelled ones that hold labelled ones must be disjoint.</param>
        /// <param name="labels">One per part, if dead parts are to be found. A label may stand in several places.</param>
        public Or(IReadOnlyList<Pattern> parts, IReadOnlyList<object>? labels = null)
        {
            Parts = parts;
            Labels = labels;
            HasAlternatives = labels is not null || AnyHasAlternatives(parts);
        }

        public IReadOnlyList<Pattern> Parts { get; }

        public IReadOnlyList<object>? Labels { get; }
    }
}
