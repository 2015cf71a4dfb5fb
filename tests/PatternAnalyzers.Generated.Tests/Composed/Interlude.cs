using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>
/// Code that runs between a test and the switch, or between two arms. Most of it tries to turn the tested value into
/// the method's second parameter, <c>other</c>.
/// </summary>
/// <param name="Kind">Its name in the test's statistics.</param>
/// <param name="Expression">An expression that is always true, so that it fits in a guard and a query too.</param>
internal sealed record Interlude(string Kind, string Expression)
{
    private const string HarmlessCall = "a call that writes nothing";
    private const string MethodCall = "a method that writes";
    private const string AliasWrite = "a write through an alias";
    private const string Assignment = "an assignment";
    private const string GetterCall = "a getter or Deconstruct that writes";

    public static IReadOnlyList<string> KindsOfWrite { get; } = [MethodCall, AliasWrite, Assignment, GetterCall];

    public bool Writes => Kind != HarmlessCall;

    public static Interlude Next(Random random, TestedValue tested) =>
        random.Pick([
            new(HarmlessCall, "Show.Always()"),
            .. WritesOfValue(tested),
            .. WritesOfMembers(random, tested.Root),
            .. tested.Owner is null ? [] : WritesOfOwner(tested),
        ]);

    private static IEnumerable<Interlude> WritesOfValue(TestedValue tested)
    {
        yield return new(MethodCall, $"Writes.Copy({tested.Expression}, other)");
        yield return new(AliasWrite, "Writes.Copy(value, other)");
        if (tested.Root is { Null: null, Type: Composite type } && HasCopyMethod(type))
            yield return new(MethodCall, $"{tested.Expression}.CopyFrom(other)");
        if (tested is { Owner: null, Carrier.IsAssignable: true })
            yield return new(Assignment, Assign(tested.Expression, "other"));
    }

    // The parameter "value" refers to the same object as the tested value does. These writes call no method.
    private static IEnumerable<Interlude> WritesOfMembers(Random random, Position root)
    {
        var writes =
            from type in (root.Type as Composite)?.SelfAndDescendants ?? []
            where type.Kind is CompositeKind.Class or CompositeKind.Record
            from member in type.OwnMembers
            where root.Members.ContainsKey(member) && member.Setter?.AllowsWritesFromOutside() == true
            let write = Assign($"target.{member.StorageName}", $"source.{member.StorageName}")
            let casts = $"value is {type.Name} target && other is {type.Name} source"
            select new Interlude(AliasWrite, $"({casts} && {write}) is var _");
        return random.Shuffled(writes).Take(2);
    }

    private static IEnumerable<Interlude> WritesOfOwner(TestedValue tested)
    {
        var owner = tested.Carrier.Arrival;
        yield return new(MethodCall, $"{owner}.Set(other)");
        yield return new(MethodCall, $"{owner}.Set(other)");
        yield return new(AliasWrite, "owner.Set(other)");
        yield return new(GetterCall, $"{owner}.Refills");
        yield return new(GetterCall, $"{owner} is {{ Refills: true }}");
        yield return new(GetterCall, $"{owner} is (_, true)");
        if (!tested.Owner.Setter.AllowsWritesFromOutside())
            yield break;
        yield return new(AliasWrite, Assign("owner.Value", "other"));
        if (!tested.Owner.IsStruct || tested.Carrier.IsAssignable)
            yield return new(Assignment, Assign(tested.Expression, "other"));
    }

    private static bool HasCopyMethod(Composite type) =>
        type.Kind is not (CompositeKind.Interface or CompositeKind.Tuple or CompositeKind.Union);

    private static string Assign(string target, string source) => $"({target} = {source}) is var _";
}
