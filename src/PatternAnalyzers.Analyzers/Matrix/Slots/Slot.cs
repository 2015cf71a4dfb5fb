using PatternAnalyzers.Binding;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// One value that patterns test, with its columns: the switched value, or a member or an element of it at any depth.
/// <see cref="SlotBuilder"/> creates slots, and its file opens with an example.
/// </summary>
/// <remarks>Most slots have no members or elements, so each table is created when it gets its first entry.</remarks>
internal sealed class Slot(SlotPlan plan, TypeColumn typeColumn, TestedTypes testedTypes)
{
    private Dictionary<ITypeSymbol, ValueColumn>? valueColumns;
    private List<MemberSlot>? members;
    private Dictionary<MemberAccess, MemberSlot>? memberByAccess;
    private List<ListSlots>? lists;
    private Dictionary<ListAccess, ListSlots>? listByAccess;
    private Dictionary<PatternTest, PatternTest>? listPatternByString;
    private Dictionary<PatternTest, UndecidedTestColumn>? opaqueTestColumns;

    /// <summary>What the slot was built from: its type, when it exists, and every test of it.</summary>
    public SlotPlan Plan { get; } = plan;

    /// <summary>The declared type, which is <c>int?</c> and not <c>int</c> for a nullable value.</summary>
    public ITypeSymbol Type => Plan.Type;

    /// <summary>Whether the slot is tested or switched on, and has a closed type or is inside a closed union.</summary>
    public bool IsClosed { get; init; }

    /// <summary>The column that asks which case the value is, or whether it is null.</summary>
    public TypeColumn TypeColumn { get; } = typeColumn;

    public IReadOnlyList<Variant> Variants => TypeColumn.Variants;

    /// <summary>Translates each type test on this slot into a pattern.</summary>
    public TestedTypes TestedTypes { get; } = testedTypes;

    /// <summary>
    /// A column for each type of constant that the value is compared with. Only a slot of a type such as <c>object</c>
    /// can have several. An enum or <c>bool</c> that <see cref="SlotPlan.IsAlwaysNamed"/> has one in any case.
    /// </summary>
    public IReadOnlyDictionary<ITypeSymbol, ValueColumn> ValueColumns => OrEmpty(valueColumns);

    /// <summary>The members that have slots: positional ones by position, then the others in source order.</summary>
    public IReadOnlyList<MemberSlot> Members => members ?? (IReadOnlyList<MemberSlot>)[];

    public IReadOnlyDictionary<MemberAccess, MemberSlot> MemberByAccess => OrEmpty(memberByAccess);

    /// <summary>The slots of the value's elements, with one entry for each indexer that list patterns use.</summary>
    public IReadOnlyList<ListSlots> Lists => lists ?? (IReadOnlyList<ListSlots>)[];

    public IReadOnlyDictionary<ListAccess, ListSlots> ListByAccess => OrEmpty(listByAccess);

    /// <summary>A column for each test that is not modelled, which any value may pass or fail.</summary>
    public IReadOnlyDictionary<PatternTest, UndecidedTestColumn> OpaqueTestColumns => OrEmpty(opaqueTestColumns);

    /// <summary>The slot of the value inside this one, if this is a C# union and that value has a slot.</summary>
    public Slot? UnionContents => members?.Find(member => member.Accesses[0].IsUnionContents)?.Slot;

    /// <summary>
    /// Returns the list pattern that replaces a string constant, as <c>['a', 'b']</c> does <c>"ab"</c>. Returns null
    /// unless the switch also tests the string's characters.
    /// </summary>
    public PatternTest? FindListPatternFor(PatternTest stringConstant) =>
        OrEmpty(listPatternByString).TryGetValue(stringConstant, out var listPattern) ? listPattern : null;

    /// <summary>Makes rows use a list pattern in place of a string constant.</summary>
    public void SetListPatternFor(PatternTest stringConstant, PatternTest listPattern)
    {
        listPatternByString ??= [];
        listPatternByString[stringConstant] = listPattern;
    }

    public void AddValueColumn(ValueColumn column)
    {
        valueColumns ??= new(RuntimeTypeComparer.Exact);
        valueColumns[column.Type] = column;
    }

    public void AddOpaqueTestColumn(PatternTest.Opaque test, UndecidedTestColumn column)
    {
        opaqueTestColumns ??= [];
        opaqueTestColumns[test] = column;
    }

    public void AddMember(MemberSlot member)
    {
        members ??= [];
        members.Add(member);
        memberByAccess ??= [];
        for (var i = 0; i < member.Accesses.Count; i++)
            memberByAccess[member.Accesses[i]] = member;
    }

    /// <summary>Adds the slots of a list's elements, to be found under each of the given accesses.</summary>
    public void AddList(ListSlots list, List<ListAccess> accesses)
    {
        lists ??= [];
        lists.Add(list);
        listByAccess ??= [];
        foreach (var access in accesses)
            listByAccess[access] = list;
    }

    private static Dictionary<TKey, TValue> OrEmpty<TKey, TValue>(Dictionary<TKey, TValue>? table) =>
        table ?? Empty<TKey, TValue>.Table;

    private static class Empty<TKey, TValue>
    {
        public static readonly Dictionary<TKey, TValue> Table = [];
    }
}
