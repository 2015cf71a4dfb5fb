using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Ide.Tests;

/// <summary>
/// Live analysis drops a report that lies outside the node which was analysed, though a build shows it.
/// </summary>
public class SquiggleTests
{
    private static readonly string Manual = Path.Combine(AppContext.BaseDirectory, "manual");

    public static TheoryData<string> PagesWithExamples =>
        [
            .. from path in Directory.GetFiles(Manual, "*.md", SearchOption.AllDirectories)
            where Regex.IsMatch(File.ReadAllText(path), @"(?ms)^```csharp.*// PAT\d")
            select Path.GetRelativePath(Manual, path),
        ];

    [Theory]
    [MemberData(nameof(PagesWithExamples))]
    public async Task Each_example_in_the_manual_shows_what_a_build_reports(string page)
    {
        var reportCount = 0;
        foreach (var project in ExamplesOn(page))
            reportCount += (await AssertShowsWhatIsBuiltAsync(project)).Count;
        Assert.NotEqual(0, reportCount);
    }

    [Theory]
    [InlineData("PAT003", "throw new UnreachableException();", null)]
    [InlineData("PAT012", "Debug.Fail(\"\"); return 0;", "version 2\npartial Use.F")]
    public async Task A_report_on_an_assertion_after_a_statement_shows_and_has_its_actions(
        string id,
        string assertion,
        string knownCases
    )
    {
        var situation = new Situation(
            $$"""
            int F(Size size)
            {
                switch (size) { case Size.Small: return 1; case Size.Medium: return 2; }
                $${{assertion}}
            }
            """
        )
        {
            KnownCases = knownCases,
        };

        Assert.Contains(id, await AssertShowsWhatIsBuiltAsync(situation.Open().Project));
        Assert.Contains("case Size.Large:", (await situation.MenuAsync()).Results[0].Source);
    }

    private static async Task<List<string>> AssertShowsWhatIsBuiltAsync(Project project)
    {
        var built = (await Sandbox.BuildAsync(project)).ToList();
        foreach (var file in project.Documents.Concat(project.AdditionalDocuments))
        {
            var expected = built
                .Where(report => report.Location.GetLineSpan().Path == file.FilePath)
                .Select(report => new Squiggle(report.Id, report.Location.GetLineSpan().Span))
                .ToHashSet();
            if (expected.Count > 0)
                Assert.Equal(expected, (await Services.SquigglesAsync(file)).Where(IsOurs).ToHashSet());
        }

        return built.ConvertAll(report => report.Id);

        static bool IsOurs(Squiggle squiggle) => squiggle.Id.StartsWith("PAT", StringComparison.Ordinal);
    }

    /// <summary>
    /// A block sees the types, options, known cases and library of the earlier ones, as docs/architecture.md says.
    /// </summary>
    private static IEnumerable<Project> ExamplesOn(string page)
    {
        var (latest, types) = (new Dictionary<string, string>(), new Dictionary<string, string>());
        var markdown = File.ReadAllText(Path.Combine(Manual, page));
        const string blocks = "(?ms)^```(csharp library|csharp|ini|text known).*?\n(.*?)^```";
        foreach (Match block in Regex.Matches(markdown, blocks))
        {
            var (kind, text) = (block.Groups[1].Value, block.Groups[2].Value);
            latest[kind] = text;
            if (kind != "csharp")
                continue;
            var own = SyntaxFactory.ParseCompilationUnit(text).Members.OfType<BaseTypeDeclarationSyntax>().ToList();
            own.ForEach(type => types.Remove(type.Identifier.Text));
            yield return ProjectOf(text, string.Concat(types.Values), latest);
            own.ForEach(type => types[type.Identifier.Text] = type.ToString());
        }
    }

    private static Project ProjectOf(string example, string earlierTypes, Dictionary<string, string> latest)
    {
        var project = Sandbox.NewProject();
        if (latest.TryGetValue("csharp library", out var source))
        {
            var library = project.Solution.WithNewProject("Library").WithSource("Library.cs", source).Project;
            project = library.Solution.GetProject(project.Id).AddProjectReference(new(library.Id));
        }

        var options = Regex.Matches(latest.GetValueOrDefault("ini", ""), @"pattern_analyzers\..*");
        return project
            .WithEditorConfig(string.Join("\n", options.Select(option => option.Value)))
            .WithKnownCases(latest.GetValueOrDefault("text known"))
            .WithSource("Earlier.cs", "global using System; global using System.Diagnostics;" + earlierTypes)
            .Project.WithSource("Example.cs", example)
            .Project;
    }
}
