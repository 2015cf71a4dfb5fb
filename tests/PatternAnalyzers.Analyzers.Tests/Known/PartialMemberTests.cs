namespace PatternAnalyzers.Analyzers.Tests.Known;

/// <summary>In the first format, recording answers every assertion with a <c>partial</c> line.</summary>
public class PartialMemberTests
{
    private const string FirstFormat = "A.Other\n\n";

    [Theory]
    [MemberData(nameof(MemberKinds.All), MemberType = typeof(MemberKinds))]
    public async Task Recording_marks_any_kind_of_member_partial_so_that_its_catch_all_no_longer_asserts(
        string code,
        string member
    )
    {
        var build = MemberKinds.WithSwitch(code, lastArm: "[|_|] => throw new UnreachableException()");
        var memberWithoutParameters = member.Split('(')[0];

        var recorded = (await build.WithoutMarkup().Knowing(FirstFormat).RecordFirstAsync("PAT003")).Text;

        Assert.Equal($"{FirstFormat}# Coin\nTails\npartial {memberWithoutParameters}\n", recorded);
        await Verify.ReportsAsync(build.Knowing(recorded), "PAT004 'Tails'", ignoring: Verify.TopLevelCodeInLibrary);
    }

    [Theory]
    [InlineData("Tails", "PAT003 'Tails'")]
    [InlineData("partial Use.Other\nTails", "PAT003 'Tails'")]
    [InlineData("partial Use.M", "PAT004 'Tails'; PAT012 'Tails'")]
    [InlineData("partial Use.*\nTails", "PAT004 'Tails'")]
    public Task An_assertion_holds_unless_its_own_member_is_partial(string known, string expected) =>
        Verify.ReportsAsync(
            Build.Of("Coin c", "c switch { Heads => 0, [|_|] => throw new UnreachableException() }").Knowing(known),
            expected
        );

    [Fact]
    public async Task Recording_writes_only_the_partial_line_if_no_missing_case_is_watched()
    {
        var build = Build.Of(
            "DayOfWeek d",
            "d switch { DayOfWeek.Monday => 0, _ => throw new UnreachableException() }"
        );
        Assert.Equal(
            (
                "Record in KnownCases.txt that this member handles only part of the cases",
                FirstFormat + "# Use\npartial Use.M\n"
            ),
            (await build.Knowing(FirstFormat).RecordFirstAsync("PAT003"))
        );
    }

    [Theory]
    [InlineData("Coin c", "c", "# Coin\nHeads\nTails\npartial Use.M\n", "Tails", "'Tails'")]
    [InlineData("Light l", "l", "# Light\nLight.Go\nLight.Stop\nLight.Wait\npartial Use.M\n", "Light.Go", "'Light.Go'")]
    [InlineData("Coin c, int n", "(c, n)", "# Coin\nHeads\nTails\npartial Use.M\n", "Tails", "'(Tails, _)'")]
    public async Task An_assertion_that_names_no_case_is_still_watched_once_it_is_recorded(
        string parameters,
        string value,
        string file,
        string newCase,
        string reported
    )
    {
        var build = Build.Of(parameters, $"{value} switch {{ [|_|] => throw new NotImplementedException() }}");

        var recorded = await build.WithoutMarkup().Knowing(FirstFormat).RecordFirstAsync("PAT003");

        Assert.Equal(FirstFormat + file, recorded.Text);
        await Verify.ReportsAsync(build.Knowing(file), "");
        await Verify.ReportsAsync(build.Knowing(file.Replace(newCase, "")), $"PAT012 {reported}");
    }
}
