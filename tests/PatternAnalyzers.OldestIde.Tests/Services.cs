using System.Reflection;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Ide.Tests.Host;

/// <summary>
/// Features 4.8 has the refactoring service, and all of Roslyn's analyzers and fixes. The services that drive those two
/// joined the package in 5.0, so this stands in for them, with the compiler's analysis of one file.
/// </summary>
internal static class Services
{
    public const string NestedActions = "NestedCodeActions";

    private static readonly Type Refactorings = Internals.TypeNamed("CodeRefactorings.ICodeRefactoringService");

    // For one ID, a package's providers are asked before Roslyn's.
    private static readonly List<CodeFixProvider> Providers =
    [
        .. from file in Sandbox.Product.Concat(Sandbox.BuiltIn)
        from type in file.GetAssembly().DefinedTypes
        where type.IsDefined(typeof(ExportCodeFixProviderAttribute)) && type.GetConstructor([]) is not null
        select (CodeFixProvider)Activator.CreateInstance(type),
    ];

    public static async Task<List<Squiggle>> SquigglesAsync(TextDocument document) =>
        [
            .. (await DiagnosticsAsync(document, span: null)).Select(found => new Squiggle(
                found.Id,
                found.Location.GetLineSpan().Span
            )),
        ];

    public static async Task<List<Entry>> FixesAsync(Document document, TextSpan span)
    {
        var entries = new List<Entry>();
        var diagnostics = (await DiagnosticsAsync(document, span))
            .Where(found => found.Location.SourceSpan.IntersectsWith(span))
            .OrderBy(found => found.Location.SourceSpan)
            .ThenBy(found => found.Id, StringComparer.Ordinal);
        foreach (var place in diagnostics.GroupBy(found => found.Location.SourceSpan))
        {
            foreach (var provider in place.SelectMany(found => Providers.Where(one => Fixes(one, found))).Distinct())
                await provider.RegisterCodeFixesAsync(
                    new(
                        document,
                        place.Key,
                        [.. place.Where(found => Fixes(provider, found))],
                        (action, _) => entries.Add(new(action, provider, place.Key)),
                        CancellationToken.None
                    )
                );
        }

        return entries;

        static bool Fixes(CodeFixProvider provider, Diagnostic found) =>
            provider.FixableDiagnosticIds.Contains(found.Id);
    }

    public static Task<IEnumerable<object>> RefactoringsAsync(Document document, TextSpan span)
    {
        var options = Internals.TypeNamed("CodeActions.CodeActionOptions").GetField("DefaultProvider").GetValue(null);
        Func<string, IDisposable> noScope = _ => null;
        return Internals.ResultsOfAsync(
            Refactorings
                .GetMethod("GetRefactoringsAsync")
                .Invoke(
                    Sandbox.Exports.GetExport(Refactorings),
                    [document, span, null, options, noScope, CancellationToken.None]
                )
        );
    }

    private static async Task<IEnumerable<Diagnostic>> DiagnosticsAsync(TextDocument document, TextSpan? span)
    {
        var project = document.Project;
        var analyzers = project
            .AnalyzerReferences.Concat(Sandbox.BuiltIn)
            .SelectMany(file => file.GetAnalyzers(project.Language));
        var analysis = (await project.GetCompilationAsync()).WithAnalyzers([.. analyzers], project.AnalyzerOptions);
        if (document is not Document source)
        {
            var file = project.AnalyzerOptions.AdditionalFiles.Single(one => one.Path == document.FilePath);
            return (await analysis.GetAnalysisResultAsync(file, CancellationToken.None)).GetAllDiagnostics();
        }

        var model = await source.GetSemanticModelAsync();
        return (await analysis.GetAnalyzerSyntaxDiagnosticsAsync(model.SyntaxTree, CancellationToken.None))
            .Concat(await analysis.GetAnalyzerSemanticDiagnosticsAsync(model, span, CancellationToken.None))
            .Where(found => !found.IsSuppressed);
    }
}
