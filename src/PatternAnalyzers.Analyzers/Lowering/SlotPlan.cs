using PatternAnalyzers.Core;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering;

/// <summary>A slot before it has columns: where it is, and everything that any arm asks of it.</summary>
/// <param name="type">The declared type.</param>
/// <param name="nullState">What null means here.</param>
internal sealed class SlotPlan(ITypeSymbol type, NullState nullState)
{
    public ITypeSymbol Type { get; } = type;

    public NullState Null { get; set; } = nullState;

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

    public List<ITypeSymbol> Types { get; } = [];

    public List<Test.Compare> Comparisons { get; } = [];

    public List<Test.Member> Members { get; } = [];

    public List<Test.Element> Elements { get; } = [];

    public List<Test.Opaque> Opaque { get; } = [];

    /// <summary>Makes the slot one of a few types.</summary>
    public SlotPlan Holding(ITypeSymbol union, IReadOnlyList<ITypeSymbol> cases)
    {
        (ClosedUnion, Declared) = (union, [.. cases.Select(TypeRelations.Unwrapped)]);
        return this;
    }

    /// <summary>Closes the slot over the type arguments of what holds it, if anything does.</summary>
    public SlotPlan HeldBy(ITypeSymbol? holder, TypeCatalog catalog)
    {
        if (
            holder is not INamedTypeSymbol { TypeArguments: var cases }
            || catalog.IsCompilersView
            || catalog.Settings.OpenTypes.Contains(holder)
        )
            return this;
        Null = cases.Select(DeclaredNulls.Of).Aggregate(NullState.Possible, DeclaredNulls.Max);
        return Holding(holder, cases);
    }

    public void Add(Test test, WorkBudget budget)
    {
        budget.Spend(1);
        IsTested |= test is not (Test.All or Test.Bind);
        switch (test)
        {
            case Test.IsType isType:
                Types.Add(isType.Type);
                break;
            case Test.Compare compare:
                Types.Add(compare.Type);
                Comparisons.Add(compare);
                break;
            case Test.Member member:
                Members.Add(member);
                break;
            case Test.Element element:
                Elements.Add(element);
                break;
            case Test.Opaque opaque:
                Opaque.Add(opaque);
                break;
            case Test.Not not:
                Add(not.Operand, budget);
                break;
            case Test.All all:
                AddEach(all.Parts, budget);
                break;
            case Test.AnyOf any:
                AddEach(any.Parts, budget);
                break;
            case Test.IsNull or Test.Bind:
                break;
        }
    }

    public void AddEach(IEnumerable<Test> tests, WorkBudget budget)
    {
        foreach (var test in tests)
            Add(test, budget);
    }
}
