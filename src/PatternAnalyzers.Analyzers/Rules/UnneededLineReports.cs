using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

/// <summary>PAT014, at the member that a line is about, or at its type if the member is gone.</summary>
internal static class UnneededLineReports
{
    public static void Register(CompilationStartAnalysisContext context, DiagnosticSeverity leastKept)
    {
        if (
            KnownCases.For(context.Options, context.CancellationToken) is
            { HasLinesOfMembers: true, Format.HasLinesForEachMember: true }
        )
            context.RegisterSyntaxNodeAction(node => Analyze(node, leastKept), MemberCode.TypeKinds);
    }

    private static void Analyze(SyntaxNodeAnalysisContext context, DiagnosticSeverity leastKept)
    {
        var (declaration, cancellation) = ((TypeDeclarationSyntax)context.Node, context.CancellationToken);
        var audience = new EnabledRules(leastKept, declaration.SyntaxTree, context.Compilation.Options, context.Options);

        // The host calls this again for a primary constructor, whose declaration is the same node.
        if (
            context.ContainingSymbol is not INamedTypeSymbol type
            || !audience.MaySee(Descriptors.UnneededLine, cancellation)
        )
            return;
        try
        {
            var lines = new LinesOfType(
                type,
                context.Compilation,
                context.Options,
                cancellation,
                context.SemanticModel
            );
            foreach (var unneeded in lines.Unneeded(IsHere))
                context.ReportDiagnostic(
                    Diagnostic.Create(
                        Descriptors.UnneededLine,
                        unneeded.Location,
                        KnownCaseEntry.ToProperties([new("", unneeded.Line)]),
                        unneeded.Line,
                        unneeded.Reason
                    )
                );
        }
        catch (Exception exception) when (Failures.IsOfOneSwitch(exception))
        {
            context.ReportDiagnostic(Failures.Internal(declaration.Identifier.GetLocation(), exception));
        }

        bool IsHere(Location location) =>
            location.SourceTree == declaration.SyntaxTree && declaration.Span.Contains(location.SourceSpan);
    }
}
