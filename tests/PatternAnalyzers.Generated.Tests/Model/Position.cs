namespace PatternAnalyzers.Generated.Tests.Model;

/// <summary>
/// A place in the switched value, and every test that a pattern may make there. Patterns and values are both generated
/// from it, so a finite list of values is enough: it has one for each outcome of those tests.
/// </summary>
internal sealed class Position(TypeUse use)
{
    /// <summary>The most elements that list patterns look at, from both ends together.</summary>
    public const int ListReach = 2;

    public TypeUse Use { get; } = use;

    public DataType Type => Use.Type;

    /// <summary>How the specification counts null here; null if no value has it and no pattern spells it.</summary>
    public Standing? Null { get; init; }

    public IReadOnlyList<Literal> Literals { get; init; } = [];

    /// <summary>The members that are looked into, of the type and of all its subtypes.</summary>
    public Dictionary<Member, Position> Members { get; } = [];

    public Position Element { get; init; }

    /// <summary>How many of the <see cref="ListReach"/> elements are counted from the start.</summary>
    public int Prefix { get; init; }

    public IEnumerable<Position> SelfAndInner =>
        Members.Values.Concat(Element is null ? [] : [Element]).SelectMany(inner => inner.SelfAndInner).Prepend(this);
}
