using PatternAnalyzers.Generated.Tests.Checks;
using PatternAnalyzers.Generated.Tests.Running;
using Xunit.Abstractions;

namespace PatternAnalyzers.Generated.Tests;

/// <summary>Prints, compiles and runs witness trees. <see cref="Sample"/> says how to set the number of switches and the seed.</summary>
public sealed class WitnessTreeTests(ITestOutputHelper output)
{
    [Fact]
    public async Task After_every_pass_an_exact_witness_tree_matches_just_the_values_of_its_region()
    {
        var findings = await Sample.CheckAsync(defaultSwitches: 300, batchSize: 50, CheckAsync);

        output.WriteLine(findings.Counts);
        Assert.False(findings.HasFailures, findings.Failures);
        Assert.InRange(findings["exact trees"], findings["trees"] / 2, findings["trees"] - 1);
    }

    private static Task CheckAsync(Batch batch, Findings findings)
    {
        findings.Count("switches", batch.Subjects.Count);
        var checks = batch
            .Subjects.Select(subject => TreeCheck.For(subject, batch.Compilation))
            .OfType<TreeCheck>()
            .ToList();
        using var loaded = new LoadedBatch(
            batch,
            checks.ToDictionary(check => check.ProbeName, check => check.ProbeSource)
        );
        checks.ForEach(check => check.Run(batch, loaded, findings));
        return Task.CompletedTask;
    }
}
