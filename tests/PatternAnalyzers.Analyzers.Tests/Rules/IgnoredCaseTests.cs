namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class IgnoredCaseTests
{
    private const string Slots = "enum Slot { Unspecified, Head, Body, Legs, Hands, Neck, Feet, Last = Feet, Count }";

    [Theory]
    [InlineData(
        "Slot s",
        "s switch { > Slot.Unspecified and < Slot.Count => 0, _ => throw new UnreachableException() }",
        ""
    )]
    [InlineData(
        "Slot s",
        "[|switch|] (s) { case Slot.Head or Slot.Body or Slot.Legs or Slot.Hands or Slot.Neck: break; }",
        "PAT002 'Slot.Feet'; PAT012 'Slot.Feet'"
    )]
    [InlineData("Slot s", "s [|switch|] { < Slot.Count => 0 }", "PAT001 'Slot.Count'; CS8509")]
    [InlineData("Vehicle v, bool b", "(v, b) switch { (Bike or Car, _) => 0, _ => 1 }", "")]
    public Task Only_PAT001_asks_for_an_ignored_case(string parameters, string code, string expected) =>
        Verify.ReportsAsync(Of(parameters, code).Knowing(""), expected);

    [Fact]
    public async Task The_fix_leaves_ignored_cases_out_of_a_grouped_arm() =>
        Assert.Contains(
            "Slot.Body or Slot.Legs or Slot.Hands or Slot.Neck or Slot.Feet => 1, _ => 1",
            (await Lightbulb.ApplyAsync(Of("Slot s", "s switch { Slot.Head => 0, _ => 1 }"), "PAT004"))[0].Text
        );

    private static Build Of(string parameters, string code) =>
        Build.Of(parameters, code, Slots) with
        {
            Options = "ignored_cases = *.Count, Slot.Unspecified, *.Last, Truck",
        };
}
