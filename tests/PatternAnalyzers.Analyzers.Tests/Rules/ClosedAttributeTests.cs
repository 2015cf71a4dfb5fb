namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class ClosedAttributeTests
{
    [Fact]
    public void The_supplied_attribute_is_marked_as_generated() =>
        Assert.Contains(
            new Build("") { HasPackage = true }
                .Compile()
                .GetTypeByMetadataName("PatternAnalyzers.ClosedAttribute")
                .GetAttributes(),
            attribute => attribute.AttributeClass.Name == "GeneratedCodeAttribute"
        );

    [Theory]
    [InlineData("class A; class B : A;", "only an abstract class or an interface can be closed")]
    [InlineData("interface A;", "nothing in this project derives from it")]
    public async Task A_Closed_attribute_that_closes_nothing_is_reported_with_the_reason(string types, string reason)
    {
        var build = new Build($"[{{|PAT013:PatternAnalyzers.Closed|}}] {types}") { HasPackage = true };

        var report = Assert.Single(await Verify.ReportsAsync(build, "PAT013 'A'"));

        Assert.Equal(DiagnosticSeverity.Info, report.Severity);
        Assert.Equal($"[Closed] does not close 'A', because {reason}", report.GetMessage(null));
    }

    [Fact]
    public Task A_Closed_attribute_that_closes_its_type_is_not_reported() =>
        Verify.ReportsAsync(
            new("[PatternAnalyzers.Closed] public interface A; class B : A;") { HasPackage = true },
            ""
        );
}
