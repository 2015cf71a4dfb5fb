using PatternAnalyzers.Binding;

namespace PatternAnalyzers.Matrix;

/// <summary>Sorts the member tests on one slot by the member that they read.</summary>
internal static class MemberGroups
{
    /// <summary>
    /// Returns one group for each member, in reading order. An override joins the member that it overrides only if that
    /// one is tested too, because otherwise the override's narrower type is the more precise.
    /// </summary>
    /// <param name="tests">The member tests on the slot, from all clauses.</param>
    /// <param name="merging">Which accesses count as reading the same member.</param>
    /// <param name="mayChange">Returns whether the switch's own guards may write a member.</param>
    /// <returns>
    /// The groups, and whether <see cref="MemberMerging.Assumed"/> gives fewer than <see cref="MemberMerging.Proven"/>.
    /// </returns>
    public static (List<MemberGroup> Groups, bool HasMergeableMembers) Create(
        IReadOnlyList<PatternTest.Member> tests,
        MemberMerging merging,
        Func<MemberAccess, bool> mayChange
    )
    {
        List<MemberGroup> proven;
        List<MemberGroup>? assumed = null;

        // Only an override or an interface lets two different symbols be the same member.
        var readsInterface = tests.Any(test => test.Access.Member?.ContainingType?.TypeKind == TypeKind.Interface);
        if (readsInterface || tests.Any(test => test.Access.IsOverride))
        {
            var testedKeys = new HashSet<MemberKey>(tests.Select(test => test.Access.Key));
            proven = GroupByProvenMember(tests, testedKeys);
            if (readsInterface && proven.Count > 1)
                assumed = GroupByAssumedMember(tests, testedKeys);
        }
        else
        {
            proven = GroupByKey(tests, access => access.Key);
        }

        assumed ??= proven;
        if (proven.Exists(IsReadInSeveralWays))
            proven = SplitChangingMembers(tests, proven, mayChange);
        return (merging == MemberMerging.Assumed ? assumed : proven, assumed.Count < proven.Count);
    }

    /// <summary>Whether the accesses use more than one getter, field or <c>Deconstruct</c> between them.</summary>
    private static bool IsReadInSeveralWays(MemberGroup group)
    {
        for (var i = 1; i < group.Accesses.Count; i++)
        {
            if (
                !SymbolEqualityComparer.Default.Equals(
                    group.Accesses[i].AccessedSymbol,
                    group.Accesses[0].AccessedSymbol
                )
            )
                return true;
        }

        return false;
    }

    /// <summary>
    /// Gives each way of reading a member its own group, if a guard may write that member. The compiled code calls each
    /// getter and each <c>Deconstruct</c> once, so only a member that is read in two ways can be seen to change:
    /// <c>Box(Color.A) => 0, _ when box.Reset() => 1, Box { Color: Color.B } => 2</c>.
    /// </summary>
    private static List<MemberGroup> SplitChangingMembers(
        IReadOnlyList<PatternTest.Member> tests,
        List<MemberGroup> groups,
        Func<MemberAccess, bool> mayChange
    )
    {
        var keys = new Dictionary<MemberAccess, MemberKey>();
        foreach (var group in groups)
        {
            var isSplit = IsReadInSeveralWays(group) && group.Accesses.Exists(mayChange.Invoke);
            foreach (var access in group.Accesses)
                keys[access] = isSplit ? access.KeyOfAccessedSymbol : group.Key;
        }

        return GroupByKey(tests, access => keys[access]);
    }

    /// <summary>Groups each access under the most basic tested member that it overrides or surely implements.</summary>
    private static List<MemberGroup> GroupByProvenMember(
        IReadOnlyList<PatternTest.Member> tests,
        HashSet<MemberKey> testedKeys
    ) => GroupByKey(tests, access => access.Keys().Last(testedKeys.Contains));

    /// <summary>
    /// Groups the accesses as if no subclass implemented an interface anew, and as if all lengths, such as
    /// <c>Length</c> and <c>ICollection.Count</c>, were one member.
    /// </summary>
    private static List<MemberGroup> GroupByAssumedMember(
        IReadOnlyList<PatternTest.Member> tests,
        HashSet<MemberKey> testedKeys
    )
    {
        var lengthKey = tests.FirstOrDefault(test => test.Access.IsLength)?.Access.Keys().Last(testedKeys.Contains);
        return GroupByKey(tests, KeyOf);

        MemberKey KeyOf(MemberAccess access) =>
            lengthKey is not null && access.IsLength
                ? lengthKey
                : access.Keys(MemberMerging.Assumed).Last(testedKeys.Contains);
    }

    /// <summary>Returns one group for each distinct key, in reading order.</summary>
    private static List<MemberGroup> GroupByKey(
        IReadOnlyList<PatternTest.Member> tests,
        Func<MemberAccess, MemberKey> keyOf
    )
    {
        var groups = new List<MemberGroup>();
        var groupByKey = new Dictionary<MemberKey, MemberGroup>();
        for (var i = 0; i < tests.Count; i++)
        {
            var key = keyOf(tests[i].Access);
            if (!groupByKey.TryGetValue(key, out var group))
            {
                group = new(key, groups.Count);
                groupByKey[key] = group;
                groups.Add(group);
            }

            group.Add(tests[i]);
        }

        groups.Sort(MemberGroup.CompareInReadingOrder);
        return groups;
    }
}
