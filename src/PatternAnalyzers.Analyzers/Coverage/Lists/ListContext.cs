using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>What reading the lists of one file needs.</summary>
internal readonly record struct ListContext(
    SemanticModel Model,
    TypeCatalog Catalog,
    KnownCases Known,
    CancellationToken Cancellation
);
