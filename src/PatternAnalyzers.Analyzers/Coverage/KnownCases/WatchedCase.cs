using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Coverage;

/// <summary>One case at one position of a switch.</summary>
/// <param name="Slot">The position.</param>
/// <param name="Symbol">The type, or the enum member.</param>
/// <param name="Family">The type that it is a case of.</param>
/// <param name="Values">Makes the pattern for the slot's values of this case, which few cases ever need.</param>
internal sealed record WatchedCase(Slot Slot, ISymbol Symbol, ITypeSymbol Family, Func<Pattern> Values)
{
    /// <summary>Whether it is an open abstract case whose subtypes are watched in its place.</summary>
    public bool HasWatchedSubtypes { get; init; }

    /// <summary>The switched values that have this case at this position.</summary>
    public Pattern AsPattern() => new Pattern.And([Slot.Plan.Exists, Values()]);
}

/// <summary>The cases of one type at one position of a switch.</summary>
/// <param name="Cases">All of them.</param>
/// <param name="NamedCount">How many the arms name there.</param>
/// <param name="Unnamed">The wanted ones of the others. They are made as they are read.</param>
internal sealed record CasePosition(IReadOnlyList<ISymbol> Cases, int NamedCount, IEnumerable<WatchedCase> Unnamed)
{
    /// <summary>False for the subtypes of an open type, which PAT003 does not ask for.</summary>
    public bool IsClosed { get; init; } = true;

    /// <summary>False for one of .NET's own types, which PAT012 does not ask for.</summary>
    public bool MayBeWatched { get; init; } = true;
}
