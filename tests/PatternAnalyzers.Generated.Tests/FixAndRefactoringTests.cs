using PatternAnalyzers.Generated.Tests.Checks;
using PatternAnalyzers.Generated.Tests.Running;
using Xunit.Abstractions;

namespace PatternAnalyzers.Generated.Tests;

/// <summary>
/// Edits generated switches and runs the result. <see cref="Sample"/> says how to set their number and seed.
/// </summary>
public sealed class FixAndRefactoringTests(ITestOutputHelper output)
{
    [Fact]
    public async Task Every_edit_keeps_the_switchs_results_and_writes_arms_that_are_reachable_and_complete()
    {
        var findings = await Sample.CheckAsync(defaultSwitches: 250, batchSize: 50, CheckAsync);

        output.WriteLine(findings.Counts + findings.Remarks);
        Assert.False(findings.HasFailures, findings.Failures);
        Assert.InRange(100.0 * findings["fixable diagnostics with no fix"] / findings["fixable diagnostics"], 0, 3);
        Assert.All(
            [
                "PAT001 by AddTopLevelCases",
                "PAT004 by NameCasesInOneArm",
                $"{EditCheck.InSight} applied",
                "CS0161 at the end of a method by AssertingDefaultFix",
                "PAT002 at the end of a method by AddMissingCasesFix",
            ],
            action => Assert.NotEqual(0, findings[action])
        );
        Assert.All(
            ["PAT001", "PAT002", "PAT003", "PAT004", "PAT005", "PAT006", "PAT007", "CS8509"],
            rule => Assert.NotEqual(0, findings[$"{rule} reported"])
        );
        Assert.All(
            [EditCheck.Split, EditCheck.Canonical],
            refactoring => Assert.InRange(100.0 * findings[$"{refactoring} applied"] / findings["switches"], 10, 200)
        );
    }

    private static async Task CheckAsync(Batch batch, Findings findings)
    {
        findings.Count("switches", batch.Subjects.Count);
        var diagnostics = await Batch.AnalyzeAsync(batch.Compilation);
        var collector = new EditCollector(batch, findings);
        foreach (var file in batch.Subjects.GroupBy(subject => subject.Tree))
            await collector.CollectAsync([.. file], [.. diagnostics.Where(one => one.Location.SourceTree == file.Key)]);

        using var loaded = new LoadedBatch(batch, collector.Edits.SelectMany(edit => edit.Classes).ToDictionary());
        foreach (var edit in collector.Edits)
            edit.Run(batch, loaded, findings);
    }
}
