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

    /// <summary>Checks one attribute in the source, which may be any attribute on any declaration.</summary>
    public static void Analyze(SyntaxNodeAnalysisContext context)
    {
        if (context.ContainingSymbol is not INamedTypeSymbol type || !IsClosedAttributeOf(type, context.Node))
            return;

        var settings = Settings.For(context.Node.SyntaxTree, context.Options);
        if (TypeCatalogs.For(context.Compilation, settings).IsClosed(type, context.CancellationToken))
            return;

        var location = context.Node.GetLocation();
        context.ReportDiagnostic(Diagnostic.Create(Descriptor, location, type.Name, WhyOpen(type, settings)));
    }

    // The type's attributes are bound already, so this is cheaper than asking the semantic model about the node.
    private static bool IsClosedAttributeOf(INamedTypeSymbol type, SyntaxNode node)
    {
        foreach (var attribute in type.GetAttributes())
        {
            if (
                ClosedReasonReader.IsClosedAttribute(attribute)
                && attribute.ApplicationSyntaxReference?.GetSyntax() == node
            )
                return true;
        }

        return false;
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
