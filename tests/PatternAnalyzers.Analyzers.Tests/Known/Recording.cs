namespace PatternAnalyzers.Analyzers.Tests.Known;

/// <summary>What the tests of <c>KnownCases.txt</c> ask of a build.</summary>
internal static class Recording
{
    public static bool IsRecording(string title) => title.Contains("KnownCases.txt", StringComparison.Ordinal);

    /// <summary>The action that records the first report of a rule.</summary>
    public static async Task<(string Title, string Text)> RecordFirstAsync(this Build build, string id) =>
        (await Lightbulb.ApplyAsync(build, id)).First(action => IsRecording(action.Title));

    /// <summary>The file after one run of recording, which takes one rule after the other, as <c>dotnet format</c> does.</summary>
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

    /// <summary>The action on PAT012 that edits the source; default if there is none.</summary>
    public static async Task<(string Title, string Text)> HandleAsync(this Build build) =>
        (await Lightbulb.ApplyAsync(build, "PAT012")).SingleOrDefault(action => !IsRecording(action.Title));

    /// <summary>A summary without the rules that the file has no say in.</summary>
    public static async Task<string> WatchedAsync(this Build build) =>
        string.Join(
            "; ",
            (await build.SummaryAsync())
                .Split("; ")
                .Where(report =>
                    report.Split(' ')[0] is not ("PAT002" or "PAT004" or "PAT007" or "PAT010" or "CS8805" or "")
                )
        );

    public static async Task ExpectWatchedAsync(this Build build, string expected) =>
        Assert.Equal(expected, await build.WatchedAsync());
}
