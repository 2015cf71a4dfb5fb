using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Fixes PAT014, by removing a line of <c>KnownCases.txt</c> that no loaded project or target needs.</summary>
/// <example>
/// <code>
/// # Before, when Orders.HasLeft has got an arm for State.Returned
/// Orders.HasLeft skips State.Placed
/// Orders.HasLeft skips State.Returned
///
/// # After
/// Orders.HasLeft skips State.Placed
/// </code>
/// </example>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RemoveUnneededLineFix)), Shared]
public sealed class RemoveUnneededLineFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.FilterIds(UnneededLineRule.Descriptor.Id);

    public override FixAllProvider GetFixAllProvider() =>
        new SolutionFixAll(
            "Remove the lines",
            (solution, reports, _, cancellation) => RemoveLinesAsync(solution, reports, cancellation)
        );

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var project = context.Document.Project;
        foreach (var diagnostic in context.Diagnostics)
        {
            // Another target may need the line, and then there is nothing to offer. But "dotnet format" asks only about
            // its first report, and fixes none of them if that one has no action. So it always gets one, which does
            // nothing, and the lines are checked in Fix All.
            var edited = project.Solution;
            if (!DotnetFormat.IsHost)
            {
                edited = await RemoveLinesAsync(project.Solution, [new(project, diagnostic)], context.CancellationToken)
                    .ConfigureAwait(false);
                if (edited == project.Solution)
                    continue;
            }

            var title = $"Remove '{KnownCaseEntry.CarriedBy(diagnostic).First().Line}' from {KnownCasesFile.Name}";
            var action = CodeAction.Create(title, _ => Task.FromResult(edited), nameof(RemoveUnneededLineFix));
            context.RegisterCodeFix(action, diagnostic);
        }
    }

    /// <summary>
    /// Removes those of the reported lines that no other project or target needs either. Returns the same solution if
    /// there are none.
    /// </summary>
    private static async Task<Solution> RemoveLinesAsync(
        Solution solution,
        IReadOnlyList<DiagnosticInProject> reports,
        CancellationToken cancellation
    )
    {
        var edited = solution;
        var linesByPath =
            from report in reports
            where report.Diagnostic.Id == UnneededLineRule.Descriptor.Id
            from path in KnownCasesDocuments.FindEditablePaths(report.Project)
            from entry in KnownCaseEntry.CarriedBy(report.Diagnostic)
            group entry.Line by path;
        foreach (var lines in linesByPath)
        {
            var file = new KnownCasesDocuments(solution, lines.Key);
            var reportedLines = new HashSet<KnownCasesLine>(lines);
            var unneeded = await file.FindUnneededLinesAsync(reportedLines.Contains, cancellation)
                .ConfigureAwait(false);
            if (unneeded.Count == 0)
                continue;

            var text = await file.GetTextAsync(cancellation).ConfigureAwait(false);
            edited = file.WithText(edited, KnownCasesEditor.Edit(text, added: [], removed: unneeded));
        }

        return edited;
    }
}
