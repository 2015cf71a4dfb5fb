namespace PatternAnalyzers.Generated.Tests.Model;

/// <summary>
/// A model of a pattern, with its own matcher. Execution shows only which body ran; this tells which label and which
/// alternatives led there, and is checked against execution on every value.
/// </summary>
internal abstract record Pattern(Position Position)
{
    public IReadOnlyList<Pattern> Parts { get; init; } = [];

    /// <summary>Whether it declares a variable, where C# allows one.</summary>
    public bool Binds { get; init; }

    public IEnumerable<Pattern> SelfAndInner => Parts.SelectMany(part => part.SelfAndInner).Prepend(this);

    public virtual bool IsCatchAll => false;

    /// <summary>Whether it is <c>null</c>, <c>{ }</c>, or <c>not T</c> where every value is a <c>T</c>.</summary>
    public bool SpellsNull =>
        this is Atom { Text: "null" or "{ }" }
        || (this is Negation { Parts: [Recursive { Parts: [] } negated] } && negated.Type == Position.Type);

    /// <summary>A copy that shares no node, so that each node has one place in the source.</summary>
    public Pattern Unshared() => this with { Parts = [.. Parts.Select(part => part.Unshared())] };

    /// <summary>On a match, adds the alternatives that were taken.</summary>
    public bool Matches(Value value, List<Pattern> taken)
    {
        var count = taken.Count;
        if (Accepts(value, taken))
            return true;
        taken.RemoveRange(count, taken.Count - count);
        return false;
    }

    protected abstract bool Accepts(Value value, List<Pattern> taken);
}

/// <summary><c>_</c> or <c>var x</c>. It has no position where a positional pattern must skip a member.</summary>
internal sealed record Wildcard(Position Position) : Pattern(Position)
{
    public override bool IsCatchAll => true;

    protected override bool Accepts(Value value, List<Pattern> taken) => true;
}

/// <summary>A constant, a comparison, or a test of the length.</summary>
internal sealed record Atom(Position Position, string Text, Func<Value, bool> Test) : Pattern(Position)
{
    public bool IsNull => Text == "null";

    protected override bool Accepts(Value value, List<Pattern> taken) => value.IsNull ? IsNull : Test(value);
}

/// <summary>
/// A type, positional or property pattern: one part for each of <see cref="Members"/>, positions first.
/// </summary>
internal sealed record Recursive(Position Position, Composite Type, bool NamesType) : Pattern(Position)
{
    public IReadOnlyList<Member> Members { get; init; } = [];

    public int PositionCount { get; init; }

    public bool PrefersDots { get; init; }

    public override bool IsCatchAll =>
        Type.Kind == CompositeKind.Tuple
        && !Position.Use.IsNullable
        && PositionCount > 0
        && PositionCount == Parts.Count
        && Parts.All(part => part.IsCatchAll);

    protected override bool Accepts(Value value, List<Pattern> taken) =>
        value.Type is Composite actual
        && actual.Is(Type)
        && Parts.Index().All(part => part.Item.Matches(value[Members[part.Index]], taken));
}

/// <summary>A list pattern, whose slice, if it has one, stands before the part at <see cref="SliceAt"/>.</summary>
internal sealed record Sequence(Position Position, int? SliceAt) : Pattern(Position)
{
    /// <summary>Whether all but the first element are written inside a slice, which means the same.</summary>
    public bool NestsTail { get; init; }

    protected override bool Accepts(Value value, List<Pattern> taken)
    {
        var extra = value.Parts.Count - Parts.Count;
        return !value.IsNull
            && (SliceAt is null ? extra == 0 : extra >= 0)
            && Parts
                .Index()
                .All(part => part.Item.Matches(value.Parts[part.Index + (part.Index >= SliceAt ? extra : 0)], taken));
    }
}

internal sealed record Negation(Position Position) : Pattern(Position)
{
    protected override bool Accepts(Value value, List<Pattern> taken) => !Parts[0].Matches(value, []);
}

internal sealed record Conjunction(Position Position) : Pattern(Position)
{
    protected override bool Accepts(Value value, List<Pattern> taken) => Parts.All(part => part.Matches(value, taken));
}

internal sealed record Disjunction(Position Position) : Pattern(Position)
{
    public static Disjunction Of(params Pattern[] parts) =>
        new(parts[0].Position) { Parts = [.. parts.SelectMany(part => part is Disjunction ? part.Parts : [part])] };

    protected override bool Accepts(Value value, List<Pattern> taken)
    {
        if (Parts.FirstOrDefault(part => part.Matches(value, taken)) is not { } first)
            return false;
        taken.Add(first);
        return true;
    }
}
