using PatternAnalyzers.Binding;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>One position that patterns look at: the switched value, or a member or an element at some depth, with its columns.</summary>
/// <remarks>Most slots have no parts, so each table is made when it gets its first entry.</remarks>
/// <param name="plan">Where it is, and what the arms ask of it.</param>
/// <param name="typeColumn">Which variant stands here.</param>
/// <param name="testedTypes">The types that are tested for here.</param>
internal sealed class Slot(SlotPlan plan, TypeColumn typeColumn, TestedTypes testedTypes)
{
    private Dictionary<ITypeSymbol, ValueColumn>? values;
    private List<MemberSlot>? members;
    private Dictionary<MemberAccess, MemberSlot>? memberOf;
    private List<ListSlots>? lists;
    private Dictionary<ListAccess, ListSlots>? listOf;
    private Dictionary<PatternTest, PatternTest>? respelled;
    private Dictionary<PatternTest, UndecidedTestColumn>? opaque;

    public SlotPlan Plan { get; } = plan;

    /// <summary>The declared type.</summary>
    public ITypeSymbol Type => Plan.Type;

    /// <summary>Whether the switch looks here, and finds a closed type.</summary>
    public bool IsClosed { get; init; }

    public TypeColumn TypeColumn { get; } = typeColumn;

    public IReadOnlyList<Variant> Variants => TypeColumn.Variants;

    public TestedTypes TestedTypes { get; } = testedTypes;

    /// <summary>One for each type that constants are compared at. Only an <c>object</c> or the like has several.</summary>
    public IReadOnlyDictionary<ITypeSymbol, ValueColumn> Values => OrEmpty(values);

    /// <summary>In reading order.</summary>
    public IReadOnlyList<MemberSlot> Members => members ?? (IReadOnlyList<MemberSlot>)[];

    public IReadOnlyDictionary<MemberAccess, MemberSlot> MemberOf => OrEmpty(memberOf);

    public IReadOnlyList<ListSlots> Lists => lists ?? (IReadOnlyList<ListSlots>)[];

    public IReadOnlyDictionary<ListAccess, ListSlots> ListOf => OrEmpty(listOf);

    public IReadOnlyDictionary<PatternTest, UndecidedTestColumn> Opaque => OrEmpty(opaque);

    public Slot? UnionContents => members?.Find(member => member.Mentions[0].IsUnionContents)?.Slot;

    /// <summary>The list pattern that a string constant stands as, if the switch also looks at the characters.</summary>
    public PatternTest? Respelled(PatternTest constant) => OrEmpty(respelled).TryGetValue(constant, out var list) ? list : null;

    public void Respell(PatternTest constant, PatternTest list) => (respelled ??= [])[constant] = list;

    public void Add(ValueColumn column) => (values ??= new(RuntimeTypeComparer.Exact))[column.Type] = column;

    public void Add(PatternTest.Opaque test, UndecidedTestColumn column) => (opaque ??= [])[test] = column;

    public void Add(MemberSlot member)
    {
        (members ??= []).Add(member);
        for (var i = 0; i < member.Mentions.Count; i++)
            (memberOf ??= [])[member.Mentions[i]] = member;
    }

    public void Add(ListSlots list, List<ListAccess> mentions)
    {
        (lists ??= []).Add(list);
        foreach (var access in mentions)
            (listOf ??= [])[access] = list;
    }

    private static Dictionary<TKey, TValue> OrEmpty<TKey, TValue>(Dictionary<TKey, TValue>? table) =>
        table ?? Empty<TKey, TValue>.Table;

    private static class Empty<TKey, TValue>
    {
        public static readonly Dictionary<TKey, TValue> Table = [];
    }
}

/// <summary>A member, with every place that reads it.</summary>
internal sealed class MemberSlot(Slot slot, IReadOnlyList<MemberAccess> mentions)
{
    public Slot Slot { get; } = slot;

    public IReadOnlyList<MemberAccess> Mentions { get; } = mentions;
}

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
