using PatternAnalyzers.Generated.Tests.Checks;
using PatternAnalyzers.Generated.Tests.Running;
using PatternAnalyzers.Generated.Tests.Watched;
using Xunit.Abstractions;

namespace PatternAnalyzers.Generated.Tests;

/// <summary>
/// Records what generated switches skip, then adds a case to each type or deletes an arm of each switch. At each step,
/// PAT012 must name exactly the cases that <see cref="WatchedProgram.Expected"/> finds by trying every value.
/// <see cref="Sample"/> says how to set the number of switches and the seed.
/// </summary>
public sealed class ForgottenCaseTests(ITestOutputHelper output)
{
    private const int MethodsInABatch = 40;
    private const int SwitchesInABatch = 50;

    [Fact]
    public async Task A_new_case_or_a_lost_arm_is_reported_at_each_watched_position_and_nowhere_else()
    {
        var findings = await Sample.CheckAsync(defaultSwitches: 300, SwitchesInABatch, CheckAsync);

        output.WriteLine(findings.Counts);
        Assert.False(findings.HasFailures, findings.Failures);
        Assert.Equal(0, findings["after recording: switches with a report"]);
        foreach (var stage in new[] { "with a case added", "with an arm deleted" })
        {
            Assert.InRange(100.0 * findings[$"{stage}: switches with a report"] / findings["switches"], 20, 90);
            Assert.True(findings[$"{stage}: cases at inner positions"] > 0, stage);
        }
    }

    private static async Task CheckAsync(int seed, Findings findings)
    {
        var random = new Random(seed);
        var program = WatchedProgram.Generate(random, MethodsInABatch);
        var recorded = await Recorder.RecordAsync(program.Compile(), file: "");
        findings.Count("switches", program.Methods.Sum(method => method.Length));

        await CompareAsync("with an empty file", program, "");
        await CompareAsync("after recording", program, recorded);
        await CompareAsync("with a case added", program with { WithLate = true }, recorded);
        await CompareAsync("with an arm deleted", program.WithAnArmOfEachSwitchDeleted(random), recorded);

        async Task CompareAsync(string stage, WatchedProgram changed, string file)
        {
            var diagnostics = await Batch.AnalyzeAsync(changed.Compile(), file);
            foreach (var wrong in diagnostics.Where(one => IsUnexpected(one, isUnchanged: changed == program)))
                findings.Fail(wrong.Id, seed, $"{stage}: {wrong}");

            var reported = diagnostics
                .Where(one => one.Id == "PAT012")
                .ToLookup(one => one.Location.GetLineSpan().StartLinePosition.Line);
            foreach (var (line, (one, missing)) in changed.Expected([.. file.Split('\n')]).Index())
            {
                var lines = reported[line].SelectMany(LinesFor).ToHashSet();
                findings.Count($"{stage}: switches with a report", reported[line].Count());
                findings.Count($"{stage}: cases at inner positions", missing.Count(gap => gap.Depth > 0));
                if (!lines.SetEquals(missing.Select(gap => gap.Line)) || reported[line].Count() > 1)
                    findings.Fail(
                        $"{stage}: other cases are reported",
                        seed,
                        $"{one}\nexpected: {string.Join(", ", missing)}\nreported: {string.Join(", ", lines)}\n{changed.Declarations}"
                    );
            }
        }
    }

    private static bool IsUnexpected(Diagnostic diagnostic, bool isUnchanged) =>
        diagnostic is { Severity: DiagnosticSeverity.Error } or { Id: "AD0001" or "PAT009" }
        || (isUnchanged && diagnostic.Id == "PAT014");

    private static IEnumerable<string> LinesFor(Diagnostic report) =>
        report.Properties["KnownCases"].Split('\n').Select(entry => entry.Split('\t')[1]);
}
