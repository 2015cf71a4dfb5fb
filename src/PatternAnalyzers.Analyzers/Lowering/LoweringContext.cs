using Microsoft.CodeAnalysis.CSharp;
using PatternAnalyzers.Core;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering;

/// <summary>What is the same throughout the lowering of one switch.</summary>
internal sealed class LoweringContext(
    TypeCatalog catalog,
    SemanticModel model,
    int position,
    WorkBudget budget,
    CancellationToken cancellation
)
{
    public TypeCatalog Catalog { get; } = catalog;

    public Compilation Compilation => Catalog.Compilation;

    public WorkBudget Budget { get; } = budget;

    public CancellationToken Cancellation { get; } = cancellation;

    public Substitution NoEquations { get; } = new(catalog.Compilation, budget);

    /// <summary>Whether the language has <c>and</c>, <c>or</c>, <c>not</c> and relational patterns.</summary>
    public bool HasCombinators { get; } =
        ((CSharpParseOptions)model.SyntaxTree.Options).LanguageVersion >= LanguageVersion.CSharp9;

    /// <summary>Whether a member or a list is taken to be the same through every type. No proof may rest on that.</summary>
    public bool MergesViews { get; init; }

    public NameScope Scope { get; } = new(model, position);

    public IEnumerable<Case> CasesOf(ITypeSymbol type) => Catalog.CasesOf(type, NoEquations, Cancellation);

    /// <summary>Whether to be one of a type's cases is to be of that type. Under variance it may not be.</summary>
    public bool IsSumOfCases(ITypeSymbol type) => !type.IsVariant() && Catalog.IsClosedHierarchy(type, Cancellation);
}
