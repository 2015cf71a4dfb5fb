using System.Globalization;

namespace PatternAnalyzers.Analyzers.Tests.Known;

public class NewCaseTests
{
    private const string Types = """
        public sealed class Awl : Tool { }
        public class Hammer : Tool, IHeavy { public int Grams; }
        public sealed class Mallet : Hammer { }
        public abstract class Power : Tool { }
        public sealed class Sander : Power { }
        public interface IHeavy { }
        public enum Size { Small, Tiny = Small, [Obsolete] Big, Large = Big, [Obsolete("", true)] Huge, Medium }
        """;

    private static readonly string[] OtherRulesOnSwitches =
    [
        "PAT001",
        "PAT002",
        "PAT003",
        "PAT004",
        "PAT005",
        "PAT006",
        "PAT007",
        "PAT010",
        "CS8509",
    ];

    [Theory]
    [InlineData("Light l", "l switch { Light.Go => 0, [|_|] => 1 }", "", "'Light.Stop', 'Light.Wait'")]
    [InlineData("Light l", "l switch { Light.Go => 0, [|_|] => 1 }", "Light.Stop", "'Light.Wait'")]
    [InlineData("Light? l", "[|switch|] (l) { case Light.Go: break; }", "Light.Wait", "'Light.Stop'")]
    [InlineData("Light l", "l switch { >= Light.Wait => 0, [|_|] => 1 }", "", "'Light.Stop'")]
    [InlineData("object o", "o switch { Light.Go => 0, [|_|] => 1 }", "Light.Stop", "'Light.Wait'")]
    [InlineData("Size s", "s switch { Size.Medium => 0, [|_|] => 1 }", "", "'Size.Small', 'Size.Large'")]
    [InlineData("Size s", "s switch { Size.Medium => 0, [|_|] => 1 }", "Size.Tiny", "'Size.Large'")]
    [InlineData("Vehicle v", "v switch { Bike => 0, [|_|] => throw new FormatException() }", "Car", "'Truck'")]
    [InlineData("Light l", "l switch { [|not Light.Go|] => 0, _ => 1 }", "", "'Light.Stop', 'Light.Wait'")]
    [InlineData("Vehicle v", "v switch { Taxi or Truck or Bike => 0, [|_|] => 1 }", "", "'Car'")]
    [InlineData("Truck t", "t switch { { Load: Motor } => 0, [|_|] => 1 }", "", "'{ Load: Bike }'")]
    [InlineData(
        "Vehicle v",
        "v switch { Car(Light.Go) => 0, [|_|] => 1 }",
        "Bike\nTruck\nLight.Stop",
        "'Car(Light.Wait)'"
    )]
    [InlineData("Coin a, Coin b", "(a, b) switch { (Heads, Tails) => 0, [|_|] => 1 }", "Heads", "'(Tails, _)'")]
    [InlineData("Coin[] a", "a switch { [Heads, ..] => 0, [|_|] => 1 }", "", "'[Tails, ..]'")]
    [InlineData("Coin[] a", "a switch { [.., Heads] => 0, [|_|] => 1 }", "", "'[.., Tails]'")]
    [InlineData("Maybe<int> m", "m switch { Just<int> => 0, [|_|] => 1 }", "", "'Nothing<int>'")]
    [InlineData("<T>(T c) where T : Coin", "c switch { Heads => 0, [|_|] => 1 }", "", "'Tails'")]
    [InlineData("Tool t", "t switch { Saw or Drill => 0, [|_|] => 1 }", "Hammer", "'Awl', 'Mallet', 'Sander'")]
    [InlineData("Tool t", "t switch { Saw or Hammer or Power => 0, [|_|] => 1 }", "Awl", "'Drill'")]
    [InlineData("Tool t", "t switch { Saw or Drill or IHeavy => 0, [|_|] => 1 }", "Awl", "'Sander'")]
    [InlineData("Tool t", "t [|switch|] { Saw or Drill or Hammer or Power => 0 }", "", "'Awl'")]
    [InlineData(
        "<T>(T t) where T : Tool",
        "[|switch|] (t) { case Saw or Drill or Hammer or Power: break; }",
        "",
        "'Awl'"
    )]
    public Task A_case_that_is_neither_named_nor_listed_is_reported_where_it_falls(
        string parameters,
        string code,
        string known,
        string cases
    ) => VerifyAsync(Build.Of(parameters, code, Types).Knowing(known), $"PAT012 {cases}");

