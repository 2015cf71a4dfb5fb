using Microsoft.CodeAnalysis.Diagnostics;

namespace PatternAnalyzers.Rules;

/// <summary>
/// Which rules the host may show in one file. A build drops hidden diagnostics and, unless it writes an error log,
/// informational ones. Most of ours are such, and building their messages costs more than the verdict does.
/// </summary>
/// <param name="MinimumSeverity">The least severity that the host shows.</param>
/// <param name="Tree">The file.</param>
/// <param name="CompilationOptions">The severities that are set for single rules.</param>
/// <param name="AnalyzerOptions">The severities that are set for many rules at once.</param>
internal readonly record struct EnabledRules(
    DiagnosticSeverity MinimumSeverity,
    SyntaxTree Tree,
    CompilationOptions CompilationOptions,
    AnalyzerOptions AnalyzerOptions
)
{
    /// <summary>The <c>.editorconfig</c> key for the severity of all our rules.</summary>
    public const string CategorySeverityKey = $"dotnet_analyzer_diagnostic.category-{RuleMetadata.Category}.severity";

    /// <summary>The <c>.editorconfig</c> key for the severity of all rules of all analyzers.</summary>
    public const string AllRulesSeverityKey = "dotnet_analyzer_diagnostic.severity";

    /// <summary>
    /// Asks the host for the least severity that it shows. An older host cannot say, and is given everything.
    /// </summary>
    public static DiagnosticSeverity MinimumSeverityOf(AnalysisContext host)
    {
        var property = typeof(AnalysisContext).GetProperty("MinimumReportedSeverity");
        return property?.GetValue(host) as DiagnosticSeverity? ?? DiagnosticSeverity.Hidden;
    }

    /// <summary>
    /// False only if the host would surely drop a rule's diagnostics. Any setting for the rule makes this true, even
    /// <c>none</c>, so that only the host has to know which setting wins.
    /// </summary>
    public bool MayShow(DiagnosticDescriptor rule, CancellationToken cancellation) =>
        rule.DefaultSeverity >= MinimumSeverity || HasOwnSeverity(rule.Id, cancellation) || HasBulkSeverity();

    /// <summary>Whether the project or a config file sets a severity for one rule by its ID.</summary>
    public bool HasOwnSeverity(string id, CancellationToken cancellation)
    {
        if (CompilationOptions.SpecificDiagnosticOptions.ContainsKey(id))
            return true;

        return CompilationOptions.SyntaxTreeOptionsProvider is { } configs
            && (
                configs.TryGetDiagnosticValue(Tree, id, cancellation, out _)
                || configs.TryGetGlobalDiagnosticValue(id, cancellation, out _)
            );
    }

    private bool HasBulkSeverity()
    {
        var options = AnalyzerOptions.AnalyzerConfigOptionsProvider.GetOptions(Tree);
        return options.TryGetValue(CategorySeverityKey, out _) || options.TryGetValue(AllRulesSeverityKey, out _);
    }
}
