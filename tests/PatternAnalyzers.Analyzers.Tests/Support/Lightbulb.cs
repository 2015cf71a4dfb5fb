using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Fixes;

namespace PatternAnalyzers.Analyzers.Tests.Support;

/// <summary>Asks every provider for its actions, as an editor does, for tests that have no exact text to expect.</summary>
internal static class Lightbulb
{
    /// <summary>The title of each action on diagnostics with an ID, or on all, and the file that it edits as it leaves it.</summary>
    public static async Task<List<(string Title, string Text)>> ApplyAsync(Build build, string id = null)
    {
        var actions = new List<CodeAction>();
        return await RunAsync(actions, await OfferAsync(build, id, actions.Add));
    }

    /// <summary>Asks for the actions, and applies none.</summary>
    public static async Task<Document> OfferAsync(Build build, string id, Action<CodeAction> offer)
    {
        var document = Open(build);
        var tree = await document.GetSyntaxTreeAsync();
        foreach (
            var diagnostic in await build
                .WithAnalyzers(await document.Project.GetCompilationAsync())
                .GetAllDiagnosticsAsync()
        )
        {
            if (
                diagnostic.Location.SourceTree != tree
                || diagnostic.IsSuppressed
                || (id ?? diagnostic.Id) != diagnostic.Id
            )
                continue;
            foreach (
                var provider in All<CodeFixProvider>()
                    .Where(provider => provider.FixableDiagnosticIds.Contains(diagnostic.Id))
            )
                await provider.RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => offer(action), default));
        }

        return document;
    }

    /// <summary>With the cursor on the first place that has some text.</summary>
    public static Task<List<(string Title, string Text)>> RefactorAsync(Build build, string cursor) =>
        RefactorAsync(build, [build.Sources[0].IndexOf(cursor, StringComparison.Ordinal)]);

    public static async Task<List<(string Title, string Text)>> RefactorAsync(Build build, IEnumerable<int> cursors)
    {
        var document = Open(build);
        var actions = new List<CodeAction>();
        foreach (var cursor in cursors)
        {
            foreach (var provider in All<CodeRefactoringProvider>())
                await provider.ComputeRefactoringsAsync(new(document, new(cursor, 0), actions.Add, default));
        }

        return await RunAsync(actions, document);
    }

    private static IEnumerable<T> All<T>() =>
        typeof(NameCasesFix)
            .Assembly.GetExportedTypes()
            .Where(type => type.IsSubclassOf(typeof(T)))
            .Select(type => (T)Activator.CreateInstance(type));

    private static Document Open(Build build)
    {
        using var workspace = new AdhocWorkspace();
        var compilation = build.Compile();
        var project = workspace
            .AddProject(build.Name, LanguageNames.CSharp)
            .WithCompilationOptions(compilation.Options)
            .WithParseOptions(compilation.SyntaxTrees[0].Options)
            .WithMetadataReferences(compilation.References);
        foreach (var tree in compilation.SyntaxTrees)
            project = project
                .AddDocument(Path.GetFileName(tree.FilePath), tree.GetText(), filePath: Path.GetFullPath(tree.FilePath))
                .Project;
        var options = build
            .Options.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => $"\npattern_analyzers.{line}");
        project = project
            .AddAnalyzerConfigDocument(
                ".globalconfig",
                SourceText.From("is_global = true" + string.Concat(options)),
                filePath: Path.GetFullPath(".globalconfig")
            )
            .Project;
        if (build.KnownCases is { } file)
            project = project
                .AddAdditionalDocument(Path.GetFileName(file.Path), file.GetText(), filePath: file.Path)
                .Project;
        return project.Documents.First();
    }

    private static async Task<List<(string Title, string Text)>> RunAsync(List<CodeAction> actions, Document document)
    {
        var results = new List<(string, string)>();
        foreach (var action in actions)
        {
            var changed = (await action.GetOperationsAsync(default))
                .OfType<ApplyChangesOperation>()
                .Single()
                .ChangedSolution;
            var recorded = changed
                .GetChanges(document.Project.Solution)
                .GetProjectChanges()
                .SelectMany(project => project.GetChangedAdditionalDocuments());
            var edited = changed.GetAdditionalDocument(recorded.FirstOrDefault()) ?? changed.GetDocument(document.Id);
            results.Add((action.Title, (await edited.GetTextAsync()).ToString()));
        }

        return results;
    }
}
