using Microsoft.CodeAnalysis.Diagnostics;

namespace PatternAnalyzers.Rules;

/// <summary>
/// Which rules a host can show in one file. A build drops hidden reports and, without an error log, informational ones.
/// Those are most of ours, and naming their cases costs more than the verdict.
/// </summary>
/// <param name="Least">The least severity that the host keeps.</param>
/// <param name="Tree">The file.</param>
/// <param name="Compilation">The project's severities.</param>
/// <param name="Options">The severities that are set for many rules at once.</param>
internal readonly record struct EnabledRules(
    DiagnosticSeverity Least,
    SyntaxTree Tree,
    CompilationOptions Compilation,
    AnalyzerOptions Options
)
{
    private const string OfAllRules = "dotnet_analyzer_diagnostic.severity";
    private const string OfCategory = $"dotnet_analyzer_diagnostic.category-{Descriptors.Category}.severity";

    /// <summary>Older hosts do not tell, and are given everything.</summary>
    public static DiagnosticSeverity LeastKeptBy(AnalysisContext host) =>
        typeof(AnalysisContext).GetProperty("MinimumReportedSeverity")?.GetValue(host) as DiagnosticSeverity?
        ?? DiagnosticSeverity.Hidden;

    /// <summary>A rule that has any setting counts as shown, so that it is the host alone that weighs one against another.</summary>
    public bool MaySee(DiagnosticDescriptor rule, CancellationToken cancellation) =>
        rule.DefaultSeverity >= Least
        || Compilation.SpecificDiagnosticOptions.ContainsKey(rule.Id)
        || (
            Compilation.SyntaxTreeOptionsProvider is { } configs
            && (
                configs.TryGetDiagnosticValue(Tree, rule.Id, cancellation, out _)
                || configs.TryGetGlobalDiagnosticValue(rule.Id, cancellation, out _)
            )
        )
        || (
            Options.AnalyzerConfigOptionsProvider.GetOptions(Tree) is var options
            && (options.TryGetValue(OfCategory, out _) || options.TryGetValue(OfAllRules, out _))
        );
}
