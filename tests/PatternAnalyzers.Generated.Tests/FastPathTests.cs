using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Generated.Tests.Checks;
using PatternAnalyzers.Generated.Tests.Generation;
using PatternAnalyzers.Generated.Tests.SingleColumn;
using PatternAnalyzers.Rules;
using Xunit.Abstractions;

namespace PatternAnalyzers.Generated.Tests;

/// <summary>
/// Whatever a host is spared, by the fast path or by a rule that it would not show, the full analysis has nothing more for it.
/// <see cref="Sample"/> says how to set the number of switches and the seed.
/// </summary>
public sealed class FastPathTests(ITestOutputHelper output)
{
    private const int BatchSize = 50;

    private static readonly DiagnosticSeverity[] Hosts =
    [
        DiagnosticSeverity.Hidden,
        DiagnosticSeverity.Info,
        DiagnosticSeverity.Warning,
    ];

    [Fact]
    public async Task The_fast_path_agrees_with_the_full_analysis_for_every_host_option_and_known_case()
    {
        var findings = await Sample.CheckAsync(defaultSwitches: 1500, BatchSize, CheckAsync);

        output.WriteLine(findings.Counts);
        Assert.False(findings.HasFailures, findings.Failures);
        Assert.InRange(100.0 * findings["settled as complete"] / findings["comparisons"], 5, 60);
        Assert.InRange(100.0 * findings["settled as quiet"] / findings["comparisons"], 5, 60);
    }

    private static Task CheckAsync(int seed, Findings findings)
    {
        var random = new Random(seed);
        var world = new SingleColumnWorld(random);
        var writer = new SingleColumnSwitchWriter(random, world);
        var methods = Enumerable.Range(0, BatchSize).Select(i => writer.Method($"M{i}")).ToList();
        var context = random.Percent(25) ? "#nullable disable\n" : "";
        var compilation = Compilations.Of([
            context + world.Source,
            $"{context}static class Use {{\n{string.Join('\n', methods)}\n}}",
        ]);
        Assert.DoesNotContain(
            compilation.GetSemanticModel(compilation.SyntaxTrees[0]).GetDeclarationDiagnostics(),
            one => one.Severity == DiagnosticSeverity.Error
        );
        var model = compilation.GetSemanticModel(compilation.SyntaxTrees[1]);
        var nodes = model
            .SyntaxTree.GetRoot()
            .DescendantNodes()
            .Where(node => Match.KeywordOf(node).RawKind != 0)
            .ToList();
        findings.Count("switches", BatchSize);

        var options = OptionsFor(random, world);
        string[] someCases =
        [
            .. world.Names.Where(_ => random.Percent(85)),
            .. Enumerable.Range(0, BatchSize / 2).Select(i => $"partial Use.M{i}"),
        ];
        string[] linesOfMembers =
        [
            "version 2",
            .. Enumerable.Range(0, BatchSize).SelectMany(i => SkipsLines($"Use.M{i}", random, world)),
        ];
        foreach (var known in new[] { null, "", string.Join('\n', someCases), string.Join('\n', linesOfMembers) })
        {
            var analyzerOptions = new AnalyzerOptions(
                known is null ? [] : [TextFile.KnownCases(known)],
                new Config(options)
            );
            foreach (var node in nodes)
            {
                if (
                    Disagreement(
                        SwitchReportCache.For(compilation).CreateContext(node, model, analyzerOptions, default),
                        findings
                    ) is
                    { } kind
                )
                    findings.Fail(
                        kind,
                        seed,
                        $"{node.Ancestors().SkipLast(2).Last()}\n{context}{options}\nknown: {known?.ReplaceLineEndings(" ") ?? "no file"}\n{world.Source}"
                    );
            }
        }

        return Task.CompletedTask;
    }

    private static IEnumerable<string> SkipsLines(string member, Random random, SingleColumnWorld world)
    {
        var share = random.Pick([0, 10, 90, 100]);
        return world.Names.Where(_ => random.Percent(share)).Select(name => $"{member} skips {name}");
    }

    private static string OptionsFor(Random random, SingleColumnWorld world)
    {
        string[] lines =
        [
            "infer_closed = false",
            "closed_enums = false",
            "assertion_exceptions = *",
            $"watch_threshold = {random.Pick([0, 50, 80])}",
            .. new[] { "closed_types", "open_types", "ignored_cases" }.Select(key =>
                $"{key} = {string.Join(", ", random.Shuffled(world.Names).Take(8))}"
            ),
        ];
        return string.Join('\n', lines.Where(_ => random.Percent(20)));
    }

    private static string Disagreement(SwitchContext site, Findings findings)
    {
        var full = SwitchReport.Create(
            site with
            {
                EnabledRules = site.EnabledRules with { MinimumSeverity = DiagnosticSeverity.Hidden },
            }
        );
        foreach (var least in Hosts)
        {
            var hosted = site with { EnabledRules = site.EnabledRules with { MinimumSeverity = least } };
            var settled = FastPath.TrySettle(hosted);
            findings.Count("comparisons");
            findings.Count(
                settled is null ? "left to the analysis"
                : settled.IsComplete is null ? "settled as quiet"
                : "settled as complete"
            );
            var report = settled ?? SwitchReport.Create(hosted);
            if (report.IsComplete is not null && report.IsComplete != full.IsComplete)
                return "completeness differs";
            if (!Shown(report, least).SequenceEqual(Shown(full, least)))
                return $"reports differ: {string.Join(", ", full.Diagnostics.Select(one => one.Id).Distinct())}";
        }

        return null;
    }

    private static IEnumerable<string> Shown(SwitchReport report, DiagnosticSeverity least) =>
        report.Diagnostics.Where(diagnostic => diagnostic.Severity >= least).Select(diagnostic => $"{diagnostic}");
}
