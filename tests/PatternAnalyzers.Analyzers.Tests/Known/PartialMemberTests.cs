namespace PatternAnalyzers.Analyzers.Tests.Known;

/// <summary>In the first format, recording answers every assertion with a <c>partial</c> line.</summary>
public class PartialMemberTests
{
    private const string FirstFormat = "A.Other\n\n";
    private const string Switch = "Get.Coin switch { Heads => 0, _ => throw new UnreachableException() }";

    [Theory]
    [InlineData("namespace A.B { class C<T> { class D { int M<U>(int n) => SWITCH; } } }", "A.B.C.D.M")]
    [InlineData("class C { int M() { int Local() => ((Func<int>)(() => SWITCH))(); return Local(); } }", "C.M")]
    [InlineData("class C { int P { get { return SWITCH; } } }", "C.P")]
    [InlineData("class C { int P { get; } = SWITCH; }", "C.P")]
    [InlineData("class C { public Func<int> F = () => SWITCH; }", "C.F")]
    [InlineData("class C { int this[int i] => SWITCH; }", "C.this")]
    [InlineData("class C { event Action E { add { _ = SWITCH; } remove { } } }", "C.E")]
    [InlineData("class C { C() => _ = SWITCH; }", "C.C")]
    [InlineData("class B(int n); class C() : B(SWITCH);", "C.C")]
    [InlineData("class C { public static int operator -(C c) => SWITCH; }", "C.op_UnaryNegation")]
    [InlineData(
        "class C : IComparable<List<int>> { int IComparable<List<int>>.CompareTo(List<int>? o) => SWITCH; }",
        "C.CompareTo"
    )]
    [InlineData("static class C { extension(int n) { public int P => SWITCH; } }", "C.P")]
    [InlineData("file class @class { int @if() => SWITCH; }", "class.if")]
    [InlineData("_ = SWITCH;", "Program.Main")]
    public async Task Recording_names_any_member_so_that_its_catch_all_no_longer_asserts(string code, string member)
    {
        var build = new Build(
            code.Replace("SWITCH", Switch, StringComparison.Ordinal),
            Model.Source + "static class Get { public static Coin Coin => new Heads(); }"
        );

        var recorded = (await build.Knowing(FirstFormat).RecordFirstAsync("PAT003")).Text;

        Assert.Equal($"{FirstFormat}# Coin\nTails\npartial {member}\n", recorded);
        Assert.Equal(
            "PAT004 'Tails'",
            (await build.Knowing(recorded).SummaryAsync()).Replace("CS8805; ", "", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("Tails", "PAT003 'Tails'")]
    [InlineData("partial Use.Other\nTails", "PAT003 'Tails'")]
    [InlineData("partial Use.M", "PAT004 'Tails'; PAT012 'Tails'")]
    [InlineData("partial Use.*\nTails", "PAT004 'Tails'")]
    public Task An_assertion_holds_unless_its_own_member_is_partial(string known, string expected) =>
        Build
            .Of("Coin c", "c switch { Heads => 0, _ => throw new UnreachableException() }")
            .Knowing(known)
            .ExpectAsync(expected);

    [Fact]
    public async Task A_gap_in_no_watched_case_records_only_the_member()
    {
        var build = Build.Of(
            "DayOfWeek d",
            "d switch { DayOfWeek.Monday => 0, _ => throw new UnreachableException() }"
        );
        Assert.Equal(
            ("Record in KnownCases.txt that this member is partial", FirstFormat + "# Use\npartial Use.M\n"),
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
        var build = Build.Of(parameters, $"{value} switch {{ _ => throw new NotImplementedException() }}");

        Assert.Equal(FirstFormat + file, (await build.Knowing(FirstFormat).RecordFirstAsync("PAT003")).Text);
        await build.Knowing(file).ExpectAsync("");
        await build.Knowing(file.Replace(newCase, "")).ExpectAsync($"PAT012 {reported}");
    }
}
