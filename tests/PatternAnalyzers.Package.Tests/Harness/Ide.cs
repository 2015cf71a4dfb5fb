using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Package.Tests.Harness;

/// <summary>A workspace that, like an IDE, knows the product only as files and finds its parts by their attributes.</summary>
internal sealed class Ide : IDisposable
{
    private readonly AdhocWorkspace workspace = new();
    private readonly List<AnalyzerFileReference> references;

    public Ide(string[] assemblies)
    {
        var loader = new Loader();
        references = [.. assemblies.Select(path => new AnalyzerFileReference(path, loader))];
    }

    public IEnumerable<DiagnosticDescriptor> Rules => Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics);

    private IEnumerable<DiagnosticAnalyzer> Analyzers =>
        references.SelectMany(reference => reference.GetAnalyzers(LanguageNames.CSharp));

    public Document Open(string code) =>
        workspace
            .AddProject("App", LanguageNames.CSharp)
            .WithCompilationOptions(
                new CSharpCompilationOptions(
                    OutputKind.DynamicallyLinkedLibrary,
                    nullableContextOptions: NullableContextOptions.Enable
                )
            )
            .AddMetadataReference(MetadataReference.CreateFromFile(typeof(object).Assembly.Location))
            .AddAnalyzerReferences(references)
            .AddDocument("Code.cs", code);

    public async Task<List<Diagnostic>> DiagnoseAsync(Document document)
    {
        var compilation = await document.Project.GetCompilationAsync();
        var diagnostics = await compilation
            .WithAnalyzers([.. Analyzers], document.Project.AnalyzerOptions)
            .GetAllDiagnosticsAsync();
        return [.. diagnostics.Where(diagnostic => !diagnostic.IsSuppressed)];
    }

    /// <summary>Applies the first action that is offered for the diagnostic.</summary>
    public async Task<Document> FixAsync(Document document, Diagnostic diagnostic)
    {
        var actions = new List<CodeAction>();
        foreach (var fix in Exports<CodeFixProvider, ExportCodeFixProviderAttribute>(export => export.Languages))
        {
            if (fix.FixableDiagnosticIds.Contains(diagnostic.Id))
                await fix.RegisterCodeFixesAsync(
                    new(document, diagnostic, (action, _) => actions.Add(action), default)
                );
        }

        Assert.NotEmpty(actions);
        return await ApplyAsync(document, actions[0]);
    }

    /// <summary>Applies the one refactoring that is offered at the cursor.</summary>
    public async Task<Document> RefactorAsync(Document document, int cursor)
    {
        var actions = new List<CodeAction>();
        foreach (
            var refactoring in Exports<CodeRefactoringProvider, ExportCodeRefactoringProviderAttribute>(export =>
                export.Languages
            )
        )
            await refactoring.ComputeRefactoringsAsync(new(document, new TextSpan(cursor, 0), actions.Add, default));
        return await ApplyAsync(document, Assert.Single(actions));
    }

    public void Dispose() => workspace.Dispose();

    private static async Task<Document> ApplyAsync(Document document, CodeAction action)
    {
        var operations = await action.GetOperationsAsync(default);
        return operations.OfType<ApplyChangesOperation>().Single().ChangedSolution.GetDocument(document.Id);
    }

    private IEnumerable<TPart> Exports<TPart, TExport>(Func<TExport, string[]> languages)
        where TExport : Attribute =>
        from reference in references
        from type in reference.GetAssembly().DefinedTypes
        where type.GetCustomAttribute<TExport>() is { } export && languages(export).Contains(LanguageNames.CSharp)
        select (TPart)Activator.CreateInstance(type);

    /// <summary>Keeps each package's assemblies apart, and loads them from memory so that no file stays locked.</summary>
    private sealed class Loader : AssemblyLoadContext, IAnalyzerAssemblyLoader
    {
        private readonly Dictionary<string, Assembly> loaded = [];

        public void AddDependencyLocation(string fullPath)
        {
            using var file = File.OpenRead(fullPath);
            loaded[fullPath] = LoadFromStream(file);
        }

        public Assembly LoadFromPath(string fullPath) => loaded[fullPath];
    }
}
