namespace PatternAnalyzers.Analyzers.Tests.Support;

/// <summary>Every rule test relies on <see cref="Verify.ReportsAsync"/> to fail when it should.</summary>
public class VerifyTests
{
    [Theory]
    [InlineData("[|l|] switch { Light.Go => 0 }", "PAT001 'Light.Stop', 'Light.Wait'; CS8509", "to start at column")]
    [InlineData("l [|switch|] { Light.Go => 0 }", "PAT001 'Light.Stop', 'Light.Wait'", "number of diagnostics")]
    [InlineData("l [|switch|] { Light.Go => 0 }", "PAT001 'Light.Stop'; CS8509", "to list 'Light.Stop'")]
    [InlineData("l [|switch|] { Light.Go => 0 }", "PAT001 'Light.Wait'; CS8509", "to list 'Light.Wait'")]
    public async Task A_test_fails_if_it_misplaces_a_report_or_leaves_out_a_warning_or_a_witness(
        string code,
        string expected,
        string complaint
    )
    {
        var failure = await Assert.ThrowsAnyAsync<Exception>(() =>
            Verify.ReportsAsync(Build.Of("Light l", code), expected)
        );

        Assert.Contains(complaint, failure.Message);
    }
}
