using PatternAnalyzers.Generated.Tests.Checks;
using PatternAnalyzers.Generated.Tests.Running;
using Xunit.Abstractions;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace PatternAnalyzers.Generated.Tests;

/// <summary>
/// Runs generated switches on every value. <see cref="Sample"/> says how to set their number and seed.
/// </summary>
public sealed class VerdictTests(ITestOutputHelper output)
{
    [Fact]
    public async Task Reported_gaps_dead_patterns_suppressions_and_witnesses_agree_with_execution()
    {
        var findings = await Sample.CheckAsync(defaultSwitches: 1000, batchSize: 100, CheckAsync);

        output.WriteLine(findings.Counts);
        Assert.False(findings.HasFailures, findings.Failures);
        (string Kind, int Percent)[] leastShares =
        [
            ("complete", 25),
            ("incomplete", 25),
            ("with CS8509 suppressed", 3),
            ("with PAT001", 5),
            ("with PAT002", 3),
            ("with PAT003", 2),
            ("with PAT004", 2),
            ("with PAT005", 3),
            ("with PAT006", 3),
            ("with PAT007", 1),
            ("switches by route Query", 2),
            ("switches by route InferredLocal", 2),
            ("switches by route NullableLocal", 1),
            ("switches on types from metadata", 5),
            ("switches on unions", 1),
            ("switches with goto", 1),
        ];
        Assert.All(
            leastShares,
            least => Assert.InRange(100.0 * findings[least.Kind] / findings["switches"], least.Percent, 100)
        );
    }

    private static async Task CheckAsync(Batch batch, Findings findings)
    {
        var analysis = new StrictAnalysis(batch.Seed, findings);
        var diagnostics = await analysis.RunAsync(batch.Compilation);
        await analysis.RunWithKnownCasesAsync(batch.Compilation);
        var reports = (
            from subject in batch.Subjects
            let own = diagnostics.Where(subject.Holds).ToList()
            select (Subject: subject, Diagnostics: own, Witnesses: WitnessCheck.For(subject, own))
        ).ToList();
        using var loaded = new LoadedBatch(
            batch,
            reports
                .Select(report => report.Witnesses)
                .OfType<WitnessCheck>()
                .ToDictionary(check => check.ProbeName, check => check.ProbeSource)
        );
        foreach (var (subject, own, witnesses) in reports)
        {
            var execution = new Execution(subject, loaded);
            new VerdictCheck(batch, subject, own, findings).Against(execution);
            witnesses?.Against(execution, batch, loaded, findings);
        }
    }
}
