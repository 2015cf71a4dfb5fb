using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Fixes PAT010, by closing the type of a switch that cannot be checked only because that type is open.
/// </summary>
/// <example>
/// <code>
/// // Before
/// public abstract class Format { }
///
/// // After each of the three actions
/// public abstract class Format { private protected Format() { } }
/// public closed class Format { }
/// [PatternAnalyzers.Closed] public abstract class Format { }
/// </code>
/// </example>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(CloseTypeFix)), Shared]
public sealed class CloseTypeFix : CodeFixProvider
{
    /// <summary>The ways to close a type, best first.</summary>
    private static readonly WayToClose[] Ways =
    [
        new(
            "CloseTypeByConstructors",
            "by making its constructors private protected",
            TypeClosing.RestrictConstructorsAsync
        ),
        new("CloseTypeByModifier", "with the 'closed' modifier", TypeClosing.AddModifierAsync),
        new("CloseTypeByAttribute", "with [Closed]", TypeClosing.AddAttributeAsync),
    ];

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        PopulateSwitch.AddRoslynIds(DotnetFormat.FilterIds(OpenTypeRule.Descriptor.Id));

    public override FixAllProvider GetFixAllProvider() => new SolutionFixAll("Close the types", FixReportsAsync);

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics.Where(diagnostic => !PopulateSwitch.IsRoslynId(diagnostic.Id)))
        {
            var report = new DiagnosticInProject(context.Document.Project, diagnostic);
            foreach (var action in await CreateActionsAsync(report, context.CancellationToken).ConfigureAwait(false))
                context.RegisterCodeFix(action, diagnostic);
        }
    }

    /// <summary>Returns the best action that closes the reported switch's type, and a submenu of any others.</summary>
    internal static async Task<List<CodeAction>> CreateActionsAsync(
        DiagnosticInProject report,
        CancellationToken cancellation
    )
    {
        if (await FindSwitchedTypeAsync(report, cancellation).ConfigureAwait(false) is not { } type)
            return [];

        var solution = report.Project.Solution;
        var actions = new List<CodeAction>();
        foreach (var way in Ways)
        {
            var edits = await CreateEditsForAllTargetsAsync(way, type, solution, cancellation).ConfigureAwait(false);
            if (edits.Count == 0)
                continue;
            var title = $"Close '{type.Name}' {way.EndOfTitle}";
            actions.Add(
                CodeAction.Create(title, applyCancellation => ApplyAsync(solution, edits, applyCancellation), way.Key)
            );
        }

        if (actions.Count <= 1)
            return actions;
        var submenuTitle = $"Other ways to close '{type.Name}'";
        return [actions[0], PrioritizedActions.CreateSubmenu(submenuTitle, actions.Skip(1), Priority.Default)];
    }

    /// <summary>Returns the definition of the type of the value that a reported switch looks at, or null.</summary>
    private static async Task<INamedTypeSymbol?> FindSwitchedTypeAsync(
        DiagnosticInProject report,
        CancellationToken cancellation
    )
    {
        if (report.Document is not { } document)
            return null;
        if (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model)
            return null;

        var root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        var switchNode = SwitchLocator.FindReportedAt(root, report.Diagnostic.Location.SourceSpan.Start);
        if (Match.SwitchedExpressionOf(switchNode) is not { } switched)
            return null;
        return model.GetTypeInfo(switched, cancellation).Type?.OriginalDefinition as INamedTypeSymbol;
    }

    /// <summary>
    /// Returns the edits that close a type in one way. There are none unless every other project and target that
    /// declares the type in those files needs the same edits.
    /// </summary>
    private static async Task<IReadOnlyList<FileEdit>> CreateEditsForAllTargetsAsync(
        WayToClose way,
        INamedTypeSymbol type,
        Solution solution,
        CancellationToken cancellation
    )
    {
        var edits = await way.CreateEditsAsync(type, solution, cancellation).ConfigureAwait(false);
        var otherProjects = edits
            .SelectMany(edit => edit.Document.GetLinkedDocumentIds())
            .Select(id => solution.GetProject(id.ProjectId))
            .OfType<Project>()
            .Distinct();
        foreach (var project in otherProjects)
        {
            var compilation = await project.GetCompilationAsync(cancellation).ConfigureAwait(false);
            if (compilation is null || DocumentationCommentId.CreateDeclarationId(type) is not { } id)
                return [];

            // Under other #if symbols, the file may not declare the type at all.
            if (
                DocumentationCommentId.GetFirstSymbolForDeclarationId(id, compilation) is not INamedTypeSymbol typeThere
            )
                continue;
            var editsThere = await way.CreateEditsAsync(typeThere, solution, cancellation).ConfigureAwait(false);
            if (!editsThere.Select(WithoutProject).SequenceEqual(edits.Select(WithoutProject)))
                return [];
        }

        return edits;

        static (string? Path, TextChange Change) WithoutProject(FileEdit edit) => (edit.Document.FilePath, edit.Change);
    }

    /// <summary>
    /// Applies the edits to every project's copy of their files. An edit that is repeated is made once.
    /// </summary>
    private static async Task<Solution> ApplyAsync(
        Solution solution,
        IEnumerable<FileEdit> edits,
        CancellationToken cancellation
    )
    {
        foreach (var editsOfFile in edits.GroupBy(edit => (object?)edit.Document.FilePath ?? edit.Document.Id))
        {
            var document = editsOfFile.First().Document;
            var text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
            var changes = editsOfFile.Select(edit => edit.Change).Distinct().OrderBy(change => change.Span.Start);
            solution = LinkedFile.WriteToAllCopies(text.WithChanges(changes), document, solution);
        }

        return solution;
    }

    /// <summary>
    /// Does the work of Fix All. Each type is closed once, however many switches report it, and in its own files. If
    /// the chosen way is not possible for a type, the ways after it are tried.
    /// </summary>
    private static async Task<Solution> FixReportsAsync(
        Solution solution,
        IReadOnlyList<DiagnosticInProject> reports,
        string? key,
        CancellationToken cancellation
    )
    {
        var waysToTry = key is null ? Ways : [.. Ways.SkipWhile(way => way.Key != key)];
        var allEdits = new List<FileEdit>();
        var seenTypes = new HashSet<INamedTypeSymbol>(SymbolEqualityComparer.Default);
        foreach (var report in reports)
        {
            var type = await FindSwitchedTypeAsync(report, cancellation).ConfigureAwait(false);
            if (type is null || !seenTypes.Add(type))
                continue;
            foreach (var way in waysToTry)
            {
                var edits = await CreateEditsForAllTargetsAsync(way, type, solution, cancellation)
                    .ConfigureAwait(false);
                allEdits.AddRange(edits);
                if (edits.Count > 0)
                    break;
            }
        }

        return await ApplyAsync(solution, allEdits, cancellation).ConfigureAwait(false);
    }

    /// <summary>One of the actions of this fix.</summary>
    /// <param name="Key">Its equivalence key.</param>
    /// <param name="EndOfTitle">The words that follow "Close 'Format'" in its title.</param>
    /// <param name="CreateEditsAsync">Returns its edits in one project, or none if it is not possible there.</param>
    private sealed record WayToClose(
        string Key,
        string EndOfTitle,
        Func<INamedTypeSymbol, Solution, CancellationToken, Task<IReadOnlyList<FileEdit>>> CreateEditsAsync
    );
}
