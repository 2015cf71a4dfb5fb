namespace PatternAnalyzers.Coverage;

/// <summary>The cases of one type at one slot of a switch, and which of them the clauses name there.</summary>
/// <param name="Cases">All the cases of the type.</param>
/// <param name="NamedCount">How many of them the clauses name.</param>
/// <param name="Unnamed">The others, as far as the caller wanted them. They are made as they are enumerated.</param>
internal sealed record TestedPosition(IReadOnlyList<ISymbol> Cases, int NamedCount, IEnumerable<UnnamedCase> Unnamed)
{
    /// <summary>
    /// False where the cases are the visible subtypes of an open type. PAT003 does not ask for those.
    /// </summary>
    public bool IsClosed { get; init; } = true;

    /// <summary>False for one of .NET's own types. PAT012 does not ask for its cases.</summary>
    public bool MayBeWatched { get; init; } = true;
}
