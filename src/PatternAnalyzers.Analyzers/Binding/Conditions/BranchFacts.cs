namespace PatternAnalyzers.Binding;

/// <summary>What a condition tells of the switched value. Where in doubt, each side admits too many values.</summary>
/// <param name="IfTrue">Passes for every value for which the condition can be true.</param>
/// <param name="IfFalse">Passes for every value for which it can be false.</param>
/// <param name="IsExact">Whether no value passes both.</param>
internal sealed record BranchFacts(PatternTest IfTrue, PatternTest IfFalse, bool IsExact)
{
    public static BranchFacts Unknown { get; } = new(PatternTest.Anything, PatternTest.Anything, IsExact: false);

    public static BranchFacts True { get; } = new(PatternTest.Anything, PatternTest.Nothing, IsExact: true);

    public static BranchFacts False { get; } = True.Negated;

    public BranchFacts Negated => new(IfFalse, IfTrue, IsExact);

    public static BranchFacts Exactly(PatternTest test) => new(test, new PatternTest.Not(test), IsExact: true);

    public static BranchFacts And(IReadOnlyList<BranchFacts> parts) =>
        new(
            Both(parts.Select(part => part.IfTrue)),
            Either(parts.Select(part => part.IfFalse)),
            parts.All(part => part.IsExact)
        );

    public static BranchFacts Or(IReadOnlyList<BranchFacts> parts) => And([.. parts.Select(part => part.Negated)]).Negated;

    /// <summary>The logic of a pattern, over what each of its other tests tells.</summary>
    public static BranchFacts Of(PatternTest test, Func<PatternTest, BranchFacts> ofLeaf) =>
        test is PatternTest.Not not ? Of(not.Operand, ofLeaf).Negated
        : test is PatternTest.All all ? And([.. all.Parts.Select(part => Of(part, ofLeaf))])
        : test is PatternTest.AnyOf any ? Or([.. any.Parts.Select(part => Of(part, ofLeaf))])
        : test is PatternTest.Bind ? True
        : ofLeaf(test);

    public static PatternTest Both(IEnumerable<PatternTest> tests) =>
        tests.SelectMany(test => (test as PatternTest.All)?.Parts ?? [test]).ToList() is var parts && parts.Count == 0
            ? PatternTest.Anything
        : parts.Contains(PatternTest.Nothing) ? PatternTest.Nothing
        : parts.Count == 1 ? parts[0]
        : new PatternTest.All(parts);

    public static PatternTest Either(IEnumerable<PatternTest> tests) =>
        tests.SelectMany(test => (test as PatternTest.AnyOf)?.Parts ?? [test]).ToList() is var parts && parts.Count == 0
            ? PatternTest.Nothing
        : parts.Contains(PatternTest.Anything) ? PatternTest.Anything
        : parts.Count == 1 ? parts[0]
        : new PatternTest.AnyOf(parts);

    /// <summary>The same truth of a member, as one of the value that has it.</summary>
    public BranchFacts Under(Func<PatternTest, PatternTest> member) => new(Wrapped(IfTrue, member), Wrapped(IfFalse, member), IsExact);

    private static PatternTest Wrapped(PatternTest test, Func<PatternTest, PatternTest> member) =>
        test == PatternTest.Anything || test == PatternTest.Nothing ? test : member(test);
}
