namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>A route by which a value, or its owner, gets from a method's parameter to the switch.</summary>
/// <param name="Name">Its name in the test's statistics.</param>
/// <param name="Arrival">The expression that reads what was carried.</param>
/// <param name="Template">The method's body. It carries <c>input</c> to the code that BODY stands for.</param>
internal sealed record Carrier(string Name, string Arrival, string Template)
{
    /// <summary>Whether reading it calls a getter that the analyzer cannot see into.</summary>
    public bool RunsCode => Arrival is "pair.Value" or "items.Key";

    /// <summary>LINQ would do as well, but the compiler takes long to choose among its overloads.</summary>
    public const string SharedSource = """
        public static class Pass
        {
            public static T Along<T>(T value) => value;
            public static int To<T>(T value, Func<T, int> lambda) => lambda(value);
        }

        """;

    private const string Pair = "KeyValuePair.Create(1, input)";

    /// <summary>Repeated entries are drawn more often.</summary>
    public static IReadOnlyList<Carrier> All { get; } =
    [
        .. Enumerable.Repeat(new Carrier("a parameter", "input", "BODY") { IsAssignable = true }, 3),
        .. Enumerable.Repeat(Local("var", "local", "local = input") with { IsAssignable = true }, 2),
        Local("a generic method", "local", "local = Pass.Along(input)") with { IsAssignable = true },
        Local("a tuple", "pair.Item", "pair = (Item: input, Count: 1)") with { IsAssignable = true },
        Local("an anonymous type", "row.Item", "row = new { Item = input }"),
        Local("a KeyValuePair", "pair.Value", $"pair = {Pair}"),
        Lambda("a lambda", "item", "input") with { IsAssignable = true },
        Lambda("an anonymous type", "row.Item", "new { Item = input }"),
        Lambda("a KeyValuePair", "pair.Value", Pair),
        Lambda("a group's key", "items.Key", "new[] { 1 }.GroupBy(n => input).First()"),
        Query("item", "from item in new[] { input }"),
        Query("copy", "from item in new[] { input } let copy = item"),
        Query("pair.Value", $"from pair in new[] {{ {Pair} }}"),
        // The query's filter is about another variable of the same name.
        new(
            "a lambda in a query",
            "item",
            "return (from item in new[] { \"\" } where item != null\n"
                + "select Pass.To(input, item =>\n{\nBODY\n})).Single();"
        ),
    ];

    public bool IsAssignable { get; init; }

    /// <summary>Whether BODY stands for the clauses of a query, and not for statements.</summary>
    public bool IsQuery { get; init; }

    public string Around(string body) => Template.Replace("BODY", body, StringComparison.Ordinal);

    private static Carrier Local(string name, string arrival, string declarator) =>
        new(name, arrival, $"var {declarator};\nBODY");

    private static Carrier Lambda(string name, string arrival, string argument) =>
        new(name, arrival, $"return Pass.To({argument}, {arrival.Split('.')[0]} =>\n{{\nBODY\n}});");

    private static Carrier Query(string arrival, string firstClauses) =>
        new("a query", arrival, $"return ({firstClauses}\nBODY).SingleOrDefault({ComposedSwitchWriter.Excluded});")
        {
            IsQuery = true,
        };
}
