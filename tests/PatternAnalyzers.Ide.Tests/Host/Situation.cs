namespace PatternAnalyzers.Ide.Tests.Host;

/// <summary>Some members of a class, with "$$" for the caret, as a user has them open.</summary>
internal sealed record Situation(string Members)
{
    private const string Types = """
        global using System;
        global using System.Collections.Generic;
        global using System.Diagnostics;

        public enum Size { Small, Medium, Large }

        public abstract record Fault;
        public sealed record Timeout(int Seconds) : Fault;
        public sealed record Refused : Fault;
        public sealed record Garbled : Fault;

        public abstract record Outcome;
        public sealed record Sent : Outcome;
        public sealed record Lost(Fault Fault) : Outcome;

        public sealed record Parcel(Size Size);

        public interface IRoute { }
        public sealed class Road : IRoute { }
        public sealed class Rail : IRoute { }
        """;

    private const string Caret = "$$";

    // The situations are not indented, and "Fix formatting" would head every menu.
    private const string NoFormatting = "dotnet_diagnostic.IDE0055.severity = none";

    /// <summary>Null for a project without the file.</summary>
    public string KnownCases { get; init; }

    public string EditorConfig { get; init; }

    public int Position => Source.IndexOf(Caret, StringComparison.Ordinal);

    private string Source => $"class Use\n{{\n{Members}\n}}\n".ReplaceLineEndings("\n");

    public Document Open() =>
        Sandbox
            .NewProject()
            .WithKnownCases(KnownCases)
            .WithEditorConfig($"{NoFormatting}\n{EditorConfig}")
            .WithSource("Types.cs", Types)
            .Project.WithSource("Use.cs", Source.Replace(Caret, "", StringComparison.Ordinal));

    /// <summary>Opens the lightbulb, and checks what holds in every menu of ours.</summary>
    public async Task<Menu> MenuAsync()
    {
        var document = Open();
        var entries = await Lightbulb.OpenAsync(document, Position);
        var (results, errors) = (new List<Result>(), await ErrorsAsync(document));
        var unchanged = await ResultOfAsync("", document);
        foreach (var action in entries.Where(entry => entry.IsOurs).SelectMany(entry => entry.Leaves))
        {
            var changed = await Lightbulb.ApplyAsync(action, document);
            var result = await ResultOfAsync(action.Title, changed);
            Assert.False(result.HasTextOf(unchanged), $"'{action.Title}' does nothing.");
            Assert.False(results.Exists(result.HasTextOf), $"'{action.Title}' repeats an earlier action.");
            Assert.Empty((await ErrorsAsync(changed)).Except(errors));
            results.Add(result);
        }

        return new(entries, results);
    }

    public static async Task<IEnumerable<string>> ErrorsAsync(Document document) =>
        (await document.GetSemanticModelAsync())
            .GetDiagnostics()
            .Where(found => found.Severity == DiagnosticSeverity.Error)
            .Select(found => found.Id);

    private static async Task<Result> ResultOfAsync(string title, Document document)
    {
        var project = document.Project;
        var others = project.Documents.Where(other => other.Id != document.Id).Concat(project.AdditionalDocuments);
        var texts = await Task.WhenAll(others.Select(other => other.GetTextAsync()));
        return new(title, (await document.GetTextAsync()).ToString(), string.Concat<object>(texts), document);
    }
}

/// <param name="Entries">All that the lightbulb shows.</param>
/// <param name="Results">What each of our actions does, in the same order.</param>
internal sealed record Menu(List<Entry> Entries, List<Result> Results)
{
    public IEnumerable<string> Ours => Entries.Where(entry => entry.IsOurs).Select(entry => entry.ToString());
}

/// <summary>The project after an action.</summary>
/// <param name="Title">The action.</param>
/// <param name="Source">The file with the caret.</param>
/// <param name="OtherFiles">The types, and <c>KnownCases.txt</c>.</param>
/// <param name="Document">The file with the caret, for further questions.</param>
internal sealed record Result(string Title, string Source, string OtherFiles, Document Document)
{
    public bool HasTextOf(Result other) => (Source, OtherFiles) == (other.Source, other.OtherFiles);
}
