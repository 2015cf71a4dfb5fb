using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Fixes many reports at once, and returns the changed solution. <paramref name="key"/> is the equivalence key of the
/// action that the user chose. It is null under <c>dotnet format</c>, where the fix chooses for each report.
/// </summary>
internal delegate Task<Solution> FixReports(
    Solution solution,
    IReadOnlyList<DiagnosticInProject> reports,
    string? key,
    CancellationToken cancellation
);

/// <summary>
/// Runs Fix All as one change to the solution. Roslyn's own providers edit each project's copy of a file separately,
/// and then write conflict markers where the copies differ.
/// </summary>
internal sealed class SolutionFixAll(string title, FixReports fixReports) : FixAllProvider
{
    public override IEnumerable<string> GetSupportedFixAllDiagnosticIds(CodeFixProvider originalCodeFixProvider) =>
        originalCodeFixProvider.FixableDiagnosticIds.Where(id => !PopulateSwitch.IsRoslynId(id));

    public override async Task<CodeAction?> GetFixAsync(FixAllContext context)
    {
        if (CodeCleanup.IsCallerOf(context))
            return null;

        var reports = await FindReportsInScopeAsync(context).ConfigureAwait(false);
        var key = DotnetFormat.IsHost ? null : context.CodeActionEquivalenceKey;
        return CodeAction.Create(
            title,
            cancellation => fixReports(context.Solution, reports, key, cancellation),
            context.CodeActionEquivalenceKey
        );
    }

    /// <summary>Returns the reports to fix in the document, project or solution that the user chose.</summary>
    private static async Task<List<DiagnosticInProject>> FindReportsInScopeAsync(FixAllContext context)
    {
        var reports = new List<DiagnosticInProject>();
        if (context is { Scope: FixAllScope.Document, Document: { } document })
        {
            Add(document.Project, await context.GetDocumentDiagnosticsAsync(document).ConfigureAwait(false));
        }
        else if (context.Scope is FixAllScope.Project or FixAllScope.Solution)
        {
            var projects = context.Scope == FixAllScope.Solution ? context.Solution.Projects : [context.Project];
            foreach (var project in projects)
                Add(project, await context.GetAllDiagnosticsAsync(project).ConfigureAwait(false));
        }

        return reports;

        void Add(Project project, IEnumerable<Diagnostic> diagnostics) =>
            reports.AddRange(
                diagnostics
                    .Where(diagnostic => context.DiagnosticIds.Contains(diagnostic.Id))
                    .Where(diagnostic => !PopulateSwitch.IsRoslynId(diagnostic.Id))
                    .Select(diagnostic => new DiagnosticInProject(project, diagnostic))
            );
    }
}
