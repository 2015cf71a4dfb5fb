using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Rules;

/// <summary>
/// Suppresses CS0436 on <c>[Closed]</c>. A project that sees another's internals sees two copies of the attribute, so
/// the compiler warns, although either copy will do.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ClosedAttributeSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor Descriptor = new(
        "PATS006",
        "CS0436",
        "Each project has its own copy of PatternAnalyzers.ClosedAttribute, and any copy will do."
    );

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
        ImmutableArray.Create(Descriptor);

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (IsOnClosedAttribute(diagnostic, context))
                context.ReportSuppression(Suppression.Create(Descriptor, diagnostic));
        }
    }

    private static bool IsOnClosedAttribute(Diagnostic diagnostic, SuppressionAnalysisContext context)
    {
        if (diagnostic.Location.SourceTree is not { } tree)
            return false;

        // The name may stand in a documentation comment, which is trivia.
        var node = tree.GetRoot(context.CancellationToken)
            .FindNode(diagnostic.Location.SourceSpan, findInsideTrivia: true, getInnermostNodeForTie: true);
        if (node is not NameSyntax name)
            return false;

        // Where the attribute is applied, its name binds to its constructor.
        var symbol = context.GetSemanticModel(tree).GetSymbolInfo(name, context.CancellationToken).Symbol;
        var type = symbol as INamedTypeSymbol ?? symbol?.ContainingType;
        return type is not null && NameList.GetFullName(type) == ClosedAttributeGenerator.FullName;
    }
}
