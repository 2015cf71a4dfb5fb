using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Removes a line of <c>KnownCases.txt</c> that no loaded project or target needs.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RemoveUnneededLineFix)), Shared]
public sealed class RemoveUnneededLineFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(UnneededLineRule.Descriptor.Id);

    public override FixAllProvider GetFixAllProvider() =>
        new SolutionFixAll(
            "Remove the lines",
            (solution, reports, _, cancellation) => RemoveAsync(solution, reports, cancellation)
        );

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var project = context.Document.Project;
        foreach (var diagnostic in context.Diagnostics)
        {
            // Another target may need the line, and then there is nothing to offer. But "dotnet format" asks only about
            // its first report, and fixes none of them if that one has no action.
            var edited = DotnetFormat.IsHost
                ? null
                : await RemoveAsync(project.Solution, [new(project, diagnostic)], context.CancellationToken)
                    .ConfigureAwait(false);
            if (edited != project.Solution)
                context.RegisterCodeFix(
                    CodeAction.Create(
                        $"Remove '{KnownCaseEntry.CarriedBy(diagnostic).First().Line}' from {KnownCasesFile.Name}",
                        _ => Task.FromResult(edited ?? project.Solution),
                        nameof(RemoveUnneededLineFix)
                    ),
                    diagnostic
                );
        }
    }

    private static async Task<Solution> RemoveAsync(
        Solution solution,
        IReadOnlyList<DiagnosticInProject> reports,
        CancellationToken cancellation
    )
    {
        var edited = solution;
        var linesByFile =
            from report in reports
            where report.Diagnostic.Id == UnneededLineRule.Descriptor.Id
            from path in KnownCasesDocuments.PathsIn(report.Project)
            from entry in KnownCaseEntry.CarriedBy(report.Diagnostic)
            group entry.Line by path;
        foreach (var lines in linesByFile)
        {
            var file = new KnownCasesDocuments(solution, lines.Key);
            var unneeded = await file.UnneededLinesAsync(new HashSet<KnownCasesLine>(lines).Contains, cancellation)
                .ConfigureAwait(false);
            if (unneeded.Count > 0)
                edited = file.WithText(
                    edited,
                    KnownCasesEditor.Edit(await file.TextAsync(cancellation).ConfigureAwait(false), [], unneeded)
                );
        }

        return edited;
    }
}
