using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Core;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Works out which reports the host has on one switch. The host gives a provider only the diagnostics that it fixes,
/// so the others are found by running the rules as the analyzer does.
/// </summary>
internal static class ShownReports
{
    /// <summary>The keys that set the severity of many rules at once. The first that is set wins.</summary>
    private static readonly string[] BulkSeverityKeys =
    [
        EnabledRules.CategorySeverityKey,
        EnabledRules.AllRulesSeverityKey,
    ];

    /// <summary>
    /// Returns our reports on a switch, and those of the compiler that we have a fix for. Hidden ones are included, but
    /// not those that are suppressed or turned off.
    /// </summary>
    public static Task<List<Diagnostic>> FindAsync(
        Document document,
        int keywordPosition,
        CancellationToken cancellation
    ) =>
        MenuCache.GetOrComputeAsync(
            document,
            (nameof(ShownReports), keywordPosition),
            () => ComputeAsync(document, keywordPosition, cancellation)
        );

    private static async Task<List<Diagnostic>> ComputeAsync(
        Document document,
        int keywordPosition,
        CancellationToken cancellation
    )
    {
        var draft = await SwitchDraft.OpenAsync(document, keywordPosition, cancellation).ConfigureAwait(false);
        if (draft is not { Node: SwitchExpressionSyntax or SwitchStatementSyntax })
            return [];

        var compilation = draft.Model.Compilation;
        var options = document.Project.AnalyzerOptions;
        var cache = SwitchReportCache.For(compilation);
        var ruleReports = cache
            .GetReport(cache.CreateContext(draft.Node, draft.Model, options, cancellation))
            .Diagnostics;
        var rules = new EnabledRules(DiagnosticSeverity.Hidden, draft.Model.SyntaxTree, compilation.Options, options);
        var reports = ruleReports.Where(report => !IsTurnedOffInBulk(report.Id, rules, cancellation)).ToList();

        // Beside PAT001, the compiler's warning about the same missing arms has no actions to add.
        if (!ruleReports.Any(report => report.Id == MissingArmsRule.Descriptor.Id))
            reports.AddRange(WorkBudget.Attempt(() => FixTable.FindCompilerReports(draft).ToList()) ?? []);

        return
        [
            .. CompilationWithAnalyzers
                .GetEffectiveDiagnostics(reports, compilation)
                .Where(report => !report.IsSuppressed),
        ];
    }

    /// <summary>
    /// Whether a rule is turned off by the severity for its category or for all rules. Such a setting holds only for a
    /// rule that has no severity of its own.
    /// </summary>
    private static bool IsTurnedOffInBulk(string id, EnabledRules rules, CancellationToken cancellation)
    {
        if (rules.HasOwnSeverity(id, cancellation))
            return false;

        var config = rules.AnalyzerOptions.AnalyzerConfigOptionsProvider.GetOptions(rules.Tree);
        foreach (var key in BulkSeverityKeys)
        {
            if (config.TryGetValue(key, out var severity))
                return severity.Equals("none", StringComparison.OrdinalIgnoreCase);
        }

        return false;
    }
}
