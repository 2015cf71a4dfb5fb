using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>A diagnostic, and the project or target that has it.</summary>
internal sealed record DiagnosticInProject(Project Project, Diagnostic Diagnostic)
{
    /// <summary>Null in generated code, which cannot be edited.</summary>
    public Document? Document { get; } =
        (
            Project.GetDocument(Diagnostic.Location.SourceTree)
            ?? Project.Documents.FirstOrDefault(file =>
                (file.FilePath ?? file.Name) == Diagnostic.Location.GetLineSpan().Path
            )
        )
            is { } document
                and not SourceGeneratedDocument
            ? document
            : null;
}

/// <summary>
/// Applies the action of a key, or with no key the first that each report has, to all the reports at once.
/// </summary>
internal delegate Task<Solution> FixEach(
    Solution solution,
    IReadOnlyList<DiagnosticInProject> reports,
    string? key,
    CancellationToken cancellation
);

/// <summary>
/// Fix All as one change to the solution. Roslyn's own providers edit each project's copy of a file apart, and then
/// write conflict markers where the copies differ.
/// </summary>
internal sealed class SolutionFixAll(string title, FixEach fixEach) : FixAllProvider
{
    public override IEnumerable<string> GetSupportedFixAllDiagnosticIds(CodeFixProvider originalCodeFixProvider) =>
        originalCodeFixProvider.FixableDiagnosticIds.Where(id => !PopulateSwitch.HasId(id));

    public override async Task<CodeAction?> GetFixAsync(FixAllContext context)
    {
        if (CodeCleanup.Started(context))
            return null;
        var reports = new List<DiagnosticInProject>();
        if (context is { Scope: FixAllScope.Document, Document: { } document })
            Add(document.Project, await context.GetDocumentDiagnosticsAsync(document).ConfigureAwait(false));
        foreach (
            var project in context.Scope == FixAllScope.Solution ? context.Solution.Projects
            : context.Scope == FixAllScope.Project ? [context.Project]
            : []
        )
            Add(project, await context.GetAllDiagnosticsAsync(project).ConfigureAwait(false));
        var key = DotnetFormat.IsHost ? null : context.CodeActionEquivalenceKey;
        return CodeAction.Create(
            title,
            cancellation => fixEach(context.Solution, reports, key, cancellation),
            context.CodeActionEquivalenceKey
        );

        void Add(Project project, IEnumerable<Diagnostic> diagnostics) =>
            reports.AddRange(
                diagnostics
                    .Where(diagnostic => context.DiagnosticIds.Contains(diagnostic.Id))
                    .Where(diagnostic => !PopulateSwitch.HasId(diagnostic.Id))
                    .Select(diagnostic => new DiagnosticInProject(project, diagnostic))
            );
    }
}
