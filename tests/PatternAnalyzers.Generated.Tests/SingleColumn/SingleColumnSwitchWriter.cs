using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.SingleColumn;

/// <summary>Writes methods whose switches are one column of constants or types. Some have errors, as code in an editor does.</summary>
internal sealed class SingleColumnSwitchWriter(Random random, SingleColumnWorld world)
{
    private const string Assertion = "throw new UnreachableException()";

    public string Method(string name)
    {
        var type = random.Pick(world.Types);
        var isNullable = random.Percent(25);
        var earlier = random.Percent(10)
            ? $"if (value is {random.Pick<string>([.. type.Others, "null"])}) return 0; "
            : "";
        var arms = Arms(type, isNullable);
        var code = random.Next(10) switch
        {
            0 => $"return value is {string.Join(" or ", arms)} ? 1 : 0;",
            < 5 => Statement(arms),
            _ => Expression(arms),
        };
        return $"static int {name}({type.Name}{(isNullable ? "?" : "")} value) {{ {earlier}{code} }}";
    }

    private List<string> Arms(FlatType type, bool isNullable)
    {
        var share = random.Pick([100, 100, 80, 50]);
        var patterns = random.Shuffled(type.Cases.Where(_ => random.Percent(share)));
        while (patterns.Count == 0 || random.Percent(25))
            patterns.Insert(random.Next(patterns.Count + 1), random.Pick(type.Others));
        if (random.Percent(isNullable ? 60 : 5))
            patterns.Insert(random.Next(patterns.Count + 1), "null");
        return [.. patterns.Chunk(random.Pick([1, 1, 2, 3])).Select(group => string.Join(" or ", group))];
    }

    private string Expression(List<string> arms)
    {
        var catchAll = random.Pick([
            "",
            "",
            "_ => 0",
            "var other => 0",
            $"_ => {Assertion}",
            "_ => throw new FormatException()",
        ]);
        return $"return value switch {{ {string.Concat(arms.Select(arm => $"{arm} => 1, "))}{catchAll} }};";
    }

    private string Statement(List<string> arms)
    {
        var sections = arms.ConvertAll(arm => $"case {arm}: return 1; ");
        var catchAll = random.Pick([
            "",
            "",
            "default: break; ",
            $"default: {Assertion}; ",
            "default: Debug.Fail(null); break; ",
            "default: ",
        ]);
        sections.Insert(random.Next(sections.Count), catchAll);
        return $"switch (value) {{ {string.Concat(sections)}}} {random.Pick(["return 0", Assertion])};";
    }
}
