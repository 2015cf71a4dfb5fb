namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class DeadPatternTests
{
    [Theory]
    [InlineData("Vehicle v", "v switch { Car or Truck => 0, [|Motor|] => 1, Bike => 2 }", "PAT005 'Motor'")]
    [InlineData("Light l", "l switch { Light.Stop or Light.Wait or Light.Go => 0, Light other => 1 }", "")]
    [InlineData(
        "int n",
        "n switch { > 0 => 0, {|PAT006:1|} or 0 or {|PAT006:0|} => 1, _ => 2 }",
        "PAT006 '1'; PAT006 '0'"
    )]
    [InlineData("Vehicle v", "v is Motor or [|Truck(Bike or Bike, _)|]", "PAT006 'Truck(Bike or Bike, _)'")]
    [InlineData("Vehicle v", "v is not Bike or [|Car|]", "PAT006 'Car'")]
    [InlineData("Vehicle v", "v is not (Bike or Bike)", "")]
    [InlineData("int n", "n is 1 or ([|1|] or 2)", "PAT006 '1'")]
    [InlineData("int[] a", "a is [1, .., 1 or 2] or [2, .., 3 or [|3|]]", "PAT006 '3'")]
    [InlineData("int[] a", "a is [1, ..] and [.., 1 or 2]", "")]
    [InlineData("string s", "s is \"\" or null", "")]
    public Task Dead_patterns_are_reported_for_every_type(string parameters, string code, string expected) =>
        Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData("c is '0' or [|'0'|] or 'x'", "No value takes the alternative '0': ")]
    [InlineData("c is >= '0' or [|> '1'|]", "No value takes the alternative \"> '1'\": ")]
    [InlineData("c is not 'a' or [|'b'|]", "'not' applies only to 'a', and 'not ('a' or 'b')' was")]
    public async Task A_message_does_not_double_the_quotes_of_a_character(string code, string expected)
    {
        var reports = await Verify.ReportsAsync(Build.Of("char c", code), "PAT006");

        Assert.Contains(expected, reports[0].GetMessage(null));
    }
}
