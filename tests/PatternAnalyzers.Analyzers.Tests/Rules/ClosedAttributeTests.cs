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
    [InlineData(
        "[PatternAnalyzers.Closed] class A; class B : A;",
        "only an abstract class or an interface can be closed"
    )]
    [InlineData("[PatternAnalyzers.Closed] interface A;", "nothing in this project derives from it")]
    [InlineData("[PatternAnalyzers.Closed] public interface A; class B : A;", null)]
    public async Task An_attribute_that_closes_nothing_is_reported(string code, string reason) =>
        Assert.Equal(
            reason is null ? [] : [$"File0.cs(1,2): info PAT013: [Closed] does not close 'A', because {reason}"],
            (await new Build(code) { HasPackage = true }.DiagnosticsAsync()).Select(report => report.ToString())
        );
}
