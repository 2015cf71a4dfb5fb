using PatternAnalyzers.Generated.Tests.Checks;
using PatternAnalyzers.Generated.Tests.Composed;
using Xunit.Abstractions;

namespace PatternAnalyzers.Generated.Tests;

/// <summary>
/// Runs switches that combine features: any pattern in an arm, a guard or an earlier test, on a value that comes
/// by any route, whose members have any setter and whose types are declared anywhere. <see cref="Sample"/> says how to
/// set the number of switches and the seed.
/// </summary>
public sealed class CombinedFeatureTests(ITestOutputHelper output)
{
    private const int BatchSize = 200;

    // The placement repeats every 4 batches. Since 3, 4 and 7 share no factor, every combination comes up.
    private const int BatchesForEachWithKnownCases = 3;
    private const int BatchesForEachComparison = 7;

    private static readonly (string Kind, double Percent)[] LeastShares =
    [
        ("proven", 12),
        ("proven thanks to guards", 4),
        ("proven thanks to earlier code", 3),
        ("proven thanks to earlier code, with other code between", 1),
        ("proven thanks to earlier code, on an immutable member", 0.3),
        ("proven thanks to earlier code, on a mutable member", 0.3),
        .. Enum.GetValues<Placement>().Select(placement => ($"proven with the model in {placement}", 2.0)),
        .. Carrier.All.Select(carrier => ($"proven through {carrier.Name}", 0.3)).Distinct(),
        ("with a gap", 20),
        .. Interlude.KindsOfWrite.Select(kind => ($"with a gap only because of {kind}", 0.3)),
        ("no null arm where the compiler warns of null", 3),
        ("arms called dead", 3),
        ("compared in every placement", 10),
        ("with a KnownCases.txt", 20),
        ("without a KnownCases.txt", 20),
    ];

    [Fact]
    public async Task No_gap_is_hidden_and_no_live_arm_is_dead_wherever_the_types_are_declared()
    {
        var findings = await Sample.CheckAsync(defaultSwitches: 800, BatchSize, CheckAsync);

        output.WriteLine(findings.Counts);
        Assert.False(findings.HasFailures, findings.Failures);
        Assert.All(
            LeastShares,
            least =>
            {
                var percent = 100.0 * findings[least.Kind] / findings["switches"];
                Assert.True(
                    percent >= least.Percent,
                    $"Only {percent:F2}% of the switches are counted as '{least.Kind}'."
                );
            }
        );
    }

    private static async Task CheckAsync(int seed, Findings findings)
    {
        var batch = new ComposedBatch(seed, BatchSize);
        var analysis = new StrictAnalysis(seed, findings);
        var hasKnownCases = seed % BatchesForEachWithKnownCases == 0;
        var diagnostics = await AnalyzeAsync(batch.Placement);
        if (seed % BatchesForEachComparison == 1)
        {
            var byPlacement = new Dictionary<Placement, ILookup<SyntaxTree, Diagnostic>>();
            foreach (var placement in Enum.GetValues<Placement>())
                byPlacement[placement] = placement == batch.Placement ? diagnostics : await AnalyzeAsync(placement);
            batch.Files.ForEach(new PlacementCheck(batch, byPlacement, findings).Check);
        }

        var warnedOfNull = NullProbe.FilesWhereCompilerWarns(batch);
        using var program = new ComposedProgram(batch);
        foreach (var file in batch.Files)
            new ClaimCheck(batch, file, diagnostics[file.Tree], warnedOfNull.Contains(file), findings).Against(program);
        findings.Count(hasKnownCases ? "with a KnownCases.txt" : "without a KnownCases.txt", batch.Files.Count);

        async Task<ILookup<SyntaxTree, Diagnostic>> AnalyzeAsync(Placement placement)
        {
            var project = batch.ProjectWith(placement);
            var all = await (hasKnownCases ? analysis.RunWithKnownCasesAsync(project) : analysis.RunAsync(project));
            return all.ToLookup(diagnostic => diagnostic.Location.SourceTree);
        }
    }
}
