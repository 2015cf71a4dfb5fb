using PatternAnalyzers.Lowering.Columns;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering;

/// <summary>One position that patterns look at: the switched value, or a member or an element at some depth, with its columns.</summary>
/// <param name="plan">Where it is, and what the arms ask of it.</param>
/// <param name="cases">Which case stands here.</param>
/// <param name="tests">The type tests made here.</param>
internal sealed class Slot(SlotPlan plan, TypeColumn cases, TypeTests tests)
{
    public SlotPlan Plan { get; } = plan;

    /// <summary>The declared type.</summary>
    public ITypeSymbol Type => Plan.Type;

    /// <summary>Whether the switch looks here, and finds a closed type.</summary>
    public bool IsClosed { get; set; }

    public TypeColumn Cases { get; } = cases;

    public TypeTests Tests { get; } = tests;

    /// <summary>One for each type that constants are compared at. Only an <c>object</c> or the like has several.</summary>
    public Dictionary<ITypeSymbol, ValueColumn> Values { get; } = new(RuntimeTypeComparer.Exact);

    /// <summary>In reading order.</summary>
    public List<MemberSlot> Members { get; } = [];

    public Dictionary<Access, MemberSlot> MemberOf { get; } = [];

    public List<ListSlots> Lists { get; } = [];

    public Dictionary<ListAccess, ListSlots> ListOf { get; } = [];

    /// <summary>String constants that stand as list patterns, because the switch also looks at the characters.</summary>
    public Dictionary<Test, Test> Respelled { get; } = [];

    public Dictionary<Test, FlagColumn> Opaque { get; } = [];

    public Slot? UnionContents => Members.Find(member => member.Mentions[0].IsUnionContents)?.Slot;
}

/// <summary>A member, with every place that reads it.</summary>
internal sealed record MemberSlot(Slot Slot, IReadOnlyList<Access> Mentions);

/// <summary>
/// The elements of a list, by position; -1 is the last. An element counted from the end has a slot of its own only in
/// lists too long for it to be one of the first <paramref name="Prefix"/> too.
/// </summary>
internal sealed record ListSlots(
    ListAccess Access,
    MemberSlot Length,
    int Prefix,
    IReadOnlyDictionary<int, Slot> Elements
)
{
    public NumberColumn Lengths => (NumberColumn)Length.Slot.Values.Values.Single();
}
