using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Closes the type of a switch that is incomplete only because that type is open.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(CloseTypeFix)), Shared]
public sealed class CloseTypeFix : CodeFixProvider
{
    private static readonly Way[] Ways =
    [
        new(
            "CloseTypeByConstructors",
            "by making its constructors private protected",
            TypeClosing.NarrowConstructorsAsync
        ),
        new("CloseTypeByModifier", "with the 'closed' modifier", TypeClosing.AddModifierAsync),
        new("CloseTypeByAttribute", "with [Closed]", TypeClosing.AddAttributeAsync),
    ];

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        PopulateSwitch.Preceding(DotnetFormat.Permitted(OpenTypeRule.Descriptor.Id));

    public override FixAllProvider GetFixAllProvider() => new SolutionFixAll("Close the types", FixEachAsync);

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics.Where(diagnostic => !PopulateSwitch.HasId(diagnostic.Id)))
        {
            var report = new DiagnosticInProject(context.Document.Project, diagnostic);
            foreach (var action in await ActionsAsync(report, context.CancellationToken).ConfigureAwait(false))
                context.RegisterCodeFix(action, diagnostic);
        }
    }

    /// <summary>The best way to close the type, and the others in a submenu.</summary>
    internal static async Task<List<CodeAction>> ActionsAsync(
        DiagnosticInProject report,
        CancellationToken cancellation
    )
    {
        if (await TypeAtAsync(report, cancellation).ConfigureAwait(false) is not { } type)
            return [];
        var (solution, actions) = (report.Project.Solution, new List<CodeAction>());
        foreach (var way in Ways)
        {
            if (await EditsAsync(way, type, solution, cancellation).ConfigureAwait(false) is { Count: > 0 } edits)
                actions.Add(
                    CodeAction.Create(
                        $"Close '{type.Name}' {way.Manner}",
                        later => ApplyAsync(solution, edits, later),
                        way.Key
                    )
                );
        }

        if (actions.Count <= 1)
            return actions;
        var others = PrioritizedActions.Nest($"Other ways to close '{type.Name}'", actions.Skip(1), Priority.Default);
        return [actions[0], others];
    }

    private static async Task<INamedTypeSymbol?> TypeAtAsync(DiagnosticInProject report, CancellationToken cancellation)
    {
        if (
            report.Document is not { } document
            || await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model
        )
            return null;
        var root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        return
            Match.SwitchedExpressionOf(SwitchLocator.FindReportedAt(root, report.Diagnostic.Location.SourceSpan.Start))
                is { } switched
            ? model.GetTypeInfo(switched, cancellation).Type?.OriginalDefinition as INamedTypeSymbol
            : null;
    }

    /// <summary>
    /// The edits in each project and target that declares the type; none unless they all come to the same.
    /// </summary>
    private static async Task<IReadOnlyList<FileEdit>> EditsAsync(
        Way way,
        INamedTypeSymbol type,
        Solution solution,
        CancellationToken cancellation
    )
    {
        var own = await way.EditsAsync(type, solution, cancellation).ConfigureAwait(false);
        foreach (
            var project in own.SelectMany(edit => edit.Document.GetLinkedDocumentIds())
                .Select(id => solution.GetProject(id.ProjectId))
                .OfType<Project>()
                .Distinct()
        )
        {
            var compilation = await project.GetCompilationAsync(cancellation).ConfigureAwait(false);
            if (compilation is null || DocumentationCommentId.CreateDeclarationId(type) is not { } id)
                return [];

            // Under other symbols the file may not declare the type at all.
            if (DocumentationCommentId.GetFirstSymbolForDeclarationId(id, compilation) is not INamedTypeSymbol twin)
                continue;
            var theirs = await way.EditsAsync(twin, solution, cancellation).ConfigureAwait(false);
            if (!theirs.Select(Describe).SequenceEqual(own.Select(Describe)))
                return [];
        }

        return own;

        static (string?, TextChange) Describe(FileEdit edit) => (edit.Document.FilePath, edit.Change);
    }

    private static async Task<Solution> ApplyAsync(
        Solution solution,
        IEnumerable<FileEdit> edits,
        CancellationToken cancellation
    )
    {
        foreach (var file in edits.GroupBy(edit => (object?)edit.Document.FilePath ?? edit.Document.Id))
        {
            var document = file.First().Document;
            var text = (await document.GetTextAsync(cancellation).ConfigureAwait(false)).WithChanges(
                file.Select(edit => edit.Change).Distinct().OrderBy(change => change.Span.Start)
            );
            solution = document
                .GetLinkedDocumentIds()
                .Append(document.Id)
                .Aggregate(solution, (current, id) => current.WithDocumentText(id, text));
        }

        return solution;
    }

    // The edits are to the types' files, not the switches', and many switches may ask for the same one.
    private static async Task<Solution> FixEachAsync(
        Solution solution,
        IReadOnlyList<DiagnosticInProject> reports,
        string? key,
        CancellationToken cancellation
    )
    {
        var edits = new List<FileEdit>();
        var seen = new HashSet<INamedTypeSymbol>(SymbolEqualityComparer.Default);
        foreach (var report in reports)
        {
            if (await TypeAtAsync(report, cancellation).ConfigureAwait(false) is not { } type || !seen.Add(type))
                continue;
            foreach (var way in Ways.SkipWhile(way => key is not null && way.Key != key))
            {
                if (
                    await EditsAsync(way, type, solution, cancellation).ConfigureAwait(false)
                    is not { Count: > 0 } found
                )
                    continue;
                edits.AddRange(found);
                break;
            }
        }

        return await ApplyAsync(solution, edits, cancellation).ConfigureAwait(false);
    }

    private sealed record Way(
        string Key,
        string Manner,
        Func<INamedTypeSymbol, Solution, CancellationToken, Task<IReadOnlyList<FileEdit>>> EditsAsync
    );
}
