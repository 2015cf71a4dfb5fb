namespace PatternAnalyzers.Generated.Tests.Watched;

/// <summary>A pattern or a value: some cases, each the payload of the one before, as in <c>Failed(NotFound)</c>.</summary>
/// <param name="Cases">The cases, from the outside in. A pattern takes anything below the last.</param>
/// <param name="Rest">The declared type, if a pattern names it below its last case, as in <c>Failed(Problem)</c>.</param>
internal sealed record Chain(IReadOnlyList<Case> Cases, Family Rest = null)
{
    public static Chain Wildcard { get; } = new([]);

    public static IEnumerable<Chain> ValuesOf(Family family, bool withLate) =>
        from outer in family.AllCases(withLate)
        from inner in outer.Payload is null ? [Wildcard] : ValuesOf(outer.Payload, withLate)
        select inner.Inside(outer);

    public Chain Inside(Case outer) => this with { Cases = [outer, .. Cases] };

    public Chain UpTo(int depth) => new([.. Cases.Take(depth)]);

    public bool Matches(Chain value) => Cases.SequenceEqual(value.Cases.Take(Cases.Count));

    public override string ToString() =>
        Cases
            .Reverse()
            .Aggregate(
                Rest?.Name ?? "_",
                (inner, outer) => outer.Payload is null ? outer.Name : $"{outer.Name}({inner})"
            );
}
