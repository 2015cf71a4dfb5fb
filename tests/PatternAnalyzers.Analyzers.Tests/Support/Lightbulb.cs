using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Analyzers.Tests.Support;

/// <summary>Asks every provider for its actions, as an editor does, for tests that have no exact text to expect.</summary>
internal static class Lightbulb
{
    private static readonly Editor Editor = new(typeof(NameCasesFix).Assembly);

    /// <summary>
    /// Applies each action for the reports with an ID, or for all. Returns its title and the edited file's new text.
    /// </summary>
    public static async Task<List<(string Title, string Text)>> ApplyAsync(Build build, string id = null)
    {
        var actions = new List<CodeAction>();
        return await RunAsync(actions, await OfferAsync(build, id, actions.Add));
    }

    /// <summary>Asks for the actions, and applies none.</summary>
    public static async Task<Document> OfferAsync(Build build, string id, Action<CodeAction> offer)
    {
        var document = Open(build);
        foreach (var diagnostic in await ReportsAsync(build, document, id))
            (await Editor.FixesAsync(document, diagnostic)).ForEach(offer);
        return document;
    }

    /// <summary>
    /// Runs Fix All on the reports with an ID, and returns the new text. Without a key, it takes the first action.
    /// </summary>
    public static async Task<string> FixAllAsync(Build build, string id, string key = null)
    {
        var document = Open(build);
        var action = await Editor.FixAllAsync(document, key, await ReportsAsync(build, document, id));
        return await Editor.TextAfterAsync(document, action);
    }

    /// <summary>
    /// Applies each refactoring offered where the text <paramref name="cursor"/> first occurs, with our rules off.
    /// </summary>
    public static Task<List<(string Title, string Text)>> RefactorAsync(Build build, string cursor) =>
        RefactorAsync(build, [build.Sources[0].IndexOf(cursor, StringComparison.Ordinal)]);

    public static async Task<List<(string Title, string Text)>> RefactorAsync(Build build, IEnumerable<int> cursors)
    {
        var document = Open(build);
        document = WithoutReports(document.Project).GetDocument(document.Id);
        var actions = new List<CodeAction>();
        foreach (var cursor in cursors)
            actions.AddRange(await Editor.RefactoringsAsync(document, cursor));
        return await RunAsync(actions, document);
    }

    /// <summary>Turns off every rule that has a fix. A refactoring is not offered where it would repeat one.</summary>
    public static Project WithoutReports(Project project)
    {
        var ids = SwitchAnalyzer.Rules.Select(rule => rule.Id).Append("CS8509").Distinct();
        var options = project.CompilationOptions;
        var severities = options.SpecificDiagnosticOptions.SetItems(
            ids.ToDictionary(id => id, _ => ReportDiagnostic.Suppress)
        );
        return project.WithCompilationOptions(options.WithSpecificDiagnosticOptions(severities));
    }

    private static async Task<List<Diagnostic>> ReportsAsync(Build build, Document document, string id)
    {
        var tree = await document.GetSyntaxTreeAsync();
        var all = await build.WithAnalyzers(await document.Project.GetCompilationAsync()).GetAllDiagnosticsAsync();
        return [.. all.Where(one => one.Location.SourceTree == tree && !one.IsSuppressed && (id ?? one.Id) == one.Id)];
    }

    private static Document Open(Build build) =>
        Editor
            .Open(build.Compile(), build.KnownCases)
            .AddAnalyzerConfigDocument(
                ".globalconfig",
                SourceText.From(build.GlobalConfig),
                filePath: Path.GetFullPath(".globalconfig")
            )
            .Project.Documents.First();

    private static async Task<List<(string Title, string Text)>> RunAsync(List<CodeAction> actions, Document document)
    {
        var results = new List<(string, string)>();
        foreach (var action in actions)
            results.Add((action.Title, await Editor.TextAfterAsync(document, action)));
        return results;
    }
}
