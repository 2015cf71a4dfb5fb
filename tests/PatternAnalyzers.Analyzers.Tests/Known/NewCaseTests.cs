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

    [Theory]
    [InlineData("Light l", "l switch { Light.Go => 0, _ => 1 }", "", "'Light.Stop', 'Light.Wait'")]
    [InlineData("Light l", "l switch { Light.Go => 0, _ => 1 }", "Light.Stop", "'Light.Wait'")]
    [InlineData("Light? l", "switch (l) { case Light.Go: break; }", "Light.Wait", "'Light.Stop'")]
    [InlineData("Light l", "l switch { >= Light.Wait => 0, _ => 1 }", "", "'Light.Stop'")]
    [InlineData("object o", "o switch { Light.Go => 0, _ => 1 }", "Light.Stop", "'Light.Wait'")]
    [InlineData("Size s", "s switch { Size.Medium => 0, _ => 1 }", "", "'Size.Small', 'Size.Large'")]
    [InlineData("Size s", "s switch { Size.Medium => 0, _ => 1 }", "Size.Tiny", "'Size.Large'")]
    [InlineData("Vehicle v", "v switch { Bike => 0, _ => throw new FormatException() }", "Car", "'Truck'")]
    [InlineData("Light l", "l switch { not Light.Go => 0, _ => 1 }", "", "'Light.Stop', 'Light.Wait'")]
    [InlineData("Vehicle v", "v switch { Taxi or Truck or Bike => 0, _ => 1 }", "", "'Car'")]
    [InlineData("Truck t", "t switch { { Load: Motor } => 0, _ => 1 }", "", "'{ Load: Bike }'")]
    [InlineData("Vehicle v", "v switch { Car(Light.Go) => 0, _ => 1 }", "Bike\nTruck\nLight.Stop", "'Car(Light.Wait)'")]
    [InlineData("Coin a, Coin b", "(a, b) switch { (Heads, Tails) => 0, _ => 1 }", "Heads", "'(Tails, _)'")]
    [InlineData("Coin[] a", "a switch { [Heads, ..] => 0, _ => 1 }", "", "'[Tails, ..]'")]
    [InlineData("Coin[] a", "a switch { [.., Heads] => 0, _ => 1 }", "", "'[.., Tails]'")]
    [InlineData("Maybe<int> m", "m switch { Just<int> => 0, _ => 1 }", "", "'Nothing<int>'")]
    [InlineData("<T>(T c) where T : Coin", "c switch { Heads => 0, _ => 1 }", "", "'Tails'")]
    [InlineData("Tool t", "t switch { Saw or Drill => 0, _ => 1 }", "Hammer", "'Awl', 'Mallet', 'Sander'")]
    [InlineData("Tool t", "t switch { Saw or Hammer or Power => 0, _ => 1 }", "Awl", "'Drill'")]
    [InlineData("Tool t", "t switch { Saw or Drill or IHeavy => 0, _ => 1 }", "Awl", "'Sander'")]
    [InlineData("Tool t", "t switch { Saw or Drill or Hammer or Power => 0 }", "", "'Awl'")]
    [InlineData("<T>(T t) where T : Tool", "switch (t) { case Saw or Drill or Hammer or Power: break; }", "", "'Awl'")]
    public async Task A_case_that_is_neither_named_nor_listed_is_reported_where_it_falls(
        string parameters,
        string code,
        string known,
        string cases
    ) => Assert.Equal($"PAT012 {cases}", await NewCasesAsync(Build.Of(parameters, code, Types).Knowing(known)));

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
    public async Task Nothing_else_is(string parameters, string code, string known) =>
        Assert.Equal("", await NewCasesAsync(Build.Of(parameters, code, Types).Knowing(known)));

    [Theory]
    [InlineData("open_types = Tool", "Tool t", "t switch { Saw or Drill => 0, _ => 1 }", "")]
    [InlineData("open_types = Light", "Light l", "l switch { Light.Go => 0, _ => 1 }", "")]
    [InlineData("infer_closed = false", "Vehicle v", "v switch { Bike or Car => 0, _ => 1 }", "PAT012 'Truck'")]
    public async Task Options_decide_what_is_watched(string options, string parameters, string code, string expected) =>
        Assert.Equal(
            expected,
            await NewCasesAsync(Build.Of(parameters, code, Types).Knowing("") with { Options = options })
        );

    [Fact]
    public async Task The_subtypes_of_an_open_case_are_watched_in_its_place() =>
        Assert.Equal(
            "PAT012 'C'",
            await NewCasesAsync(
                Build
                    .Of(
                        "Node n",
                        "n switch { Leaf or A or B => 0, _ => 1 }",
                        "public abstract class Node { internal Node() { } } public class Leaf : Node; public abstract class Inner : Node;"
                            + "public class A : Inner; public class B : Inner; public class C : Inner;"
                    )
                    .Knowing("Inner")
            )
        );

    [Fact]
    public async Task Subtypes_in_sight_are_those_of_every_assembly_that_can_be_named()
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
                "class D : IJob; class Use { int M(IJob j) => j switch { A or B => 0, _ => 1 }; }",
                "file class Local : IJob;"
            )
            {
                References = [reference],
            };
            await build.Knowing("").ExpectAsync("PAT012 'C', 'D'");
        }
    }

    [Fact]
    public Task Without_the_file_nothing_is_watched() =>
        Build.Of("Light l", "l switch { Light.Go => 0, _ => 1 }").ExpectAsync("PAT004 'Light.Stop', 'Light.Wait'");

    [Theory]
    [InlineData(
        "l switch { Light.Go or Light.Stop => 0, _ => 1 }",
        "No arm names 'Light.Wait', so it falls into this catch-all; handle it here, or add 'Use.M skips Light.Wait' to KnownCases.txt"
    )]
    [InlineData(
        "switch (l) { case Light.Go: break; }",
        "No case label names 'Light.Stop', 'Light.Wait', so they fall out of this switch; handle them here, or add lines such as 'Use.M skips Light.Stop' to KnownCases.txt"
    )]
    public async Task The_message_says_which_case_where_it_falls_and_what_to_do(string code, string message) =>
        Assert.Equal(
            message,
            (await Build.Of("Light l", code).Knowing("").DiagnosticsAsync())
                .Single(one => one.Id == "PAT012")
                .GetMessage(CultureInfo.InvariantCulture)
        );

    [Fact]
    public async Task Thousands_of_new_cases_are_counted_within_the_work_limit()
    {
        var members = Enumerable.Range(0, 4000).Select(i => $"M{i}").ToList();
        var arms = string.Join(", ", members.Skip(2000).Select(member => $"E.{member} => 0"));
        var build = Build.Of("E e", $"e switch {{ {arms}, _ => 1 }}", $"enum E {{ {string.Join(", ", members)} }}");
        Assert.Equal(
            "PAT012 'E.M0', 'E.M1', 'E.M2', 'E.M3', 'E.M4' and 1,995 more",
            await NewCasesAsync(build.Knowing(""))
        );
    }

    private static async Task<string> NewCasesAsync(Build build) =>
        string.Join(
            "; ",
            (await build.SummaryAsync())
                .Split("; ")
                .Where(report => report is not (['P', 'A', 'T', '0', '0', not '9', ..] or "PAT010" or "CS8509" or ""))
        );
}
