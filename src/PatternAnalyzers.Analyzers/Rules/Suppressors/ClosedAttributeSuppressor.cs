using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Rules;

/// <summary>A project that sees a friend's internals sees two copies of the attribute. The compiler takes its own, and warns.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ClosedAttributeSuppressor : DiagnosticSuppressor
{
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
        ImmutableArray.Create(Descriptors.SharedAttribute);

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (
                diagnostic.Location.SourceTree is not { } tree
                || tree.GetRoot(context.CancellationToken)
                    .FindNode(diagnostic.Location.SourceSpan, findInsideTrivia: true, getInnermostNodeForTie: true)
                    is not NameSyntax name
            )
            {
                continue;
            }

            var symbol = context.GetSemanticModel(tree).GetSymbolInfo(name, context.CancellationToken).Symbol;
            if (
                (symbol as INamedTypeSymbol ?? symbol?.ContainingType) is { } type
                && NameList.NameOf(type) == ClosedAttributeGenerator.FullName
            )
                context.ReportSuppression(Suppression.Create(Descriptors.SharedAttribute, diagnostic));
        }
    }
}
