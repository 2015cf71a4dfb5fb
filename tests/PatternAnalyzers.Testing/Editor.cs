using System.Reflection;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CodeRefactorings;

namespace PatternAnalyzers.Testing;

/// <summary>Finds fixes and refactorings by their attributes, and asks them for actions, as an IDE does.</summary>
public sealed class Editor(params IReadOnlyList<Assembly> assemblies)
{
    private readonly List<CodeFixProvider> fixes = Exports<CodeFixProvider, ExportCodeFixProviderAttribute>(
        assemblies,
        export => export.Languages
    );

    private readonly List<CodeRefactoringProvider> refactorings = Exports<
        CodeRefactoringProvider,
        ExportCodeRefactoringProviderAttribute
    >(assemblies, export => export.Languages);

    /// <summary>A project with a compilation's settings and some of its files, or all.</summary>
    public static Project Open(
        Compilation compilation,
        TextFile knownCases = null,
        IEnumerable<SyntaxTree> files = null
    )
    {
        using var workspace = new AdhocWorkspace();
        var project = workspace
            .AddProject(compilation.AssemblyName, LanguageNames.CSharp)
            .WithCompilationOptions(compilation.Options)
            .WithParseOptions(compilation.SyntaxTrees.First().Options)
            .WithMetadataReferences(compilation.References);
        foreach (var tree in files ?? compilation.SyntaxTrees)
            project = project
                .AddDocument(Path.GetFileName(tree.FilePath), tree.GetText(), filePath: tree.FilePath)
                .Project;
        return knownCases is null
            ? project
            : project
                .AddAdditionalDocument(
                    Path.GetFileName(knownCases.Path),
                    knownCases.GetText(),
                    filePath: knownCases.Path
                )
                .Project;
    }

    public static async Task<Document> ApplyAsync(Document document, CodeAction action) =>
        (await action.GetOperationsAsync(default))
            .OfType<ApplyChangesOperation>()
            .SingleOrDefault()
            ?.ChangedSolution.GetDocument(document.Id)
        ?? document;

    /// <summary>The additional file that an action edits, as it leaves it; or else the document.</summary>
    public static async Task<string> TextAfterAsync(Document document, CodeAction action)
    {
        var after = await ApplyAsync(document, action);
        var recorded = after.Project.GetChanges(document.Project).GetChangedAdditionalDocuments().FirstOrDefault();
        return (
            await (recorded is null ? after : after.Project.GetAdditionalDocument(recorded)).GetTextAsync()
        ).ToString();
    }

    public bool Fixes(Diagnostic diagnostic) => !diagnostic.IsSuppressed && ProvidersOf(diagnostic).Any();

    public async Task<List<CodeAction>> FixesAsync(Document document, Diagnostic diagnostic)
    {
        var actions = new List<CodeAction>();
        foreach (var provider in ProvidersOf(diagnostic))
            await provider.RegisterCodeFixesAsync(
                new(document, diagnostic, (action, _) => actions.Add(action), default)
            );
        return AsListed(actions);
    }

    /// <summary>Fix All in a document with the action of a key, on diagnostics of one rule.</summary>
    public Task<CodeAction> FixAllAsync(Document document, string key, IReadOnlyList<Diagnostic> diagnostics)
    {
        var provider = ProvidersOf(diagnostics[0]).Single(one => one.GetFixAllProvider() is not null);
        return provider
            .GetFixAllProvider()
            .GetFixAsync(
                new(document, provider, FixAllScope.Document, key, [diagnostics[0].Id], new Given(diagnostics), default)
            );
    }

    public async Task<List<CodeAction>> RefactoringsAsync<TProvider>(Document document, int cursor)
        where TProvider : CodeRefactoringProvider
    {
        var actions = new List<CodeAction>();
        foreach (var provider in refactorings.OfType<TProvider>())
            await provider.ComputeRefactoringsAsync(new(document, new(cursor, 0), actions.Add, default));
        return AsListed(actions);
    }

    public Task<List<CodeAction>> RefactoringsAsync(Document document, int cursor) =>
        RefactoringsAsync<CodeRefactoringProvider>(document, cursor);

    /// <summary>By priority, with the actions of a submenu in its place.</summary>
    private static List<CodeAction> AsListed(List<CodeAction> actions) =>
        [
            .. actions
                .OrderByDescending(action => action.Priority)
                .SelectMany(action => action.NestedActions.IsDefaultOrEmpty ? [action] : action.NestedActions),
        ];

    private static List<TPart> Exports<TPart, TExport>(
        IEnumerable<Assembly> assemblies,
        Func<TExport, string[]> languages
    )
        where TExport : Attribute =>
        [
            .. from assembly in assemblies
            from type in assembly.ExportedTypes
            where type.GetCustomAttribute<TExport>() is { } export && languages(export).Contains(LanguageNames.CSharp)
            select (TPart)Activator.CreateInstance(type),
        ];

    private IEnumerable<CodeFixProvider> ProvidersOf(Diagnostic diagnostic) =>
        fixes.Where(provider => provider.FixableDiagnosticIds.Contains(diagnostic.Id));

    private sealed class Given(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document _, CancellationToken __) =>
            Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project _, CancellationToken __) =>
            Task.FromResult(Enumerable.Empty<Diagnostic>());

        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project _, CancellationToken __) =>
            Task.FromResult(diagnostics);
    }
}
