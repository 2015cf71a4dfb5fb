using System.Composition.Hosting;
using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Host.Mef;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Ide.Tests.Host;

/// <summary>An editor's workspace, with Roslyn's own analyzers and providers beside the product.</summary>
internal static class Sandbox
{
    private static readonly string Folder = Path.GetFullPath("/app");

    private static readonly MetadataReference[] Framework =
    [
        .. new[] { "Collections", "Console", "Linq", "Runtime", "Text.Json" }.Select(name =>
            MetadataReference.CreateFromFile(Path.Combine(Setting("ReferenceFolder"), $"System.{name}.dll"))
        ),
    ];

    public static CompositionHost Exports { get; } =
        new ContainerConfiguration().WithAssemblies(MefHostServices.DefaultAssemblies).CreateContainer();

    public static Workspace Workspace { get; } =
        new AdhocWorkspace(MefHostServices.Create(Exports), WorkspaceKind.Host);

    public static AnalyzerFileReference[] Product { get; } = Beside("PatternAnalyzers", "Analyzers", "CodeFixes");

    public static AnalyzerFileReference[] BuiltIn { get; } =
        Beside("Microsoft.CodeAnalysis", "CSharp", "Features", "CSharp.Features");

    public static string Setting(string key) =>
        typeof(Sandbox).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(one => one.Key == key).Value;

    public static AnalyzerFileReference AnalyzersIn(string path) => new(path, new Loader());

    /// <summary>An empty project that has the package, in a solution of its own.</summary>
    public static Project NewProject(string name = "App") =>
        Workspace.CurrentSolution.WithAnalyzerReferences(BuiltIn).WithNewProject(name);

    public static Project WithNewProject(this Solution solution, string name) =>
        solution
            .AddProject(name, name, LanguageNames.CSharp)
            .WithParseOptions(new CSharpParseOptions(LanguageVersion.Preview))
            .WithCompilationOptions(
                new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary).WithNullableContextOptions(
                    NullableContextOptions.Enable
                )
            )
            .WithMetadataReferences(Framework)
            .WithAnalyzerReferences(Product);

    public static Document WithSource(this Project project, string name, string text) =>
        project.AddDocument(name, TextOf(text), filePath: Path.Combine(Folder, name));

    /// <summary>Null adds no file.</summary>
    public static Project WithKnownCases(this Project project, string text)
    {
        const string name = "KnownCases.txt";
        return text is null
            ? project
            : project.AddAdditionalDocument(name, TextOf(text), filePath: Path.Combine(Folder, name)).Project;
    }

    public static Project WithEditorConfig(this Project project, string lines)
    {
        const string name = ".editorconfig";
        return project
            .AddAnalyzerConfigDocument(name, TextOf($"[*]\n{lines}"), filePath: Path.Combine(Folder, name))
            .Project;
    }

    /// <summary>What the product reports when the whole project is compiled, hidden reports too.</summary>
    public static async Task<IEnumerable<Diagnostic>> BuildAsync(Project project)
    {
        var compilation = await project.GetCompilationAsync();
        var analyzers = Product.SelectMany(file => file.GetAnalyzers(project.Language));
        return await compilation.WithAnalyzers([.. analyzers], project.AnalyzerOptions).GetAnalyzerDiagnosticsAsync();
    }

    private static SourceText TextOf(string text) => SourceText.From(text, Encoding.UTF8);

    private static AnalyzerFileReference[] Beside(string prefix, params string[] names) =>
        [.. names.Select(name => AnalyzersIn(Path.Combine(AppContext.BaseDirectory, $"{prefix}.{name}.dll")))];

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath) { }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }
}
