using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>The values of a switched type other than null, as arms take them one constant or one type at a time.</summary>
internal abstract class TakenValues
{
    /// <summary>Whether each value that must be covered is taken.</summary>
    public abstract bool IsCovered { get; }

    /// <summary>Whether some case of a closed type is taken by name.</summary>
    public abstract bool NamesACase { get; }

    /// <summary>Whether a value gets past that need not be covered, and that a proof must not overlook.</summary>
    public virtual bool AdmitsUnnamedValues => false;

    /// <summary>Null for a type whose values it cannot count.</summary>
    public static TakenValues? Of(ITypeSymbol type, TypeCatalog catalog, CancellationToken cancellation) =>
        type is not INamedTypeSymbol { IsGenericType: false } named ? null
        : TakenConstants.CanCount(named) ? new TakenConstants(named, catalog)
        : TakenTypes.CanCount(named, catalog) ? new TakenTypes(named, catalog, cancellation)
        : null;

    /// <summary>False unless the constant is surely a value that nothing has taken.</summary>
    public virtual bool TakeConstant(object constant) => false;

    /// <summary>False unless the pattern surely matches all of a type, and some of that is not yet taken.</summary>
    public virtual bool TakeType(IPatternOperation pattern) => false;

    /// <summary>Whether PAT012 could watch the switch, and it does not take every case.</summary>
    public abstract bool MayBeWatched { get; }

    /// <summary>False only if the switch is selective, or each case that PAT012 could ask for is taken or known.</summary>
    public abstract bool MayMissNewCase(WatchedMember member);

    /// <summary>False unless the member has a <c>skips</c> line for each case of a closed type that is not taken.</summary>
    public abstract bool SkipsAllUntaken(WatchedMember member);
}
