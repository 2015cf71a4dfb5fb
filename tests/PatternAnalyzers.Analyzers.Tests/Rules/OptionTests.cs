using System.Globalization;

namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class OptionTests
{
    private const string Coins = "c [|switch|] { Heads or Tails => 0 }";
    private const string Lights = "l [|switch|] { Light.Stop or Light.Wait or Light.Go => 0 }";
    private const string Tools = "t [|switch|] { Saw or Drill => 0 }";
    private const string Throws = "c switch { Heads => 0, [|_|] => throw new FormatException() }";

    [Theory]
    [InlineData("infer_closed = FALSE", Coins, "PAT010; CS8509")]
    [InlineData("infer_closed = unset", Coins, "")]
    [InlineData("closed_enums = False", Lights, "CS8524")]
    [InlineData("closed_enums = false\nclosed_types = Light", Lights, "")]
    [InlineData("closed_types = A.B , Tool", Tools, "")]
    [InlineData("closed_types = T*o*l", Tools, "")]
    [InlineData("closed_types = Too*ool", Tools, "PAT010; CS8509")]
    [InlineData("closed_types = Tool\nopen_types = *", Tools, "CS8509")]
    [InlineData("open_types = Coin", Coins, "CS8509")]
    [InlineData("open_types = Maybe", "m [|switch|] { Just<int> or Nothing<int> => 0 }", "CS8509")]
    [InlineData("open_types = Motor", "v [|switch|] { Bike or Car or Truck => 0 }", "PAT001 'Motor'; CS8509")]
    [InlineData("assertion_exceptions = System.FormatException", Throws, "PAT003 'Tails'")]
    [InlineData("assertion_exceptions = *", Throws, "PAT003 'Tails'")]
    [InlineData(
        "assertion_exceptions =",
        "c switch { Heads => 0, [|_|] => throw new UnreachableException() }",
        "PAT004 'Tails'"
    )]
    [InlineData("work_limit = 10", Coins, "PAT009; CS8509")]
    public Task Each_option_changes_what_is_reported(string options, string code, string expected) =>
        Verify.ReportsAsync(
            Build.Of("Coin c, Light l, Tool t, Maybe<int> m, Vehicle v", code) with
            {
                Options = options,
            },
            expected
        );

    [Theory]
    [InlineData("infer_closed", "no", "true or false")]
    [InlineData("closed_enums", "", "true or false")]
    [InlineData("closed_types", "Maybe<T>", "without type arguments")]
    [InlineData("open_types", "Coin Light", "separated by commas")]
    [InlineData("assertion_exceptions", "A..B", "full type names")]
    [InlineData("watch_threshold", "101", "0 to 100")]
    [InlineData("watch_threshold", "20%", "0 to 100")]
    [InlineData("watch_lists", "off", "true or false")]
    [InlineData("work_limit", "0", "above zero")]
    [InlineData("work_limit", "1e6", "whole number")]
    public async Task An_option_that_cannot_be_read_is_reported_once_and_its_default_is_used(
        string option,
        string value,
        string accepts
    )
    {
        // A config file has no locations, so the report stands at the start of the first source file.
        var build = Build.Of("Coin c", Coins, declarations: "{|PAT011:|}") with
        {
            Options = $"{option} = {value}",
        };

        var diagnostic = Assert.Single(await Verify.ReportsAsync(build, "PAT011"));

        Assert.Matches($"pattern_analyzers.{option}.*{accepts}", diagnostic.GetMessage(CultureInfo.InvariantCulture));
    }
}
