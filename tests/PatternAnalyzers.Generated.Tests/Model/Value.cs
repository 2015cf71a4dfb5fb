namespace PatternAnalyzers.Generated.Tests.Model;

/// <summary>Whether a switch must cover a value. A value with parts takes the weakest standing of any part.</summary>
internal enum Standing
{
    /// <summary>It must be covered.</summary>
    Required,

    /// <summary>It need not be covered, but keeps an arm reachable.</summary>
    Possible,

    /// <summary>A null that annotations exclude, which keeps arms reachable only in a switch that tests for it.</summary>
    Excluded,
}

/// <summary>A value to run a switch on. A part that no pattern looks at is left out, as null.</summary>
internal sealed class Value(Position position, DataType type, Standing standing, params Value[] parts)
{
    public Position Position { get; } = position;

    /// <summary>Its type at run time; null for the null value.</summary>
    public DataType Type { get; } = type;

    public Standing Standing { get; } = parts.Select(part => part?.Standing ?? standing).Append(standing).Max();

    /// <summary>Its members or elements.</summary>
    public IReadOnlyList<Value> Parts { get; } = parts;

    public double Number { get; init; }

    public string Text { get; init; }

    public bool IsNull => Type is null;

    public bool HasUnnameableCase =>
        Type is Composite { CannotBeNamed: true } || Parts.Any(part => part?.HasUnnameableCase == true);

    public IEnumerable<Position> ExcludedNulls =>
        Standing != Standing.Excluded ? []
        : IsNull ? [Position]
        : Parts.SelectMany(part => part?.ExcludedNulls ?? []);

    public Value this[Member member] => Parts[((Composite)Type).Members.TakeWhile(other => other != member).Count()];

    public override string ToString() =>
        Type switch
        {
            null => "null",
            ScalarType => FormattableString.Invariant($"({Type.Name}){Number}"),
            StringType => $"\"{Text}\"",
            ListType => $"[{string.Join(", ", Parts)}]",
            DataType => $"{(Type is Composite { Kind: CompositeKind.Tuple } ? "" : Type.Name)}"
                + $"({string.Join(", ", Parts.Select(part => part?.ToString() ?? "_"))})",
        };
}
