using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>How a test keeps some values away from the switch.</summary>
internal enum Exclusion
{
    EarlyExit,
    EnclosingIf,
    ConditionalOperator,
    EarlierSwitch,
}

/// <summary>A method that tests a value, may then change it, and switches on it.</summary>
/// <param name="Name">The class that has the method.</param>
/// <param name="Tested">The value.</param>
/// <param name="Arms">The arms, without the one for <see cref="EndsInAssertion"/>.</param>
internal sealed record ComposedSwitch(string Name, TestedValue Tested, IReadOnlyList<Condition> Arms)
{
    /// <summary>The test before the switch, whose values never get there; null if there is none.</summary>
    public Condition EarlierTest { get; init; }

    public Exclusion Exclusion { get; init; }

    /// <summary>What runs between that test and the switch; null if nothing does.</summary>
    public Interlude Interlude { get; init; }

    /// <summary>Whether the owner is switched on, with patterns such as <c>{ Value: Circle }</c>.</summary>
    public bool SwitchesOnOwner { get; init; }

    public bool IsStatement { get; init; }

    public bool EndsInAssertion { get; init; }

    public string Switched => SwitchesOnOwner ? Tested.Carrier.Arrival : Tested.Expression;

    public IEnumerable<Condition> Conditions => EarlierTest is null ? Arms : Arms.Prepend(EarlierTest);

    public bool WritesAfterEarlierTest => EarlierTest is not null && (EarlierTest.Writes || Interlude?.Writes == true);

    public bool Writes => WritesAfterEarlierTest || Arms.Any(arm => arm.Writes);

    public bool IsCompleteWithoutWrites =>
        RequiredValues.All(value => Conditions.Any(condition => condition.Takes(value)));

    /// <summary>Whether some value that must be covered is taken by guarded arms alone.</summary>
    public bool NeedsGuards => RequiredValues.Any(value => !IsExcluded(value) && !HasPlainArmFor(value));

    /// <summary>Whether some value that must be covered is taken by the earlier test alone.</summary>
    public bool NeedsEarlierTest =>
        RequiredValues.Any(value => IsExcluded(value) && !Arms.Any(arm => arm.Takes(value)));

    /// <summary>The values that annotations allow, and a null that they exclude if an arm tests for it.</summary>
    public List<Value> Inputs =>
        Values.Of(Tested.Root).FindAll(value => value.Standing != Standing.Excluded || (value.IsNull && TestsForNull));

    private bool TestsForNull =>
        Arms.SelectMany(arm => arm.Meaning?.SelfAndInner ?? [])
            .Any(pattern => pattern is Atom { IsNull: true } && pattern.Position == Tested.Root);

    private IEnumerable<Value> RequiredValues => Inputs.Where(value => value.Standing == Standing.Required);

    private bool IsExcluded(Value value) => EarlierTest?.Takes(value) == true;

    private bool HasPlainArmFor(Value value) => Arms.Any(arm => !arm.IsGuarded && arm.Takes(value));
}
