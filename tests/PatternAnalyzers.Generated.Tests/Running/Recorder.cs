namespace PatternAnalyzers.Generated.Tests.Running;

/// <summary>Records in <c>KnownCases.txt</c> as <c>dotnet format</c> does: one rule after the other.</summary>
internal static class Recorder
{
    public static bool IsRecordable(Diagnostic diagnostic) => diagnostic.Id is "PAT003" or "PAT012";

    public static async Task<string> RecordAsync(Compilation compilation, string file)
    {
        foreach (var id in new[] { "PAT003", "PAT012" })
        {
            var reports = (await Batch.AnalyzeAsync(compilation, file)).Where(one => one.Id == id).ToList();
            if (reports.Count == 0)
                continue;
            var document = Editor.Open(compilation, TextFile.KnownCases(file)).Documents.First();
            var recorded = await Editor.ApplyAsync(
                document,
                await Lightbulb.Editor.FixAllAsync(document, "RecordKnownCases", [.. reports])
            );
            file = (await recorded.Project.AdditionalDocuments.Single().GetTextAsync()).ToString();
        }

        return file;
    }
}
