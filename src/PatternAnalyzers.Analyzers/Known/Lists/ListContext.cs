using PatternAnalyzers.Types;

namespace PatternAnalyzers.Known.Lists;

/// <summary>What reading the lists of one file needs.</summary>
internal readonly record struct ListContext(
    SemanticModel Model,
    TypeCatalog Catalog,
    KnownCases Known,
    CancellationToken Cancellation
);
