using PatternAnalyzers.Core;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering;

/// <summary>What is the same throughout the lowering of one switch.</summary>
internal sealed class LoweringContext(TypeCatalog catalog, WorkBudget budget, CancellationToken cancellation)
{
    public TypeCatalog Catalog { get; } = catalog;

    public Compilation Compilation => Catalog.Compilation;

    public WorkBudget Budget { get; } = budget;

    public CancellationToken Cancellation { get; } = cancellation;

    public Substitution NoEquations { get; } = new(catalog.Compilation, budget);

    /// <summary>Whether a member or a list is taken to be the same through every type. No proof may rest on that.</summary>
    public bool MergesViews { get; init; }

    public IEnumerable<Case> CasesOf(ITypeSymbol type) => Catalog.CasesOf(type, NoEquations, Cancellation);

    /// <summary>Whether to be one of a type's cases is to be of that type. Under variance it may not be.</summary>
    public bool IsSumOfCases(ITypeSymbol type) => !type.IsVariant() && Catalog.IsClosedHierarchy(type, Cancellation);
}
