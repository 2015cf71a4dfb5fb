using System.Globalization;

namespace PatternAnalyzers.Analyzers.Tests.Known;

public class MemberLineTests
{
    private const string SkipsTails = "Get.Coin switch { Heads => 0, _ => 1 }";
    private const string Asserts = "_ => throw new UnreachableException()";
    private const string Keys = "enum Key { A, B, C, D, E, F, G, H, I, J, K, L }";

    [Theory]
    [InlineData("namespace A.B { class C<T> { class D { int M<U>(int n) => SWITCH; } } }", "A.B.C.D.M")]
    [InlineData("class C { int M() { int Local() => ((Func<int>)(() => SWITCH))(); return Local(); } }", "C.M")]
    [InlineData("class C { int P { get { return SWITCH; } } }", "C.P")]
    [InlineData("class C { int P { get; } = SWITCH; }", "C.P")]
    [InlineData("class C { public Func<int> E = () => 0, F = () => SWITCH; }", "C.F")]
    [InlineData("class C { int this[int i] => SWITCH; }", "C.this")]
    [InlineData("class C { int this[int i] => SWITCH; int this[string s] => 0; }", "C.this(int)")]
    [InlineData("class C { event Action E { add { _ = SWITCH; } remove { } } }", "C.E")]
    [InlineData("class C { C() => _ = SWITCH; C(int n) { } }", "C.C()")]
    [InlineData("class B(int n); class C() : B(SWITCH);", "C.C")]
    [InlineData("class C { public static int operator -(C c) => SWITCH; }", "C.op_UnaryNegation")]
    [InlineData(
        "class C : IComparable<List<int>> { int IComparable<List<int>>.CompareTo(List<int>? o) => SWITCH; }",
        "C.CompareTo"
    )]
    [InlineData("static class C { extension(int n) { public int P => SWITCH; } }", "C.P")]
    [InlineData("partial class C { public partial int P { get; } public partial int P => SWITCH; }", "C.P")]
    [InlineData("partial class C { private partial int M(); private partial int M() => SWITCH; }", "C.M")]
    [InlineData("file class @class { int @if() => SWITCH; }", "class.if")]
    [InlineData(
        "class C { int M(ref int? a, List<(int, string)>? b) => SWITCH; void M() { } }",
        "C.M(ref int?, List<(int, string)>)"
    )]
    [InlineData(
        "namespace A { class X; } namespace B { class X; } class C { int M(A.X x) => SWITCH; void M(B.X x) { } }",
        "C.M(A.X)"
    )]
    [InlineData("_ = SWITCH;", "Program.Main")]
    public async Task Recording_names_any_member_and_its_line_is_needed(string code, string member)
    {
        var build = new Build(
            code.Replace("SWITCH", SkipsTails, StringComparison.Ordinal),
            Model.Source + "static class Get { public static Coin Coin => new Heads(); }"
        );

        var recorded = await build.Knowing("").RecordFirstAsync("PAT012");

        Assert.Equal(
            ("Record in KnownCases.txt that this member skips 'Tails'", $"version 2\n\n{member} skips Tails\n"),
            recorded
        );
        await build.Knowing(recorded.Text).ExpectWatchedAsync("");
    }

    [Theory]
    [InlineData("Shop.Till.Fee skips State.Void", "")]
    [InlineData("Shop.Till.Fee skips Shop.State.Void", "")]
    [InlineData("Shop.Till.Fee \t skips  State.Refunded # an alias", "")]
    [InlineData("Shop.Till.Fee skips State.*", "")]
    [InlineData("Shop.* skips *.Void", "")]
    [InlineData("Shop.State.Void", "")]
    [InlineData("Shop.Till.Fee(State) skips State.Void", "PAT012 'State.Void'")]
    [InlineData("Shop.Till.Fee ( Shop.State,string? ) skips State.Void", "PAT012 'State.Void'")]
    [InlineData("Shop.Till.Fee(State, *) skips State.Void", "PAT012 'State.Void'")]
    [InlineData("Shop.Other.Fee skips State.Void", "PAT012 'State.Void'; PAT012 'State.Void'")]
    public Task A_line_answers_its_own_member_and_no_other(string line, string expected) => new Build(
            """
            namespace Shop;
            enum State { Paid, Void, Refunded = Void }
            class Till
            {
                int Fee(State s) => s switch { State.Paid => 1, _ => 0 };
                int Fee(State s, string? note) => s switch { State.Paid => 1, _ => 0 };
            }
            """
        ).Knowing("version 2\n" + line).ExpectWatchedAsync(expected);

    [Theory]
    [InlineData("l switch { Light.Go => 0, ASSERTS }", "Use.M skips Light.Stop", "PAT003 'Light.Wait'")]
    [InlineData("l switch { Light.Go => 0, ASSERTS }", "Use.M skips Light.Stop\nUse.M skips Light.Wait", "")]
    [InlineData("l switch { Light.Go => 0, ASSERTS }", "Light.Stop\nLight.Wait", "PAT003 'Light.Stop', 'Light.Wait'")]
    [InlineData("l switch { Light.Go => 0, ASSERTS }", "partial Use.M\nUse.M skips Light.Stop", "PAT012 'Light.Wait'")]
    [InlineData("l switch { Light.Go or Light.Stop => 0 }", "Use.M skips Light.Wait", "PAT001 'Light.Wait'; CS8509")]
    [InlineData("(c, c) switch { (Heads, _) => 0, (Tails, Heads) => 1, ASSERTS }", "Use.M skips Tails", "")]
    [InlineData(
        "(c, c) switch { (Heads, Tails) => 0, (Tails, _) => 1, (_, Heads) when b => 2, ASSERTS }",
        "Use.* skips Heads",
        "PAT003 '(Heads, Heads)'"
    )]
    public Task A_skips_line_answers_an_assertion_where_no_arm_names_the_case(
        string code,
        string lines,
        string expected
    ) =>
        Build
            .Of("Light l, Coin c, bool b", code.Replace("ASSERTS", Asserts))
            .Knowing("version 2\n" + lines)
            .ExpectWatchedAsync(expected);

