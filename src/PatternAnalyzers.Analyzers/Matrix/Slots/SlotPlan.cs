using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// Everything that is needed to build a <see cref="Slot"/>: its type, when it exists, and the tests that any clause
/// makes of it, sorted by kind.
/// </summary>
/// <remarks>
/// A plan does not record how the tests are combined. For <c>Circle { Radius: 0 } or not Square</c> it has the tested
/// types <c>Circle</c> and <c>Square</c>, and one member test.
/// </remarks>
internal sealed class SlotPlan(ITypeSymbol type, NullRequirement nullRequirement)
{
    // Most slots have few kinds of test, so each list is created when it gets its first item.
    private List<ITypeSymbol>? typesTestedFor;
    private List<ITypeSymbol>? bareTypes;
    private List<PatternTest.Compare>? comparisons;
    private List<PatternTest.Member>? memberTests;
    private List<PatternTest.Element>? elementTests;
    private List<PatternTest.Opaque>? opaqueTests;

    /// <summary>The declared type, which is <c>int?</c> and not <c>int</c> for a nullable value.</summary>
    public ITypeSymbol Type { get; } = type;

    /// <summary>Whether the value can be null, and whether the switch must then cover that.</summary>
    public NullRequirement NullRequirement { get; set; } = nullRequirement;

    /// <summary>
    /// The types of which a value that is not null has one: the case types of the <see cref="ClosedUnion"/>, or else
    /// just the slot's type. <c>int</c> stands in place of <c>int?</c>.
    /// </summary>
    public IReadOnlyList<ITypeSymbol> DeclaredTypes { get; private set; } = [type.UnwrapNullable()];

    /// <summary>Whether this is the value inside a C# union, which patterns test without naming a member.</summary>
    public bool IsUnionContents { get; init; }

    /// <summary>The closed union that the value is inside, such as a <c>OneOf&lt;A, B&gt;</c>, or null.</summary>
    public ITypeSymbol? ClosedUnion { get; private set; }

    /// <summary>
    /// Whether this is the switched value, an element of it at any depth of tuples, or the union contents of either.
    /// </summary>
    public bool IsSwitched { get; init; }

    /// <summary>
    /// Whether the slot gets constructors for its cases even if no clause tests it, so that witnesses can name them. An
    /// empty switch on a <c>Shape</c> is then said to miss <c>Circle</c> and <c>Square</c>, and not just <c>_</c>.
    /// </summary>
    public bool IsAlwaysNamed { get; set; }

    /// <summary>
    /// Whether, if this is a tuple, an element is still to be chosen as <see cref="IsAlwaysNamed"/>. That is needed
    /// when no clause covers anything, since the only witness would otherwise be <c>_</c>.
    /// </summary>
    public bool MustNameAnElement { get; set; }

    /// <summary>Whether the value is a length, so that its column starts at zero.</summary>
    public bool IsNeverNegative { get; set; }

    /// <summary>What is known of each element, if the value is a tuple literal such as <c>(a, b)</c>.</summary>
    public IReadOnlyList<SwitchedValue?> LiteralElements { get; init; } = [];

    /// <summary>
    /// The pattern that the enclosing slots must match for this one to exist. The slot of <c>Radius</c> exists when the
    /// shape is a <c>Circle</c>.
    /// </summary>
    public Pattern ExistsWhen { get; set; } = Pattern.Any;

    /// <summary>Whether any pattern here is more than a discard or a <c>var</c>.</summary>
    public bool IsTested { get; private set; }

    /// <summary>Whether some pattern here has <c>null</c> or <c>{ }</c> in it.</summary>
    public bool IsTestedForNull { get; private set; }

    /// <summary>The type of each type test and of each compared constant. A type may come several times.</summary>
    public IReadOnlyList<ITypeSymbol> TypesTestedFor => OrEmpty(typesTestedFor);

    /// <summary>The tested types that are written with no subpatterns, as in <c>Problem other</c>.</summary>
    public IReadOnlyList<ITypeSymbol> BareTypes => OrEmpty(bareTypes);

