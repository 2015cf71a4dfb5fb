using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>PAT010: the switch is unchecked only because its type is open.</summary>
internal static class ClosingHint
{
    public static INamedTypeSymbol? TypeToClose(SwitchCoverage coverage, SwitchContext site)
    {
        var analysis = coverage.Analysis;
        var (catalog, cancellation) = (analysis.Catalog, analysis.Cancellation);
        if (
            analysis.Match.Value.Type is not INamedTypeSymbol type
            || !type.CanBeClosed()
            || type.IsComImport
            || !SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, catalog.Compilation.Assembly)
            || catalog.IsClosedHierarchy(type, cancellation)
        )
            return null;
        var hasCatchAll = coverage.CatchAllSyntax is not null;
        if (
            hasCatchAll
            && !(
                WatchedCases.NamesSeveralSubtypes(analysis.TestsOf(analysis.Root), type)
                && coverage.EndsInAssertion
                && !site.IsInPartialMember
            )
        )
            return null;
        var assuming = catalog.AssumingClosed(type);
        return
            assuming.IsClosedHierarchy(type, cancellation) && (hasCatchAll || !analysis.Under(assuming).Verdict.HasGap)
            ? type.OriginalDefinition
            : null;
    }

    public static string WhyOpen(INamedTypeSymbol type, Settings settings) =>
        type.TypeKind == TypeKind.Interface ? "other assemblies can implement it, and it has no [Closed] attribute"
        : settings.InferClosed ? "other assemblies can call one of its constructors, and it has no [Closed] attribute"
        : "other assemblies can call one of its constructors, it has no [Closed] attribute, and pattern_analyzers.infer_closed is false";
}
