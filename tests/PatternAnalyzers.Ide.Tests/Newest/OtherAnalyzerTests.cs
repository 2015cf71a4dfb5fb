using Microsoft.CodeAnalysis.Diagnostics;

namespace PatternAnalyzers.Ide.Tests;

/// <summary>Sonar and Roslynator delete a label that shares the section of a <c>default</c>.</summary>
public class OtherAnalyzerTests
{
    private static readonly string[] Ids = ["RCS1069", "S3458"];

    private static readonly DiagnosticAnalyzer[] Linters =
    [
        .. from package in new[] { "Roslynator", "Sonar" }
        from analyzer in Sandbox.AnalyzersIn(Sandbox.Setting(package)).GetAnalyzers(LanguageNames.CSharp)
        where analyzer.SupportedDiagnostics.Any(rule => Ids.Contains(rule.Id))
        select analyzer,
    ];

    [Theory]
    [InlineData("Console.WriteLine(); break;", false)]
    [InlineData("var shared = x; Console.WriteLine(shared); break;", true)]
    public async Task Sonar_and_Roslynator_do_not_report_a_label_that_a_fix_wrote(string body, bool sharesDefault)
    {
        var menu = await Switch("DayOfWeek x", $"case DayOfWeek.Monday: return; $$default: {body}").MenuAsync();

        Assert.Equal(sharesDefault, menu.Results[0].Source.Contains("Saturday: default:", StringComparison.Ordinal));
        foreach (var result in menu.Results)
            Assert.Empty(await ReportsAsync(result.Document));
    }

    [Theory]
    [InlineData("int x", "case 1:", null, true)]
    [InlineData("int x", "case 1:", "", true)]
    [InlineData("IRoute x", "case Road:", null, true)]
    [InlineData("IRoute x", "case Road:", "", false)]
    [InlineData("Fault x", "case Timeout:", null, false)]
    public async Task Sonar_and_Roslynator_keep_their_reports_on_a_switch_that_is_not_checked(
        string parameter,
        string label,
        string knownCases,
        bool isReported
    )
    {
        var situation = Switch(parameter, $"{label} default: Console.WriteLine(); break;");

        Assert.Equal(isReported ? Ids : [], await ReportsAsync((situation with { KnownCases = knownCases }).Open()));
    }

    private static Situation Switch(string parameter, string sections) =>
        new($"void F({parameter})\n{{\nswitch (x) {{ {sections} }}\n}}")
        {
            EditorConfig = "dotnet_diagnostic.RCS1069.severity = warning",
        };

    private static async Task<IEnumerable<string>> ReportsAsync(Document document)
    {
        var project = document.Project;
        var ours = Sandbox.Product.SelectMany(file => file.GetAnalyzers(project.Language));
        var compilation = await project.GetCompilationAsync();
        var analysis = compilation.WithAnalyzers([.. Linters, .. ours], project.AnalyzerOptions);
        return (await analysis.GetAnalyzerDiagnosticsAsync())
            .Where(found => !found.IsSuppressed && Ids.Contains(found.Id))
            .Select(found => found.Id)
            .Order(StringComparer.Ordinal);
    }
}
