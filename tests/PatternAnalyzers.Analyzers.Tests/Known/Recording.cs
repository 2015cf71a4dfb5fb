namespace PatternAnalyzers.Analyzers.Tests.Known;

/// <summary>
/// Applies the actions for PAT003 and PAT012: those that write to KnownCases.txt, and the one that edits code.
/// </summary>
internal static class Recording
{
    public static bool IsRecording(string title) => title.Contains("KnownCases.txt", StringComparison.Ordinal);

    /// <summary>
    /// Records the first report with an ID. Returns the action's title and the new text of KnownCases.txt.
    /// </summary>
    public static async Task<(string Title, string Text)> RecordFirstAsync(this Build build, string id) =>
        (await Lightbulb.ApplyAsync(build, id)).First(action => IsRecording(action.Title));

    /// <summary>
    /// Records every PAT003 and then every PAT012, as <c>dotnet format</c> does. Returns the file's new text.
    /// </summary>
    public static async Task<string> RecordAllAsync(this Build build)
    {
        var editor = new Editor(typeof(CodeFixes.Fixes.NewCasesFix).Assembly);
        foreach (var id in new[] { "PAT003", "PAT012" })
        {
            var document = Editor.Open(build.Compile(), build.KnownCases).Documents.First();
            if ((await build.DiagnosticsAsync()).FindAll(report => report.Id == id) is not { Count: > 0 } reports)
                continue;
            var after = await Editor.ApplyAsync(
                document,
                await editor.FixAllAsync(document, "RecordKnownCases", reports)
            );
            build = build.Knowing((await after.Project.AdditionalDocuments.Single().GetTextAsync()).ToString());
        }

        return build.KnownCases.GetText().ToString();
    }

    /// <summary>
    /// Applies the action for PAT012 that edits the code. The title and the text are null if there is none.
    /// </summary>
    public static async Task<(string Title, string Text)> HandleAsync(this Build build) =>
        (await Lightbulb.ApplyAsync(build, "PAT012")).SingleOrDefault(action => !IsRecording(action.Title));
}
