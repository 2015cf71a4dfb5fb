using System.Text;
using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>Writes a pattern in one of the many ways that mean the same: as an arm, in a guard, or as a test.</summary>
internal sealed class ConditionWriter(Random random, TestedValue tested, bool switchesOnOwner)
{
    private int variables;

    public static string Write(Pattern pattern)
    {
        // A bare discard cannot follow "is" or "case".
        if (pattern is Wildcard)
            return "var _";
        var text = new StringBuilder();
        new PatternWriter(text, hasTypePatterns: true).Write(pattern, mayBind: false);
        return text.ToString();
    }

    public Condition PlainArm(Pattern pattern) => new(AtTestedValue(Write(pattern)), pattern);

    public Condition GuardedArm(Pattern pattern)
    {
        var variable = "x" + variables++;
        var (head, guard) = (random.Next(100), pattern) switch
        {
            ( < 30, Recursive { NamesType: true, Parts.Count: > 0 } typed) => BindingTheCase(typed, variable),
            ( < 55, Recursive recursive) when recursive.Parts.Any(IsATest) => BindingAPart(recursive, variable),
            _ when random.Percent(50) => (AtTestedValue("var " + variable), Is(variable, pattern)),
            (_, Pattern) => ("var _", TestOfValueOrOwner(pattern)),
        };
        return new($"{head} when {guard}", pattern) { IsGuarded = true };
    }

    public Condition EarlierTest(Pattern pattern)
    {
        if (tested.Owner is null || !random.Percent(10))
            return new(TestOfValueOrOwner(pattern), pattern);
        var writing = random.Percent(50)
            ? $"({Write(pattern)}, _)"
            : $"{{ Value: {Write(pattern)} }} or {{ Refills: false }}";
        return new($"{tested.Carrier.Arrival} is {writing}", pattern) { Writes = true };
    }

    private static bool IsATest(Pattern pattern) => pattern is not Wildcard;

    private string AtTestedValue(string pattern) => switchesOnOwner ? $"{{ Value: {pattern} }}" : pattern;

    /// <summary><c>Pair(_, Leaf)</c> becomes <c>Pair x when x is (_, Leaf)</c>.</summary>
    private (string Head, string Guard) BindingTheCase(Recursive pattern, string variable)
    {
        var head = AtTestedValue($"{pattern.Type.Name} {variable}");
        var tests = pattern.Members.Zip(pattern.Parts).Where(test => IsATest(test.Second)).ToList();
        if (tests.Count > 0 && tests.TrueForAll(test => test.First.IsProperty) && random.Percent(40))
            return (head, string.Join(" && ", tests.Select(test => Is($"{variable}.{test.First.Name}", test.Second))));

        // One position with no type before it would be read as a pattern in parentheses.
        return (head, Is(variable, pattern with { NamesType = pattern.PositionCount == 1 }));
    }

    /// <summary><c>Pair(_, Leaf)</c> becomes <c>Pair(_, var x) when x is Leaf</c>.</summary>
    private (string Head, string Guard) BindingAPart(Recursive pattern, string variable)
    {
        var (index, part) = random.Pick([.. pattern.Parts.Index().Where(one => IsATest(one.Item))]);
        var parts = pattern.Parts.ToList();
        parts[index] = new Atom(part.Position, "var " + variable, _ => true);
        return (AtTestedValue(Write(pattern with { Parts = parts })), Is(variable, part));
    }

    private string TestOfValueOrOwner(Pattern pattern)
    {
        var dot = tested.Expression.LastIndexOf('.');
        if (dot < 0 || random.Percent(65))
            return Is(tested.Expression, pattern);
        return $"{tested.Expression[..dot]} is {{ {tested.Expression[(dot + 1)..]}: {Write(pattern)} }}";
    }

    private string Is(string operand, Pattern pattern) =>
        (random.Next(100), pattern) switch
        {
            ( < 40, Atom { Text: [not ('<' or '>' or '{'), ..] and not "double.NaN" } constant)
                when !constant.Position.Type.IsUnion => $"{operand} == {constant.Text}",
            ( < 40, Disjunction) => $"({string.Join(" || ", pattern.Parts.Select(part => Is(operand, part)))})",
            ( < 40, Negation) => $"!({Is(operand, pattern.Parts[0])})",
            ( >= 90, not Wildcard) => $"!({operand} is not ({Write(pattern)}))",
            (_, Pattern) => $"{operand} is {Write(pattern)}",
        };
}
