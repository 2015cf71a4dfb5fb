using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>A slot before it has columns: where it is, and everything that any arm asks of it.</summary>
/// <param name="type">The declared type.</param>
/// <param name="nullState">What null means here.</param>
internal sealed class SlotPlan(ITypeSymbol type, NullRequirement nullState)
{
    private List<ITypeSymbol>? types;
    private List<ITypeSymbol>? bareTypes;
    private List<PatternTest.Compare>? comparisons;
    private List<PatternTest.Member>? members;
    private List<PatternTest.Element>? elements;
    private List<PatternTest.Opaque>? opaques;

    public ITypeSymbol Type { get; } = type;

    public NullRequirement Null { get; set; } = nullState;

    /// <summary>What the value can be: its own type, or the case types of the union that holds it.</summary>
    public IReadOnlyList<ITypeSymbol> Declared { get; private set; } = [type.Unwrapped()];

    public bool IsUnionContents { get; init; }

    /// <summary>The union that holds the value, if one does and it is closed.</summary>
    public ITypeSymbol? ClosedUnion { get; private set; }

    /// <summary>Whether this is the switched value, or an element of it at any depth of tuples.</summary>
    public bool IsSwitched { get; init; }

    /// <summary>Whether the slot gets columns for its cases even if no arm tests it.</summary>
    public bool IsAlwaysNamed { get; set; }

    /// <summary>Whether some elements of this tuple get them, since no arm tests any.</summary>
    public bool NamesAnElement { get; set; }

    public bool IsNeverNegative { get; init; }

    /// <summary>What flow analysis knows of the elements, if the value is a tuple literal.</summary>
    public IReadOnlyList<SwitchedValue?> Literal { get; init; } = [];

    /// <summary>The values of the enclosing slots for which this one exists.</summary>
    public Pattern Exists { get; set; } = Pattern.Any;

    public bool IsTested { get; private set; }

    public bool IsTestedForNull { get; private set; }

    /// <summary>The types that are tested for, each as often as it is.</summary>
    public IReadOnlyList<ITypeSymbol> Types => OrEmpty(types);

    /// <summary>Those of them that are <see cref="PatternTest.IsType.IsBare">written with no subpatterns</see>.</summary>
    public IReadOnlyList<ITypeSymbol> BareTypes => OrEmpty(bareTypes);

    public IReadOnlyList<PatternTest.Compare> Comparisons => OrEmpty(comparisons);

    public IReadOnlyList<PatternTest.Member> Members => OrEmpty(members);

    public IReadOnlyList<PatternTest.Element> Elements => OrEmpty(elements);

    public IReadOnlyList<PatternTest.Opaque> Opaque => OrEmpty(opaques);

    /// <summary>Makes the slot one of a few types.</summary>
    public SlotPlan Holding(ITypeSymbol union, IReadOnlyList<ITypeSymbol> cases)
    {
        (ClosedUnion, Declared) = (union, [.. cases.Select(TypeRelations.Unwrapped)]);
        return this;
    }

    /// <summary>Closes the slot over the type arguments of what holds it, if anything does.</summary>
    public SlotPlan HeldBy(ITypeSymbol? holder, TypeCatalog catalog)
    {
        if (holder is not INamedTypeSymbol { TypeArguments: var cases } || !catalog.IsClosedHolder(holder))
            return this;
        Null = cases.Select(NullAnnotations.Of).Aggregate(NullRequirement.Possible, NullAnnotations.Max);
        return Holding(holder, cases);
    }

    public void Add(PatternTest test, WorkBudget budget)
    {
        budget.Spend(1);
        IsTested |= test is not (PatternTest.All or PatternTest.Bind);
        switch (test)
        {
            case PatternTest.IsType isType:
                (types ??= []).Add(isType.Type);
                IsTestedForNull |= isType.IsNullTest;
                if (isType.IsBare)
                    (bareTypes ??= []).Add(isType.Type);
                break;
            case PatternTest.Compare compare:
                (types ??= []).Add(compare.Type);
                (comparisons ??= []).Add(compare);
                break;
            case PatternTest.Member member:
                (members ??= []).Add(member);
                break;
            case PatternTest.Element element:
                (elements ??= []).Add(element);
                break;
            case PatternTest.Opaque opaque:
                (opaques ??= []).Add(opaque);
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

    public void AddEach(IReadOnlyList<PatternTest> tests, WorkBudget budget)
    {
        for (var i = 0; i < tests.Count; i++)
            Add(tests[i], budget);
    }

    /// <summary>Gives some members slots, though no arm may look at them.</summary>
    public void Mention(IReadOnlyList<MemberAccess> accesses)
    {
        (types ??= []).Add(accesses[0].Owner);
        for (var i = 0; i < accesses.Count; i++)
            (members ??= []).Add(new(accesses[i], PatternTest.Anything));
    }

    private static IReadOnlyList<T> OrEmpty<T>(List<T>? list) => list is null ? Array.Empty<T>() : list;
}
