using PatternAnalyzers.Configuration;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>PAT010: a switch is unchecked only because its type, which is of this project, is open.</summary>
/// <example>
/// <code>job switch { Backup => 1, Sweep => 2 }   // This switch could be checked if 'IJob' were closed</code>
/// </example>
internal sealed class OpenTypeRule() : SwitchRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        "PAT010",
        "Switch is unchecked because its type is open",
        "This switch could be checked if '{0}' were closed; it is open because {1}",
        RuleMetadata.Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT010")
    );

    public override bool MayReport(SingleColumnSwitch simple, SwitchContext context) =>
        simple is { HasGaps: true, HasGapsInClosedType: false, Type: INamedTypeSymbol type } && type.CanBeClosed();

    public override void Analyze(AnalyzedSwitch analyzed)
    {
        if (analyzed.Coverage.Completeness != Completeness.HasGaps)
            return;

        // This is only a hint, so reaching the work limit here is not worth a PAT009.
        if (WorkBudget.Attempt(() => FindTypeToClose(analyzed.Coverage, analyzed.Context)) is { } type)
            analyzed.Report(
                Diagnostic.Create(
                    Descriptor,
                    analyzed.KeywordLocation,
                    type.Name,
                    WhyOpen(type, analyzed.Context.Catalog.Settings)
                )
            );
    }

    private static INamedTypeSymbol? FindTypeToClose(SwitchCoverage coverage, SwitchContext context)
    {
        var analysis = coverage.Analysis;
        if (analysis.Match.Value.Type is not INamedTypeSymbol type || !IsOpenTypeOfThisProject(type, context))
            return null;

        // A catch-all usually means that the author wants only some subtypes. An assertion after several does not.
        var hasCatchAll = coverage.CatchAllSyntax is not null;
        if (hasCatchAll && !IsMeantToBeComplete(coverage, type, context))
            return null;

        var catalogIfClosed = analysis.Catalog.AssumingClosed(type);
        if (!catalogIfClosed.IsClosedHierarchy(type, context.Cancellation))
            return null;

        return hasCatchAll || !analysis.WithCatalog(catalogIfClosed).Verdict.HasGap ? type.OriginalDefinition : null;
    }

    private static bool IsOpenTypeOfThisProject(INamedTypeSymbol type, SwitchContext context) =>
        type.CanBeClosed()
        && !type.IsComImport
        && SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, context.Catalog.Compilation.Assembly)
        && !context.Catalog.IsClosedHierarchy(type, context.Cancellation);

    private static bool IsMeantToBeComplete(SwitchCoverage coverage, INamedTypeSymbol type, SwitchContext context) =>
        OpenTypeCases.NamesSeveralSubtypes(coverage.Analysis.TestsOf(coverage.Analysis.Root), type)
        && coverage.EndsInAssertion
        && !context.HasPartialLine;

    private static string WhyOpen(INamedTypeSymbol type, Settings settings)
    {
        if (type.TypeKind == TypeKind.Interface)
            return "other assemblies can implement it, and it has no [Closed] attribute";
        if (settings.InferClosed)
            return "other assemblies can call one of its constructors, and it has no [Closed] attribute";
        return "other assemblies can call one of its constructors, it has no [Closed] attribute, and pattern_analyzers.infer_closed is false";
    }
}
