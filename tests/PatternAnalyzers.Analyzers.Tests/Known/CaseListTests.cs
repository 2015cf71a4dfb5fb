namespace PatternAnalyzers.Analyzers.Tests.Known;

public class CaseListTests
{
    private const string Events =
        "public abstract class Event; class Opened : Event; class Closed : Event; class SquashMerged : Closed;";

    [Theory]
    [InlineData("object o = new Dictionary<Light, int> { [Light.Go] = 1, [Light.Stop] = 2 };", "PAT012 'Light.Wait'")]
    [InlineData(
        "SortedDictionary<Light, int> o = new(Comparer<Light>.Default) { { Light.Go, 1 }, { Light.Stop, 2 } };",
        "PAT012 'Light.Wait'"
    )]
    [InlineData("_ = new Holder { Table = { [Light.Go] = 1, [Light.Stop] = 2 } };", "PAT012 'Light.Wait'")]
    [InlineData("object o = new Dictionary<Light, int> { [Light.Go] = 1 };", "")]
    [InlineData("object o = new Dictionary<Light, int> { [Light.Go] = 1, [Light.Stop] = 2, [l] = 3 };", "")]
    [InlineData("object o = new Dictionary<Light, int>(new Holder().Table) { [Light.Go] = 1, [Light.Stop] = 2 };", "")]
    [InlineData("object o = new Dictionary<Sides, int> { [Sides.Left] = 1, [Sides.Right] = 2 };", "")]
    [InlineData("object o = new Dictionary<DayOfWeek, int> { [DayOfWeek.Monday] = 1, [DayOfWeek.Friday] = 2 };", "")]
    [InlineData("if (l == Light.Go) n = 1; else if (l is Light.Stop) n = 2;", "PAT012 'Light.Wait'")]
    [InlineData("if (v is Bike b) return; if (v is Car && n > 0) { n++; return; } n = 2;", "PAT012 'Truck'")]
    [InlineData(
        "if (v is null) n = 0; else if (v is Bike) n = 1; else if (v is Car) n = 2; else n = 3;",
        "PAT012 'Truck'"
    )]
    [InlineData("if (t is Saw) n = 1; else if (t is Drill) n = 2;", "PAT012 'Awl'")]
    [InlineData("if (v is Truck) return; n++; if (v is Bike) n = 1; else if (v is Car) n = 2;", "")]
    [InlineData("if (v is Bike) n = 1; else if (v is Motor) n = 2;", "")]
    [InlineData("if (v is Bike or Car) n = 1; else n = 2;", "")]
    [InlineData("if (v is Bike) n = 1; if (v is Car) n = 2;", "")]
    [InlineData("if (v is Bike) n = 1; else if (l == Light.Go) n = 2;", "")]
    public async Task A_list_of_two_or_more_cases_is_watched(string body, string expected)
    {
        await Method(body).Knowing("").ExpectAsync(expected);
        await Method(body).Knowing("Light.Wait\nTruck\nAwl").ExpectAsync("");
        await (Method(body).Knowing("") with { Options = "ignored_cases = *.Wait, Truck, Awl" }).ExpectAsync("");
        await Method(body).ExpectAsync("");
    }

    [Theory]
    [InlineData(
        "object o = new Dictionary<Light, int> { [Light.Go] = 1, [Light.Stop] = 2| };",
        ", [Light.Wait] = default /* TODO */"
    )]
    [InlineData(
        "object o = new Dictionary<Light, string>\n{\n  { Light.Go, \"\" },\n  { Light.Stop, \"\" }, // red\n|};",
        "  { Light.Wait, default! /* TODO */ },\n"
    )]
    [InlineData(
        "if (l == Light.Go) n = 1; else if (l == Light.Stop) n = 2; |else n = 3;",
        "else if (l == Light.Wait) n = 3; "
    )]
    [InlineData(
        "\nif (v is Bike)\n  n = 1;\nelse if (v is Car)\n  n = 2;\n|else\n{\n  n = 3;\n}",
        "else if (v is Truck)\n{\n  n = 3;\n}\n"
    )]
    [InlineData("if (v is Bike) n = 1; else if (v is Car) n = 2;|", " else if (v is Truck) { }")]
    [InlineData("if (v is Bike) return; if (v is Car) return;| n = 2;", " if (v is Truck) { }")]
    public async Task The_second_action_adds_the_item(string body, string added)
    {
        var actions = await Lightbulb.ApplyAsync(
            Method(body.Replace("|", "", StringComparison.Ordinal)).Knowing(""),
            "PAT012"
        );
        var after = Method(body.Replace("|", added, StringComparison.Ordinal));

        Assert.Equal(after.Sources[0], actions[1].Text);
        await after.Knowing("").ExpectAsync("");
        await Method(body.Replace("|", "", StringComparison.Ordinal)).Knowing(actions[0].Text).ExpectAsync("");
    }

    [Theory]
    [InlineData(
        "[JsonDerivedType(typeof(Opened)), JsonDerivedType(typeof(Closed))|] ",
        ", JsonDerivedType(typeof(SquashMerged))"
    )]
    [InlineData(
        "\n[JsonDerivedType(typeof(Opened), 1)]\n[JsonDerivedType(typeof(Closed), 7)]\n|",
        "[JsonDerivedType(typeof(SquashMerged), 8)]\n"
    )]
    [InlineData(
        "[JsonDerivedType(typeof(Opened), \"opened\")] [JsonDerivedType(typeof(Closed), typeDiscriminator: \"closed\")]| ",
        " [JsonDerivedType(typeof(SquashMerged), typeDiscriminator: \"squashMerged\")]"
    )]
    [InlineData(
        "[JsonDerivedType(typeof(Opened), nameof(Opened))] [JsonDerivedType(typeof(Closed), nameof(Closed))]| ",
        " [JsonDerivedType(typeof(SquashMerged), nameof(SquashMerged))]"
    )]
    public async Task Each_class_needs_its_own_JsonDerivedType(string attributes, string added)
    {
        var build = new Build(With("")).Knowing("");

        Assert.StartsWith(
            "No [JsonDerivedType] names 'SquashMerged', so it gets no place in the JSON of 'Event';",
            Assert.Single(await build.DiagnosticsAsync()).GetMessage(null)
        );
        Assert.Equal(With(added), (await Lightbulb.ApplyAsync(build, "PAT012"))[1].Text);
        await new Build(With(added)).Knowing("").ExpectAsync("");

        string With(string more) =>
            $"using System.Text.Json.Serialization; {attributes.Replace("|", more, StringComparison.Ordinal)}{Events}";
    }

    private static Build Method(string body) =>
        new(
            $"class Awl : Tool; class Holder {{ public Dictionary<Light, int> Table {{ get; }} = []; }} class Use {{ void M(Light l, Vehicle v, Tool t, int n) {{ {body} }} }}",
            Model.Source
        );
}
