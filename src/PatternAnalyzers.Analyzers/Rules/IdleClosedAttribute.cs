using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>PAT013: a type is marked as closed, and is not.</summary>
internal static class IdleClosedAttribute
{
    public static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        foreach (var attribute in type.GetAttributes())
        {
            if (!ClosedReasonReader.IsClosedAttribute(attribute) || attribute.ApplicationSyntaxReference is not { } written)
                continue;
            var catalog = CompilationState
                .Of(context.Compilation)
                .Catalog(Settings.For(written.SyntaxTree, context.Options));
            if (catalog.IsClosed(type, context.CancellationToken))
                continue;
            var reason =
                catalog.Settings.OpenTypes.Contains(type) ? "it is listed in pattern_analyzers.open_types"
                : type.CanBeClosed() ? "nothing in this project derives from it"
                : "only an abstract class or an interface can be closed";
            context.ReportDiagnostic(
                Diagnostic.Create(
                    Descriptors.IdleClosedAttribute,
                    written.SyntaxTree.GetLocation(written.Span),
                    type.Name,
                    reason
                )
            );
        }
    }
}
