using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>
/// Takes patterns that cover a value or nearly so, and deals them out to arms, guards and a test before the switch.
/// Together these still cover it, unless the value changes on the way.
/// </summary>
internal sealed class ComposedSwitchGenerator(Random random, World world)
{
    private const int MostValues = 60;
    private const int MostPatterns = 7;
    private const int MostAttempts = 20;

    private readonly SwitchGenerator switches = new(random, world);

    public ComposedSwitch Next(string name)
    {
        var owner = random.Percent(50) ? random.Pick(Owner.All) : null;
        var (root, patterns) = NextPatterns(hasOwner: owner is not null);
        var tested = new TestedValue(root, random.Pick(Carrier.All), owner);

        // The generated patterns usually include null where it is needed. Drop it sometimes, to test a forgotten null.
        if (root.Use.IsNullable && random.Percent(40) && !patterns.TrueForAll(IsNullConstant))
            patterns.RemoveAll(IsNullConstant);

        var switchesOnOwner = owner is not null && random.Percent(25);
        var writer = new ConditionWriter(random, tested, switchesOnOwner);
        var exclusion = random.Pick(Enum.GetValues<Exclusion>());
        var earlierTest = patterns.Count > 1 && random.Percent(60) ? writer.EarlierTest(TakeSome(patterns)) : null;
        var percentGuarded = earlierTest is null ? random.Pick([0, 40, 40, 80]) : random.Pick([0, 0, 40]);
        var arms = patterns.ConvertAll(pattern =>
            random.Percent(percentGuarded) ? writer.GuardedArm(pattern) : writer.PlainArm(pattern)
        );
        var interlude = earlierTest is not null && random.Percent(65) ? Interlude.Next(random, tested) : null;
        if (percentGuarded > 0 && interlude is null && random.Percent(30))
            arms.Insert(random.Next(arms.Count), ArmThatOnlyRunsCode(tested, switchesOnOwner));

        return new(name, tested, arms)
        {
            EarlierTest = earlierTest,
            Exclusion = exclusion,
            Interlude = interlude,
            SwitchesOnOwner = switchesOnOwner,
            IsStatement = !tested.Carrier.IsQuery && exclusion != Exclusion.ConditionalOperator && random.Percent(15),
            EndsInAssertion = random.Percent(10),
        };
    }

    private static bool IsNullConstant(Pattern pattern) => pattern is Atom { IsNull: true };

    private static bool TestsWritableMember(Pattern pattern) =>
        pattern
            .SelfAndInner.OfType<Recursive>()
            .SelectMany(recursive => recursive.Members.Zip(recursive.Parts))
            .Any(test => test.First.Setter?.AllowsWrites() == true && test.Second is not Wildcard);

    /// <summary>Favours values that may be null or can be changed in place, which chance alone seldom gives.</summary>
    private (Position Root, List<Pattern> Patterns) NextPatterns(bool hasOwner)
    {
        var wantsNull = random.Percent(15);
        var wantsWritableMember = !wantsNull && !hasOwner && random.Percent(50);
        for (var attempt = 1; ; attempt++)
        {
            var (root, patterns) = switches.NextPatterns(MostValues, MostPatterns);
            var isWanted =
                (!wantsNull || root.Use.IsNullable) && (!wantsWritableMember || patterns.Exists(TestsWritableMember));
            if (isWanted || attempt == MostAttempts)
                return (root, patterns);
        }
    }

    /// <summary>Removes one or two of the patterns, but not all, and returns them as one.</summary>
    private Pattern TakeSome(List<Pattern> patterns)
    {
        var first = TakeOne(patterns);
        return patterns.Count > 1 && random.Percent(25) ? Disjunction.Of(first, TakeOne(patterns)) : first;
    }

    private Pattern TakeOne(List<Pattern> patterns)
    {
        // Prefer an early pattern. A later one is often broad, so as a test it would let few values reach the switch.
        var index = Math.Min(random.Next(patterns.Count), random.Next(patterns.Count));
        var pattern = patterns[index];
        patterns.RemoveAt(index);
        return pattern;
    }

    private Condition ArmThatOnlyRunsCode(TestedValue tested, bool switchesOnOwner)
    {
        if (switchesOnOwner && random.Percent(60))
            return new("{ Refills: false }", Meaning: null) { Writes = true };
        var code = Interlude.Next(random, tested);
        return new($"var _ when !({code.Expression})", Meaning: null) { IsGuarded = true, Writes = code.Writes };
    }
}
