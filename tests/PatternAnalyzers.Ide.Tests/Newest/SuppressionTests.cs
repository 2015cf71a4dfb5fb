namespace PatternAnalyzers.Ide.Tests;

public class SuppressionTests
{
    [Theory]
    [InlineData("int F(Fault x) =>\nx $$switch { Timeout => 1, Refused => 2, Garbled => 3 };")]
    [InlineData("void F(Fault x)\n{\n$$switch (x) { case Timeout: case Refused: case Garbled: break; }\n}")]
    public async Task A_complete_switch_has_no_squiggle_and_no_offer_of_a_default_case(string member)
    {
        var situation = new Situation(member);

        Assert.DoesNotContain(await Services.SquigglesAsync(situation.Open()), squiggle =>
            squiggle.Id is "CS8509" or "IDE0072" or "IDE0010"
        );
        Assert.DoesNotContain((await situation.MenuAsync()).Entries, entry => entry.Action.Title == "Add default case");
    }
}
