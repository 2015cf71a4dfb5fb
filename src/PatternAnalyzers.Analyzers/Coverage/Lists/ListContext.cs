using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>What is needed to find the lists in one file.</summary>
internal readonly record struct ListContext(
    SemanticModel Model,
    TypeCatalog Catalog,
    KnownCases KnownCases,
    CancellationToken Cancellation
)
{
    public static ListContext For(SemanticModel model, AnalyzerOptions options, CancellationToken cancellation)
    {
        var catalog = TypeCatalogs.For(model.Compilation, Settings.For(model.SyntaxTree, options));
        return new(model, catalog, KnownCases.For(options, cancellation), cancellation);
    }

    public WatchedMember MemberContaining(SyntaxNode node) =>
        KnownCases.MemberContaining(node, Model, Catalog, Cancellation);
}
