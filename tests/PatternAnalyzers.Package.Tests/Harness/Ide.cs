using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace PatternAnalyzers.Package.Tests.Harness;

/// <summary>A workspace that, like an IDE, knows the product only as files and finds its parts by their attributes.</summary>
internal sealed class Ide
{
    private readonly List<AnalyzerFileReference> references;

    public Ide(string[] assemblies)
    {
        var loader = new Loader();
        references = [.. assemblies.Select(path => new AnalyzerFileReference(path, loader))];
    }

    public IEnumerable<DiagnosticDescriptor> Rules => Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics);

    private Editor Editor => field ??= new([.. references.Select(reference => reference.GetAssembly())]);

    private IEnumerable<DiagnosticAnalyzer> Analyzers =>
        references.SelectMany(reference => reference.GetAnalyzers(LanguageNames.CSharp));

    public Document Open(string code) =>
        Editor.Open(Compilations.Of([code])).AddAnalyzerReferences(references).Documents.Single();

    public async Task<List<Diagnostic>> DiagnoseAsync(Document document)
    {
        var compilation = await document.Project.GetCompilationAsync();
        var diagnostics = await compilation
            .WithAnalyzers([.. Analyzers], document.Project.AnalyzerOptions)
            .GetAllDiagnosticsAsync();
        return [.. diagnostics.Where(diagnostic => !diagnostic.IsSuppressed)];
    }

    /// <summary>Applies the first action that is offered for the diagnostic.</summary>
    public async Task<Document> FixAsync(Document document, Diagnostic diagnostic) =>
        await Editor.ApplyAsync(document, (await Editor.FixesAsync(document, diagnostic))[0]);

    /// <summary>Applies the last action, which records the diagnostic.</summary>
    public async Task<Document> RecordAsync(Document document, Diagnostic diagnostic) =>
        await Editor.ApplyAsync(document, (await Editor.FixesAsync(document, diagnostic))[^1]);

    /// <summary>Applies the one refactoring that is offered at the cursor.</summary>
    public async Task<Document> RefactorAsync(Document document, int cursor) =>
        await Editor.ApplyAsync(document, Assert.Single(await Editor.RefactoringsAsync(document, cursor)));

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