    /// <summary>The constant and relational patterns.</summary>
    public IReadOnlyList<PatternTest.Compare> Comparisons => OrEmpty(comparisons);

    public IReadOnlyList<PatternTest.Member> MemberTests => OrEmpty(memberTests);

    /// <summary>The tests of a list's elements. Those of a tuple's are <see cref="MemberTests"/>.</summary>
    public IReadOnlyList<PatternTest.Element> ElementTests => OrEmpty(elementTests);

    /// <summary>The tests that are not modelled.</summary>
    public IReadOnlyList<PatternTest.Opaque> OpaqueTests => OrEmpty(opaqueTests);

    /// <summary>Records that the value is inside a closed union, and so has one of its case types.</summary>
    public void RestrictToUnionCases(ITypeSymbol union, IReadOnlyList<ITypeSymbol> caseTypes)
    {
        ClosedUnion = union;
        DeclaredTypes = [.. caseTypes.Select(TypeRelations.UnwrapNullable)];
    }

    /// <summary>
    /// Records that the value is inside a union such as <c>OneOf&lt;int, string&gt;</c>, and so has one of its type
    /// arguments. It does nothing if the union is null or is not closed. Returns this same plan.
    /// </summary>
    public SlotPlan RestrictToTypeArgumentsOf(ITypeSymbol? union, TypeCatalog catalog)
    {
        if (union is not INamedTypeSymbol { TypeArguments: var caseTypes } || !catalog.IsClosedTypeArgumentUnion(union))
            return this;
        NullRequirement = caseTypes
            .Select(NullAnnotations.RequirementOf)
            .Aggregate(NullRequirement.Possible, NullAnnotations.Max);
        RestrictToUnionCases(union, caseTypes);
        return this;
    }

    /// <summary>
    /// Records a test, looking through <c>and</c>, <c>or</c> and <c>not</c>. It does not look inside the test of a
    /// member or an element, whose subpattern belongs to another plan.
    /// </summary>
    public void Add(PatternTest test, WorkBudget budget)
    {
        budget.Spend(1);
        IsTested |= test is not (PatternTest.All or PatternTest.Bind);
        switch (test)
        {
            case PatternTest.IsType isType:
                Append(ref typesTestedFor, isType.Type);
                IsTestedForNull |= isType.IsNullTest;
                if (isType.IsBare)
                    Append(ref bareTypes, isType.Type);
                break;
            case PatternTest.Compare compare:
                Append(ref typesTestedFor, compare.Type);
                Append(ref comparisons, compare);
                break;
            case PatternTest.Member member:
                Append(ref memberTests, member);
                break;
            case PatternTest.Element element:
                Append(ref elementTests, element);
                break;
            case PatternTest.Opaque opaque:
                Append(ref opaqueTests, opaque);
                break;
            case PatternTest.Not not:
                Add(not.Operand, budget);
                break;
            case PatternTest.All all:
                AddEach(all.Parts, budget);
                break;
            case PatternTest.AnyOf any:
                AddEach(any.Parts, budget);
                break;
            case PatternTest.IsNull:
                IsTestedForNull = true;
                break;
            case PatternTest.Bind:
                break;
        }
    }

    /// <summary>Calls <see cref="Add"/> for each test.</summary>
    public void AddEach(IReadOnlyList<PatternTest> tests, WorkBudget budget)
    {
        for (var i = 0; i < tests.Count; i++)
            Add(tests[i], budget);
    }

    /// <summary>
    /// Gives slots to some members of one type, as if a pattern had a discard for each. The slot does not count as
    /// tested for that.
    /// </summary>
    public void AddUntestedMembers(IReadOnlyList<MemberAccess> accesses)
    {
        Append(ref typesTestedFor, accesses[0].Owner);
        for (var i = 0; i < accesses.Count; i++)
            Append(ref memberTests, new PatternTest.Member(accesses[i], PatternTest.Anything));
    }

    private static void Append<T>(ref List<T>? list, T item)
    {
        list ??= [];
        list.Add(item);
    }

    private static IReadOnlyList<T> OrEmpty<T>(List<T>? list) => list is null ? Array.Empty<T>() : list;
}
