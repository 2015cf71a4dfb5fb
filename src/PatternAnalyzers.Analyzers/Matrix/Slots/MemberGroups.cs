using PatternAnalyzers.Binding;

namespace PatternAnalyzers.Matrix;

/// <summary>All that the arms say of one member of a slot. Reading a member twice gives one value, so they share a slot.</summary>
/// <param name="key">The member.</param>
/// <param name="firstMention">How many other members are mentioned before it.</param>
internal sealed class MemberGroup(MemberKey key, int firstMention)
{
    private readonly int firstMention = firstMention;
    private int position = int.MaxValue;

    public MemberKey Key { get; } = key;

    public List<MemberAccess> Mentions { get; } = new(1);

    public List<PatternTest> Tests { get; } = [];

    public bool IsLength => Mentions.Exists(access => access.IsLength);

    /// <summary>The mentions that give the member's type: those of the member itself, and not of an override.</summary>
    public List<MemberAccess> Declaring =>
        Mentions.Count > 1 && Mentions.FindAll(access => access.Key.Equals(Key)) is { Count: > 0 } own ? own : Mentions;

    /// <summary>Positions come first, in their order, and then named members as they are written.</summary>
    public static int InReadingOrder(MemberGroup left, MemberGroup right) =>
        left.position == right.position ? left.firstMention - right.firstMention : left.position - right.position;

    public void Add(PatternTest.Member test)
    {
        if (test.Inner != PatternTest.Anything)
            Tests.Add(test.Inner);
        if (!Mentions.Contains(test.Access))
            Mentions.Add(test.Access);
        position = test.Access.Position < 0 ? position : Math.Min(position, test.Access.Position);
    }
}

/// <summary>Sorts the member tests on one slot by the member that they read.</summary>
internal static class MemberGroups
{
    /// <summary>
    /// An override joins the member that it overrides only if that one is mentioned too, since otherwise its own, narrower
    /// type tells more.
    /// </summary>
    /// <param name="tests">The tests.</param>
    /// <param name="mergesViews">Whether a member or a list is taken to be the same through every type. No proof may rest on that.</param>
    /// <param name="mayChange">Whether the switch's own guards may write a member.</param>
    /// <returns>The groups in reading order, and whether merging views makes a difference.</returns>
    public static (List<MemberGroup> Groups, bool HasSeveralViews) Of(
        IReadOnlyList<PatternTest.Member> tests,
        bool mergesViews,
        Func<MemberAccess, bool> mayChange
    )
    {
        List<MemberGroup> apart;
        List<MemberGroup> merged;

        // Only an interface can give a second view of a member.
        var hasInterface = tests.Any(test => test.Access.Member?.ContainingType?.TypeKind == TypeKind.Interface);
        if (hasInterface || tests.Any(test => test.Access.IsOverride))
            (apart, merged) = ByRelatedMembers(tests, hasInterface);
        else
            apart = merged = By(tests, access => access.Key);

        if (apart.Exists(IsReadInSeveralWays))
            apart = WithChangingMembersSplit(tests, apart, mayChange);
        return (mergesViews ? merged : apart, merged.Count < apart.Count);
    }

    private static bool IsReadInSeveralWays(MemberGroup group)
    {
        for (var i = 1; i < group.Mentions.Count; i++)
        {
            if (!SymbolEqualityComparer.Default.Equals(group.Mentions[i].ReadBy, group.Mentions[0].ReadBy))
                return true;
        }

        return false;
    }

    /// <summary>
    /// The compiled code calls each getter and each <c>Deconstruct</c> once, so only a member that is read in two ways can
    /// be seen to change: <c>Box(Color.A) => 0, _ when box.Reset() => 1, Box { Color: Color.B } => 2</c>.
    /// </summary>
    private static List<MemberGroup> WithChangingMembersSplit(
        IReadOnlyList<PatternTest.Member> tests,
        List<MemberGroup> groups,
        Func<MemberAccess, bool> mayChange
    )
    {
        var keys = new Dictionary<MemberAccess, MemberKey>();
        foreach (var group in groups)
        {
            var isSplit = IsReadInSeveralWays(group) && group.Mentions.Exists(mayChange.Invoke);
            foreach (var access in group.Mentions)
                keys[access] = isSplit ? access.KeyOfRead : group.Key;
        }

        return By(tests, access => keys[access]);
    }

    private static (List<MemberGroup> Apart, List<MemberGroup> Merged) ByRelatedMembers(
        IReadOnlyList<PatternTest.Member> tests,
        bool hasInterface
    )
    {
        var mentioned = new HashSet<MemberKey>(tests.Select(test => test.Access.Key));
        var apart = By(tests, access => access.Keys().Last(mentioned.Contains));
        if (!hasInterface || apart.Count == 1)
            return (apart, apart);
        var firstLength = tests.FirstOrDefault(test => test.Access.IsLength)?.Access.Keys().Last(mentioned.Contains);
        return (
            apart,
            By(tests, access =>
                firstLength is not null && access.IsLength
                    ? firstLength
                    : access.Keys(trustsSubclasses: true).Last(mentioned.Contains)
            )
        );
    }

    private static List<MemberGroup> By(IReadOnlyList<PatternTest.Member> tests, Func<MemberAccess, MemberKey> keyOf)
    {
        var (groups, byKey) = (new List<MemberGroup>(), new Dictionary<MemberKey, MemberGroup>());
        for (var i = 0; i < tests.Count; i++)
        {
            var key = keyOf(tests[i].Access);
            if (!byKey.TryGetValue(key, out var group))
                groups.Add(byKey[key] = group = new(key, groups.Count));
            group.Add(tests[i]);
        }

        groups.Sort(MemberGroup.InReadingOrder);
        return groups;
    }
}
