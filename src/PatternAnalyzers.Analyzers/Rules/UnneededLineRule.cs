using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

/// <summary>
/// PAT014: a line of <c>KnownCases.txt</c> is no longer needed. It is reported at the member that the line is about, or
/// at that member's type if the member is gone.
/// </summary>
internal static class UnneededLineRule
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        "PAT014",
        "A line of KnownCases.txt is no longer needed",
        "The line '{0}' of KnownCases.txt is no longer needed, because {1}",
        RuleMetadata.Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT014")
    );

    public static void Register(CompilationStartAnalysisContext context, DiagnosticSeverity minimumSeverity)
    {
        var knownCases = KnownCases.For(context.Options, context.CancellationToken);
        if (knownCases.HasMemberLines && knownCases.Format.HasLinesForEachMember)
            context.RegisterSyntaxNodeAction(type => AnalyzeType(type, minimumSeverity), MemberSyntax.TypeKinds);
    }

    private static void AnalyzeType(SyntaxNodeAnalysisContext context, DiagnosticSeverity minimumSeverity)
    {
        // The host calls this a second time for a primary constructor, whose declaration is the same node.
        if (context.ContainingSymbol is not INamedTypeSymbol type)
            return;

        var declaration = (TypeDeclarationSyntax)context.Node;
        var enabledRules = new EnabledRules(
            minimumSeverity,
            declaration.SyntaxTree,
            context.Compilation.Options,
            context.Options
        );
        if (!enabledRules.MayShow(Descriptor, context.CancellationToken))
            return;

        try
        {
            ReportLines(type, declaration, context);
        }
        catch (Exception exception) when (NotCheckedRule.CanReport(exception))
        {
            context.ReportDiagnostic(NotCheckedRule.ForBug(declaration.Identifier.GetLocation(), exception));
        }
    }

    private static void ReportLines(
        INamedTypeSymbol type,
        TypeDeclarationSyntax declaration,
        SyntaxNodeAnalysisContext context
    )
    {
        var finder = new UnneededLineFinder(
            type,
            context.Compilation,
            context.Options,
            context.CancellationToken,
            context.SemanticModel
        );

        // Each part of a partial type reports on its own members.
        foreach (var unneeded in finder.FindUnneeded(IsInThisPart))
        {
            var properties = KnownCaseEntry.ToProperties([new(Heading: "", unneeded.Line)]);
            context.ReportDiagnostic(
                Diagnostic.Create(Descriptor, unneeded.Location, properties, unneeded.Line, unneeded.Reason)
            );
        }

        bool IsInThisPart(Location location) =>
            location.SourceTree == declaration.SyntaxTree && declaration.Span.Contains(location.SourceSpan);
    }
}