    [Theory]
    [InlineData("Coin c", "c switch { Heads => 0, ASSERTS }", "Use.M skips Tails")]
    [InlineData("DayOfWeek d", "d switch { > DayOfWeek.Sunday => 0, ASSERTS }", "Use.M skips DayOfWeek.Sunday")]
    [InlineData("Coin c, Light l", "(c, l) switch { (Heads, _) => 0, ASSERTS }", "Use.M skips Tails")]
    [InlineData("Coin? c", "c switch { Heads => 0, ASSERTS }", "partial Use.M|Use.M skips Tails")]
    [InlineData("Coin c", "(c, c) switch { (Heads, Heads) or (Tails, Tails) => 0, ASSERTS }", "partial Use.M")]
    [InlineData("Key k", "k switch { Key.A => 0, ASSERTS }", "partial Use.M")]
    [InlineData("Coin c", "c switch { ASSERTS }", "partial Use.M")]
    [InlineData("Coin c, Key k", "(c, k) switch { (Heads, Key.A) => 0, ASSERTS }", "partial Use.M|Use.M skips Tails")]
    public async Task Recording_writes_partial_only_where_skips_lines_cannot_say_what_is_missing(
        string parameters,
        string code,
        string lines
    )
    {
        var build = Build.Of(parameters, code.Replace("ASSERTS", Asserts), Keys);

        var recorded = await build.Knowing("").RecordFirstAsync("PAT003");

        Assert.Equal($"version 2\n\n{lines.Replace('|', '\n')}\n", recorded.Text);
        await build.Knowing(recorded.Text).ExpectWatchedAsync("");
    }

    [Theory]
    [InlineData("Key.A or Key.B", "", "", false)]
    [InlineData("Key.A or Key.B or Key.C", "", "", true)]
    [InlineData(">= Key.A and <= Key.B", "", "", false)]
    [InlineData(">= Key.A and <= Key.C", "", "", true)]
    [InlineData("not Key.A", "", "", false)]
    [InlineData("Key.A", "watch_threshold = 0", "", true)]
    [InlineData("Key.A or Key.B or Key.C", "watch_threshold = 26", "", false)]
    [InlineData("Key.A", "", "Use.M skips Key.B", true)]
    [InlineData("Key.A", "", "Use.* skips Key.B", false)]
    [InlineData("Key.A", "", "Use.M skips Other*", false)]
    public async Task A_position_that_names_under_a_fifth_of_its_cases_is_watched_only_if_it_was_recorded(
        string pattern,
        string options,
        string line,
        bool isWatched
    )
    {
        var build = Build.Of("Key k", $"k switch {{ {pattern} => 0, _ => 1 }}", Keys).Knowing("version 2\n" + line) with
        {
            Options = options,
        };

        Assert.Matches(isWatched ? "^PAT012 [^;]*$" : "^$", await build.WatchedAsync());
    }

    [Fact]
    public async Task Recording_for_a_broad_switch_does_not_start_the_watching_of_a_selective_one_beside_it()
    {
        var build = Build.Of(
            "Key k, Key other",
            "k switch { <= Key.J => other switch { Key.A => 0, _ => 1 }, _ => 2 }",
            Keys
        );

        var recorded = await build.Knowing("").RecordAllAsync();

        Assert.Equal("version 2\n\nUse.M skips Key.K\nUse.M skips Key.L\n", recorded);
        await build.Knowing(recorded).ExpectWatchedAsync("");
    }

    [Theory]
    [InlineData(
        "",
        "_ => 1",
        "so it falls into this catch-all; handle it here, or add 'Shop.Use.M skips State.Void' to KnownCases.txt"
    )]
    [InlineData(
        "Other",
        "_ => 1",
        "so it falls into this catch-all; handle it here, or add 'Shop.State.Void' to KnownCases.txt"
    )]
    [InlineData(
        "",
        Asserts,
        "falls into this throw; if that is intended, add 'Shop.Use.M skips State.Void' to KnownCases.txt"
    )]
    [InlineData(null, Asserts, "'State.Void' is not handled, and falls into this throw")]
    public async Task A_message_gives_the_line_as_it_is_to_be_typed(string file, string lastArm, string ending)
    {
        var build = Build.Of(
            "State s",
            $"s switch {{ State.Paid => 0, {lastArm} }}",
            "namespace Shop; enum State { Paid, Void }"
        );

        var reports = await (file is null ? build : build.Knowing(file)).DiagnosticsAsync();

        Assert.EndsWith(
            ending,
            reports.Single(one => one.Id is "PAT003" or "PAT012").GetMessage(CultureInfo.InvariantCulture)
        );
    }
}
