using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>PAT013: a type has <c>[Closed]</c>, and yet is not closed.</summary>
/// <example>
/// <code>[Closed] class Shape;   // only an abstract class or an interface can be closed</code>
/// </example>
internal static class IneffectiveClosedAttributeRule
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        "PAT013",
        "[Closed] has no effect",
        "[Closed] does not close '{0}', because {1}",
        RuleMetadata.Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT013")
    );

    public static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        foreach (var attribute in type.GetAttributes())
        {
            if (
                !ClosedReasonReader.IsClosedAttribute(attribute)
                || attribute.ApplicationSyntaxReference is not { } syntax
            )
                continue;

            var settings = Settings.For(syntax.SyntaxTree, context.Options);
            if (TypeCatalogs.For(context.Compilation, settings).IsClosed(type, context.CancellationToken))
                continue;

            var location = syntax.SyntaxTree.GetLocation(syntax.Span);
            context.ReportDiagnostic(Diagnostic.Create(Descriptor, location, type.Name, WhyOpen(type, settings)));
        }
    }

    private static string WhyOpen(INamedTypeSymbol type, Settings settings)
    {
        if (settings.OpenTypes.Contains(type))
            return "it is listed in pattern_analyzers.open_types";
        if (type.CanBeClosed())
            return "nothing in this project derives from it";
        return "only an abstract class or an interface can be closed";
    }
}
