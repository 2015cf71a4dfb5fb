using System.Globalization;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Analyzers.Tests.Rules;

/// <summary>
/// These run the analyzers by hand, since Microsoft's harness has no files or options that throw or count.
/// </summary>
public class FailureTests
{
    private const string Complete = "c switch { Heads => 0, Tails => 1 }";

    [Fact]
    public async Task A_failure_is_reported_at_its_switch_and_the_others_are_still_suppressed()
    {
        var sources = Enumerable.Range(0, 3).Select(i => $"class Use{i} {{ int M(Coin c) => {Complete}; }}");
        var compilation = new Build([.. sources, Model.Source]).Compile();

        var reports = await compilation
            .WithAnalyzers(
                [new SwitchAnalyzer(), new CompleteSwitchSuppressor()],
                new AnalyzerOptions([], new FailingFor(compilation.SyntaxTrees[1]))
            )
            .GetAllDiagnosticsAsync();

        var shown = reports
            .Where(report => !report.IsSuppressed && report.Severity >= DiagnosticSeverity.Warning)
            .ToList();
        Assert.Equal(["CS8509", "PAT009"], shown.Select(report => report.Id).Order());
        Assert.Single(shown.Select(report => report.Location).Distinct());
        Assert.Same(compilation.SyntaxTrees[1], shown[0].Location.SourceTree);
        Assert.Contains(
            "FormatException: broken",
            shown.Single(one => one.Id == "PAT009").GetMessage(CultureInfo.InvariantCulture)
        );
    }

    [Fact]
    public async Task The_suppressor_does_not_read_KnownCases()
    {
        var build = Build.Of("Coin c", $"({Complete}) + c switch {{ Heads => 0 }}").Knowing("");

        var reports = await build
            .Compile()
            .WithAnalyzers([new CompleteSwitchSuppressor()], new AnalyzerOptions([build.KnownCases]))
            .GetAllDiagnosticsAsync();

        Assert.Single(reports, report => report is { Id: "CS8509", IsSuppressed: false });
        Assert.Equal(0, build.KnownCases.Reads);
    }

    private sealed class FailingFor(SyntaxTree broken) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Config("").GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) =>
            tree == broken ? new Failing() : GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    // Roslyn reads its own options from here too, so this throws only for our keys.
    private sealed class Failing : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value)
        {
            value = null;
            return key.StartsWith("pattern_analyzers", StringComparison.Ordinal)
                ? throw new FormatException("broken")
                : false;
        }
    }
}
