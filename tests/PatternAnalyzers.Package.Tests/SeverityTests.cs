namespace PatternAnalyzers.Package.Tests;

/// <summary>
/// A build skips the rules whose reports it would not show, so it must notice every way to raise a severity.
/// </summary>
[Collection(nameof(Machine))]
public sealed class SeverityTests(Machine machine)
{
    private const string Switches = """
        public abstract class Tool;
        public sealed class Saw : Tool;
        public sealed class Drill : Tool;

        public static class Use
        {
            public static void Skips(Shape s) { switch (s) { case Circle: break; } }
            public static int Falls(Shape s) => s switch { Circle => 0, _ => 1 };
            public static int Hides(Shape s) => s switch { Circle => 0, Square => 1, _ => 2 };
            public static int Open(Tool t) => t switch { Saw => 0, Drill => 1, _ => throw new System.NotImplementedException() };
        }
        """;

    private static readonly string[] Rules = ["PAT002", "PAT004", "PAT007", "PAT010"];

    [Fact]
    public void A_quiet_rule_is_raised_for_a_folder_by_its_ID_by_its_category_or_with_all_rules()
    {
        var user = NewProject(new("App"));
        user.Write("App/Quiet/Quiet.cs", $"namespace Quiet;\n{Switches}");
        (string Name, string Lines)[] folders =
        [
            ("All", "dotnet_analyzer_diagnostic.severity = warning"),
            ("Category", "dotnet_analyzer_diagnostic.category-Reliability.severity = warning"),
            ("Id", Raising(Rules)),
        ];
        foreach (var (name, lines) in folders)
        {
            user.Write($"App/{name}/{name}.cs", $"namespace {name};\n{Switches}");
            user.Write($"App/{name}/.editorconfig", $"[*.cs]\n{lines}");
        }

        Assert.Equal(
            from folder in folders
            from id in Rules
            select $"{folder.Name}.cs {id}",
            Ours(user.Dotnet("build", "App").Succeeds()).Select(report => $"{report.File} {report.Id}").Order()
        );
    }

    [Fact]
    public void A_quiet_rule_is_raised_by_a_global_config_or_a_rule_set_and_an_error_log_gets_the_hints()
    {
        var user = NewProject(new("App") { Properties = "<CodeAnalysisRuleSet>App.ruleset</CodeAnalysisRuleSet>" });
        user.Write("App/Use.cs", Switches);
        user.Write("App/.globalconfig", $"is_global = true\n{Raising("PAT004")}");
        user.Write(
            "App/App.ruleset",
            """
            <RuleSet Name="App" ToolsVersion="17.0">
              <Rules AnalyzerId="PatternAnalyzers" RuleNamespace="PatternAnalyzers"><Rule Id="PAT002" Action="Warning" /></Rules>
            </RuleSet>
            """
        );

        Assert.Equal(["PAT002", "PAT004"], user.Dotnet("build", "App").Succeeds().Ids);

        user.Dotnet("build", "App", "--no-restore", "--no-incremental", "-p:ErrorLog=log.sarif%2Cversion=2.1")
            .Succeeds();
        Assert.All(Rules, id => Assert.Contains($"\"ruleId\": \"{id}\"", user.Read("App/log.sarif")));
    }

    private static string Raising(params string[] ids) =>
        string.Join('\n', ids.Select(id => $"dotnet_diagnostic.{id}.severity = warning"));

    private static IEnumerable<Report> Ours(Outcome build) =>
        build.Reports.Where(report => report.Id.StartsWith("PAT", StringComparison.Ordinal));

    private Folder NewProject(UserProject project)
    {
        var user = machine.NewUser();
        project.InstallIn(user);
        user.Write("App/Shape.cs", Shapes.Inferred);
        return user;
    }
}
