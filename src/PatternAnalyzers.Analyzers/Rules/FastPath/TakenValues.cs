using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>
/// The values of a switched type, other than null, that the clauses of a <see cref="SingleColumnSwitch"/> have taken so
/// far. They are added one constant or one type at a time.
/// </summary>
internal abstract class TakenValues
{
    /// <summary>Whether every value that must be handled is taken.</summary>
    public abstract bool CoversAllValues { get; }

    /// <summary>Whether some enum member or subtype is taken by name.</summary>
    public abstract bool NamesACase { get; }

    /// <summary>Whether the type has values that no rule asks for, and that a proof must still allow for.</summary>
    public virtual bool AdmitsUnnamedValues => false;

    /// <summary>
    /// Whether PAT012 could find a left-out case, whatever lines <c>KnownCases.txt</c> has for the switch.
    /// </summary>
    public abstract bool MayBeWatched { get; }

    /// <summary>Starts with no value taken. Returns null for a type that needs the full analysis.</summary>
    public static TakenValues? TryCreate(ITypeSymbol type, TypeCatalog catalog, CancellationToken cancellation)
    {
        if (type is not INamedTypeSymbol { IsGenericType: false } named)
            return null;
        if (TakenConstants.Supports(named))
            return new TakenConstants(named, catalog);
        if (TakenTypes.Supports(named, catalog))
            return new TakenTypes(named, catalog, cancellation);
        return null;
    }

    /// <summary>Takes a constant. Returns true only if it is surely a value that was not yet taken.</summary>
    public virtual bool TryTakeConstant(object constant) => false;

    /// <summary>
    /// Takes a pattern's type. Returns true only if it surely matches that whole type, and some of it was not yet
    /// taken.
    /// </summary>
    public virtual bool TryTakeType(IPatternOperation pattern) => false;

    /// <summary>
    /// True unless the switch names too few cases to be watched, or <c>KnownCases.txt</c> allows all that it omits.
    /// </summary>
    public abstract bool MayLeaveOutUnrecordedCase(WatchedMember member);

    /// <summary>
    /// True only if the member surely has a <c>skips</c> line for each case of the closed type that is not taken.
    /// </summary>
    public abstract bool AreAllOthersSkippedBy(WatchedMember member);
}