    [Theory]
    [InlineData("Coin c", "c switch { Heads => 0, _ => 1 }", "Tails")]
    [InlineData("Light l", "l switch { Light.Go => 0, _ => 1 }", "Light.*")]
    [InlineData("Maybe<int> m", "m switch { Just<int> => 0, _ => 1 }", "Nothing")]
    [InlineData("Coin c", "c switch { Heads => 0, Tails when c.Equals(c) => 1, _ => 2 }", "")]
    [InlineData("Coin c", "c switch { Heads => 0, Coin => 1 }", "")]
    [InlineData("Coin? c", "c switch { null => 0, _ => 1 }", "")]
    [InlineData("Vehicle v", "v switch { Motor { Parked: true } => 0, _ => 1 }", "Bike")]
    [InlineData("Tool t", "t switch { Saw or Drill or Power or Hammer { Grams: 1 } => 0, _ => 1 }", "Awl")]
    [InlineData("Vehicle v", "v switch { IQuiet => 0, _ => 1 }", "")]
    [InlineData("Coin a, Light b", "(a, b) switch { (Heads, _) => 0, _ => 1 }", "Tails")]
    [InlineData(
        "Light a, Coin b",
        "(a, b) switch { (Light.Go or Light.Wait or Light.Stop, _) => 0, (_, Heads) => 1, _ => 2 }",
        ""
    )]
    [InlineData("Sides s", "s switch { Sides.Left => 0, _ => 1 }", "")]
    [InlineData("DayOfWeek d", "d switch { DayOfWeek.Monday => 0, _ => 1 }", "")]
    [InlineData("Exception e", "e switch { FormatException or ArgumentException => 0, _ => 1 }", "")]
    [InlineData("object o", "o switch { Heads or Bike => 0, _ => 1 }", "")]
    [InlineData("Tool t", "t switch { Saw => 0, _ => 1 }", "")]
    [InlineData("Coin c", "c is Heads or Heads", "")]
    [InlineData("Coin c", "c switch { Heads => 0 }", "")]
    [InlineData("Coin c", "c switch { Heads => 0, _ => throw new UnreachableException() }", "")]
    public Task A_case_that_is_named_listed_unwatched_or_reported_by_another_rule_gets_no_PAT012(
        string parameters,
        string code,
        string known
    ) => VerifyAsync(Build.Of(parameters, code, Types).Knowing(known), "");

    [Theory]
    [InlineData("open_types = Tool", "Tool t", "t switch { Saw or Drill => 0, _ => 1 }", "")]
    [InlineData("open_types = Light", "Light l", "l switch { Light.Go => 0, _ => 1 }", "")]
    [InlineData("infer_closed = false", "Vehicle v", "v switch { Bike or Car => 0, [|_|] => 1 }", "PAT012 'Truck'")]
    public Task Options_decide_what_is_watched(string options, string parameters, string code, string expected) =>
        VerifyAsync(Build.Of(parameters, code, Types).Knowing("") with { Options = options }, expected);

    [Fact]
    public Task The_subtypes_of_an_open_case_are_watched_in_its_place()
    {
        const string nodes = """
            public abstract class Node { internal Node() { } } public class Leaf : Node; public abstract class Inner : Node;
            public class A : Inner; public class B : Inner; public class C : Inner;
            """;
        var build = Build.Of("Node n", "n switch { Leaf or A or B => 0, [|_|] => 1 }", nodes);
        return VerifyAsync(build.Knowing("Inner"), "PAT012 'C'");
    }

    [Fact]
    public async Task The_cases_of_an_open_type_are_the_subtypes_that_can_be_named_in_any_assembly()
    {
        var library = new Build(
            "public interface IJob; public class A : IJob; public class B : IJob; public class C : IJob; class Secret : IJob; public class Open<T> : IJob;"
        )
        {
            Name = "Library",
        };
        foreach (var reference in library.EachFormOfReference())
        {
            var build = new Build(
                "class D : IJob; class Use { int M(IJob j) => j switch { A or B => 0, [|_|] => 1 }; }",
                "file class Local : IJob;"
            )
            {
                References = [reference],
            };
            await Verify.ReportsAsync(build.Knowing(""), "PAT012 'C', 'D'");
        }
    }

    [Fact]
    public Task Without_KnownCases_no_switch_gets_PAT012() =>
        Verify.ReportsAsync(
            Build.Of("Light l", "l switch { Light.Go => 0, [|_|] => 1 }"),
            "PAT004 'Light.Stop', 'Light.Wait'"
        );

    [Theory]
    [InlineData(
        "l switch { Light.Go or Light.Stop => 0, [|_|] => 1 }",
        "No arm names 'Light.Wait', so it falls into this catch-all; handle it here, or add 'Use.M skips Light.Wait' to KnownCases.txt"
    )]
    [InlineData(
        "[|switch|] (l) { case Light.Go: break; }",
        "No case label names 'Light.Stop', 'Light.Wait', so they fall out of this switch; handle them here, or add lines such as 'Use.M skips Light.Stop' to KnownCases.txt"
    )]
    public async Task The_message_says_which_case_where_it_falls_and_what_to_do(string code, string message)
    {
        var reports = await VerifyAsync(Build.Of("Light l", code).Knowing(""), "PAT012");

        Assert.Equal(message, reports[0].GetMessage(CultureInfo.InvariantCulture));
    }

    [Fact]
    public async Task Thousands_of_new_cases_are_counted_within_the_work_limit()
    {
        var members = Enumerable.Range(0, 4000).Select(i => $"M{i}").ToList();
        var arms = string.Join(", ", members.Skip(2000).Select(member => $"E.{member} => 0"));
        var build = Build.Of("E e", $"e switch {{ {arms}, [|_|] => 1 }}", $"enum E {{ {string.Join(", ", members)} }}");
        await VerifyAsync(build.Knowing(""), "PAT012 'E.M0', 'E.M1', 'E.M2', 'E.M3', 'E.M4' and 1,995 more");
    }

    private static Task<List<Diagnostic>> VerifyAsync(Build marked, string expected) =>
        Verify.ReportsAsync(marked, expected, ignoring: OtherRulesOnSwitches);
}
