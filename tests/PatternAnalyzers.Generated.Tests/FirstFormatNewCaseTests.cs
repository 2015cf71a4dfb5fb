using PatternAnalyzers.Generated.Tests.Checks;
using PatternAnalyzers.Generated.Tests.Running;
using Xunit.Abstractions;

namespace PatternAnalyzers.Generated.Tests;

/// <summary>
/// Records the cases of generated switches in a file from version 0.2, adds a case to each hierarchy and to an enum, and
/// runs the code.
/// <see cref="Sample"/> says how to set their number and seed.
/// </summary>
public sealed class FirstFormatNewCaseTests(ITestOutputHelper output)
{
    // A file is in the first format if it has an entry and no version line.
    private const string FirstFormat = "Elsewhere.Case\n";

    [Fact]
    public async Task With_a_file_in_the_first_format_a_new_case_is_reported_exactly_where_it_falls_through()
    {
        var findings = await Sample.CheckAsync(defaultSwitches: 400, batchSize: 100, CheckAsync, hasLateCases: true);

        output.WriteLine(findings.Counts);
        Assert.False(findings.HasFailures, findings.Failures);
        Assert.InRange(100.0 * findings["after recording: with PAT012"] / findings["switches"], 10, 90);
    }

    private static async Task CheckAsync(Batch batch, Findings findings)
    {
        findings.Count("switches", batch.Subjects.Count);
        var before = batch.BeforeLateCases;
        var recorded = await Recorder.RecordAsync(before, FirstFormat);

        // These switches have every kind of pattern, so also check that recording leaves no report in either format.
        foreach (var file in new[] { recorded, await Recorder.RecordAsync(before, "") })
        {
            foreach (var left in (await Batch.AnalyzeAsync(before, file)).Where(Recorder.IsRecordable))
                findings.Fail(
                    "recording leaves a report",
                    batch,
                    batch.Subjects.Single(one => one.Holds(left)),
                    $"{left}"
                );
        }

        using var loaded = new LoadedBatch(batch, new Dictionary<string, string>());
        var executions = batch.Subjects.ToDictionary(subject => subject, subject => new Execution(subject, loaded));
        foreach (var (stage, file) in new[] { ("after recording", recorded), ("with nothing recorded", FirstFormat) })
        {
            var diagnostics = await Batch.AnalyzeAsync(batch.Compilation, file);
            foreach (var (subject, execution) in executions)
                new NewCaseCheck(subject, file).Against(
                    execution,
                    [.. diagnostics.Where(subject.Holds)],
                    batch,
                    stage,
                    findings
                );
        }
    }
}
