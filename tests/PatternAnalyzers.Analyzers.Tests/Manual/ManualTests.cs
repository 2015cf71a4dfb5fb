using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Analyzers.Tests.Known;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Analyzers.Tests.Manual;

/// <summary>Keeps the manual true. CONTRIBUTING.md describes how its examples are marked.</summary>
public class ManualTests
{
    private const string Usings = "global using System; global using System.Diagnostics;";

    // An example is an excerpt: its methods stand at the top level, perhaps below its types.
    private static readonly string[] ExcerptErrors = ["CS8803", "CS8805"];

    private static readonly MetadataReference OneOfLibrary = MetadataReference.CreateFromFile(
        typeof(OneOf.IOneOf).Assembly.Location
    );

    private static readonly string Repository = FindRepository();

    public static TheoryData<string> Pages =>
        [
            "README.md",
            "CHANGELOG.md",
            .. Directory
                .GetFiles(Path.Combine(Repository, "docs"), "*.md", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Repository, path)),
        ];

    [Fact]
    public void Each_rule_has_a_page_that_agrees_with_its_descriptor()
    {
        var rules = Build
            .Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics)
            .DistinctBy(rule => rule.Id)
            .OrderBy(rule => rule.Id, StringComparer.Ordinal)
            .ToList();
        Assert.Equal(
            rules.Select(rule => rule.Id),
            Directory
                .GetFiles(Path.Combine(Repository, "docs/rules"))
                .Select(Path.GetFileNameWithoutExtension)
                .Order(StringComparer.Ordinal)
        );
        foreach (var rule in rules)
        {
            var (page, severity) = (
                Read($"docs/rules/{rule.Id}.md"),
                rule.DefaultSeverity.ToString().ToLowerInvariant()
            );
            Assert.StartsWith(
                $"# {rule.Id}: {rule.Title}\n\nDefault severity: {severity}.\n",
                page,
                StringComparison.Ordinal
            );
            Assert.Matches(
                $"(?s)## Why it matters.*## Flagged example.*// {rule.Id}: .*## Solution.*## Special cases",
                page
            );
            Assert.Contains($"(docs/rules/{rule.Id}.md) | {severity} |", Read("README.md"), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Each_suppression_and_the_work_limit_are_documented()
    {
        foreach (
            var suppression in Build
                .Analyzers.OfType<DiagnosticSuppressor>()
                .SelectMany(suppressor => suppressor.SupportedSuppressions)
        )
            Assert.Contains(
                $"| {suppression.Id} | {suppression.SuppressedDiagnosticId} |",
                Read("docs/ci.md"),
                StringComparison.Ordinal
            );
        Assert.Contains(
            $"| `work_limit` | `{Settings.Default.WorkLimit}` |",
            Read("docs/options.md"),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Each_example_compiles_and_gets_the_reports_that_it_shows(string page)
    {
        var build = new Build { HasPackage = true, References = [OneOfLibrary] };
        var types = new Dictionary<string, string>();
        foreach (Match block in Regex.Matches(Read(page), "(?ms)^```(csharp|ini|text known) ?(\\w*)\n(.*?)^```"))
        {
            var (language, tag, text) = (block.Groups[1].Value, block.Groups[2].Value, block.Groups[3].Value);
            if (language == "ini")
            {
                build = build with
                {
                    Options = string.Join(
                        "\n",
                        Regex.Matches(text, @"pattern_analyzers\.(.*)").Select(option => option.Groups[1].Value)
                    ),
                };
                continue;
            }

            if (language == "text known")
            {
                if (tag == "fixed")
                    Assert.Equal(
                        text,
                        (await build.RecordFirstAsync(Regex.Match(build.Sources[0], @"PAT\d+").Value)).Text
                    );
                build = build.Knowing(text);
                continue;
            }

            if (tag == "library")
            {
                build = build with
                {
                    References =
                    [
                        new Build(text) { Name = "Library", HasPackage = true }
                            .EachFormOfReference()
                            .Last(),
                    ],
                };
                continue;
            }

            if (tag == "fixed")
                Assert.Equal(MethodsOf(text), MethodsOf(await FirstActionAsync(build), TypesOf(text).Count > 0));
            var own = TypesOf(text);
            var earlier = types.Where(type => !own.ContainsKey(type.Key)).Select(type => type.Value);
            build = build with { Sources = [text, Usings + string.Concat(earlier)] };
            await AssertReportsAsync(build);
            foreach (var (name, declaration) in own)
                types[name] = declaration;
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    [InlineData("CONTRIBUTING.md")]
    public void Each_link_leads_somewhere(string page)
    {
        foreach (Match link in Regex.Matches(Read(page), @"\]\(([\w./-]+\.md)?(?:#([\w-]+))?\)"))
        {
            var target = Read(
                link.Groups[1].Success ? Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value) : page
            );
            Assert.Matches("(?im)^#+ " + link.Groups[2].Value.Replace("-", "[- ]", StringComparison.Ordinal), target);
        }
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PatternAnalyzers.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("These tests must run in the repository.");
        return folder.FullName;
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(Repository, page));

    private static Dictionary<string, string> TypesOf(string text) =>
        SyntaxFactory
            .ParseCompilationUnit(text)
            .Members.OfType<BaseTypeDeclarationSyntax>()
            .ToDictionary(type => type.Identifier.Text, type => type.ToString());

    private static string MethodsOf(string text, bool withTypes = true) =>
        Regex
            .Replace(
                string.Concat(
                    SyntaxFactory
                        .ParseCompilationUnit(text)
                        .Members.Where(member => withTypes || member is GlobalStatementSyntax)
                        .Select(member => member.ToFullString())
                ),
                " // .*",
                ""
            )
            .Trim();

    private static async Task<string> FirstActionAsync(Build build)
    {
        var source = build.Sources[0];
        var cursor = Regex.Match(source, @"(?m)(\S+?)[^\n]* // cursor on (\S+)$");
        var actions = cursor.Success
            ? await Lightbulb.RefactorAsync(
                build,
                [source.IndexOf(cursor.Groups[2].Value, cursor.Index, StringComparison.Ordinal)]
            )
            : await Lightbulb.ApplyAsync(build, Regex.Match(source, @"(PAT|CS)\d+").Value);
        return actions.First(action => !Recording.IsRecording(action.Title)).Text;
    }

    private static async Task AssertReportsAsync(Build build)
    {
        var lines = build.Sources[0].Split('\n');
        var shown = lines
            .Select((line, number) => (Mark: Regex.Match(line, @"// ((PAT|CS)\d+.*)"), number))
            .Where(line => line.Mark.Success)
            .Select(line => $"{line.number} {line.Mark.Groups[1].Value}");
        var diagnostics = (await build.DiagnosticsAsync()).FindAll(diagnostic =>
            !ExcerptErrors.Contains(diagnostic.Id) && !IsInEarlierExample(diagnostic)
        );
        var reported = diagnostics
            .Where(diagnostic =>
                diagnostic.Id != "CS8509" || !diagnostics.Exists(other => other.Id is "PAT001" or "PAT010")
            )
            .Where(diagnostic =>
                diagnostic.Id is not ("PAT002" or "PAT004") || build.KnownCases is null || !IsUnmarked(diagnostic)
            )
            .Select(diagnostic =>
            {
                var number = diagnostic.Location.GetLineSpan().StartLinePosition.Line;
                var showsMessage = !lines[number].EndsWith(diagnostic.Id, StringComparison.Ordinal);
                return $"{number} {diagnostic.Id}{(showsMessage ? ": " + diagnostic.GetMessage(CultureInfo.InvariantCulture) : "")}";
            });
        Assert.Equal(string.Join("\n", shown), string.Join("\n", reported));

        // The types of earlier examples were checked there, perhaps against another KnownCases.txt.
        bool IsInEarlierExample(Diagnostic diagnostic) =>
            diagnostic.Location.SourceTree?.ToString() == build.Sources[1];

        // A page about known cases shows what a build prints, which these two rules are not part of.
        bool IsUnmarked(Diagnostic diagnostic) =>
            !lines[diagnostic.Location.GetLineSpan().StartLinePosition.Line]
                .Contains(diagnostic.Id, StringComparison.Ordinal);
    }
}
