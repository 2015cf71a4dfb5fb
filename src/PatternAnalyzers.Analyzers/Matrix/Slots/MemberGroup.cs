using PatternAnalyzers.Binding;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// All the tests of one member of a slot, from every clause. Reading a member twice is taken to give the same value, so
/// these tests share a slot.
/// </summary>
/// <param name="key">Identifies the member.</param>
/// <param name="sourceOrder">How many other members the clauses access before this one.</param>
internal sealed class MemberGroup(MemberKey key, int sourceOrder)
{
    private readonly int sourceOrder = sourceOrder;

    // The member's lowest position in any positional pattern. A member that is in none sorts last.
    private int position = int.MaxValue;

    public MemberKey Key { get; } = key;

    /// <summary>The distinct ways in which patterns read the member, in source order.</summary>
    public List<MemberAccess> Accesses { get; } = new(1);

    /// <summary>The subpatterns that the member's value is tested with, other than discards.</summary>
    public List<PatternTest> Tests { get; } = [];

    /// <summary>Whether some access reads the member as the length of a list or string.</summary>
    public bool IsLength => Accesses.Exists(access => access.IsLength);

    /// <summary>
    /// Returns the accesses that determine the member's type. Those are the accesses of the member itself, since an
    /// override may have a narrower type. If there are none, it returns all.
    /// </summary>
    public List<MemberAccess> FindDeclaringAccesses()
    {
        if (Accesses.Count <= 1)
            return Accesses;
        var direct = Accesses.FindAll(access => access.Key.Equals(Key));
        return direct.Count > 0 ? direct : Accesses;
    }

    /// <summary>Sorts positional members first, by position, and then the others in source order.</summary>
    public static int CompareInReadingOrder(MemberGroup left, MemberGroup right) =>
        left.position == right.position ? left.sourceOrder - right.sourceOrder : left.position - right.position;

    public void Add(PatternTest.Member test)
    {
        if (test.Inner != PatternTest.Anything)
            Tests.Add(test.Inner);
        if (!Accesses.Contains(test.Access))
            Accesses.Add(test.Access);
        if (test.Access.Position >= 0)
            position = Math.Min(position, test.Access.Position);
    }
}
