using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// The reports that the host has on one switch, hidden ones too. A provider is told only of its own, so it works out
/// the others as the analyzer does.
/// </summary>
internal static class ShownReports
{
    public const string CompilersMissingArms = "CS8509";

    private static readonly string[] BulkSeverities =
    [
        $"dotnet_analyzer_diagnostic.category-{RuleMetadata.Category}.severity",
        "dotnet_analyzer_diagnostic.severity",
    ];

    public static Task<List<Diagnostic>> OnAsync(Document document, int keyword, CancellationToken cancellation) =>
        MenuCache.GetAsync(document, (nameof(ShownReports), keyword), () => FindAsync(document, keyword, cancellation));

    private static async Task<List<Diagnostic>> FindAsync(
        Document document,
        int keyword,
        CancellationToken cancellation
    )
    {
        if (
            await SwitchDraft.OpenAsync(document, keyword, cancellation).ConfigureAwait(false)
            is not { Node: SwitchExpressionSyntax or SwitchStatementSyntax } draft
        )
            return [];
        var (compilation, options) = (draft.Model.Compilation, document.Project.AnalyzerOptions);
        var state = SwitchReportCache.For(compilation);
        var own = state.GetReport(state.CreateContext(draft.Node, draft.Model, options, cancellation));
        var reports = own.Diagnostics.Where(report => !IsOffInBulk(report.Id, draft, options)).ToList();
        if (!own.Diagnostics.Any(report => report.Id == MissingArmsRule.Descriptor.Id))
            reports.AddRange(WorkBudget.Attempt(() => CompilersReports(draft).ToList()) ?? []);
        return
        [
            .. CompilationWithAnalyzers
                .GetEffectiveDiagnostics(reports, compilation)
                .Where(report => !report.IsSuppressed),
        ];
    }

    // Asking the compiler binds the member again, so that is done only where it could have a report.
    private static IEnumerable<Diagnostic> CompilersReports(SwitchDraft draft)
    {
        if (draft.Coverage is not { } coverage)
            return [];

        if (coverage.ThrowsOnGap && coverage.Completeness != Completeness.Proven)
        {
            var keyword = Match.KeywordOf(draft.Node).Span;
            return draft.Diagnostics.Where(found =>
                found.Id == CompilersMissingArms && found.Location.SourceSpan == keyword
            );
        }

        return coverage.Match.IsStatement && AssertingDefaultFix.Offers(draft).Any()
            ? ErrorsWithoutDefault.In(draft)
            : [];
    }

    /// <summary>A severity for all rules, or for a category, holds for each rule that has none of its own.</summary>
    private static bool IsOffInBulk(string id, SwitchDraft draft, AnalyzerOptions options)
    {
        var (tree, project) = (draft.Model.SyntaxTree, draft.Model.Compilation.Options);
        if (
            project.SpecificDiagnosticOptions.ContainsKey(id)
            || project.SyntaxTreeOptionsProvider?.TryGetDiagnosticValue(tree, id, draft.Cancellation, out _) == true
            || project.SyntaxTreeOptionsProvider?.TryGetGlobalDiagnosticValue(id, draft.Cancellation, out _) == true
        )
            return false;
        var config = options.AnalyzerConfigOptionsProvider.GetOptions(tree);
        foreach (var key in BulkSeverities)
        {
            if (config.TryGetValue(key, out var severity))
                return severity.Equals("none", StringComparison.OrdinalIgnoreCase);
        }

        return false;
    }
}
