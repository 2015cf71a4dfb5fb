using PatternAnalyzers.Reading;

namespace PatternAnalyzers.Conditions;

/// <summary>What a condition tells of the switched value. Where in doubt, each side admits too many values.</summary>
/// <param name="IfTrue">Passes for every value for which the condition can be true.</param>
/// <param name="IfFalse">Passes for every value for which it can be false.</param>
/// <param name="IsExact">Whether no value passes both.</param>
internal sealed record Truth(Test IfTrue, Test IfFalse, bool IsExact)
{
    public static Truth Unknown { get; } = new(Test.Anything, Test.Anything, IsExact: false);

    public static Truth True { get; } = new(Test.Anything, Test.Nothing, IsExact: true);

    public static Truth False { get; } = True.Negated;

    public Truth Negated => new(IfFalse, IfTrue, IsExact);

    public static Truth Exactly(Test test) => new(test, new Test.Not(test), IsExact: true);

    public static Truth And(IReadOnlyList<Truth> parts) =>
        new(
            Both(parts.Select(part => part.IfTrue)),
            Either(parts.Select(part => part.IfFalse)),
            parts.All(part => part.IsExact)
        );

    public static Truth Or(IReadOnlyList<Truth> parts) => And([.. parts.Select(part => part.Negated)]).Negated;

    /// <summary>The logic of a pattern, over what each of its other tests tells.</summary>
    public static Truth Of(Test test, Func<Test, Truth> ofLeaf) =>
        test is Test.Not not ? Of(not.Operand, ofLeaf).Negated
        : test is Test.All all ? And([.. all.Parts.Select(part => Of(part, ofLeaf))])
        : test is Test.AnyOf any ? Or([.. any.Parts.Select(part => Of(part, ofLeaf))])
        : test is Test.Bind ? True
        : ofLeaf(test);

    public static Test Both(IEnumerable<Test> tests) =>
        tests.SelectMany(test => (test as Test.All)?.Parts ?? [test]).ToList() is var parts && parts.Count == 0
            ? Test.Anything
        : parts.Contains(Test.Nothing) ? Test.Nothing
        : parts.Count == 1 ? parts[0]
        : new Test.All(parts);

    public static Test Either(IEnumerable<Test> tests) =>
        tests.SelectMany(test => (test as Test.AnyOf)?.Parts ?? [test]).ToList() is var parts && parts.Count == 0
            ? Test.Nothing
        : parts.Contains(Test.Anything) ? Test.Anything
        : parts.Count == 1 ? parts[0]
        : new Test.AnyOf(parts);

    /// <summary>The same truth of a member, as one of the value that has it.</summary>
    public Truth Under(Func<Test, Test> member) => new(Wrapped(IfTrue, member), Wrapped(IfFalse, member), IsExact);

    private static Test Wrapped(Test test, Func<Test, Test> member) =>
        test == Test.Anything || test == Test.Nothing ? test : member(test);
}
