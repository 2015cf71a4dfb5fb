using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>A type that a value has not, and whether earlier arms take all of it.</summary>
internal sealed record ExcludedType(ITypeSymbol Type, bool IsCovered);

/// <summary>The types that a region gives the value in one slot, and those that it rules out.</summary>
/// <param name="Main">The type that the pattern starts with; null if it has none, or several.</param>
/// <param name="Joined">Several types joined by <c>or</c>, or null.</param>
/// <param name="Also">Further types that the value has.</param>
/// <param name="Excluded">The types that it has not.</param>
internal sealed record SlotTypes(
    ITypeSymbol? Main,
    Witness? Joined,
    IReadOnlyList<ITypeSymbol> Also,
    IReadOnlyList<ExcludedType> Excluded
)
{
    public static SlotTypes None { get; } = new(null, null, [], []);

    public Witness Exclusion()
    {
        if (Excluded.Count == 0)
            return Witness.Any;

        // The compiler rejects a test for a type that the value, as narrowed, cannot have.
        var possible = Excluded
            .Where(other =>
                other.Type is ITypeParameterSymbol
                || Also.Append(Main).All(type => type is null or ITypeParameterSymbol || type.MayOverlap(other.Type))
            )
            .ToList();
        if (possible.Count == 0)
            return Witness.Any;
        var none = new Witness.Not(
            Witness.Or(possible.Select(other => other.Type).Distinct(RuntimeTypeComparer.Exact).Select(Witness.OfType))
        );
        return possible.TrueForAll(other => other.IsCovered) ? new Witness.Optional(Widening.Types, none) : none;
    }

    public Witness AsWitness() =>
        Witness.And([Joined ?? Witness.OfType(Main), .. Also.Select(Witness.OfType), Exclusion()]);
}

/// <summary>Reads <see cref="SlotTypes"/> from the choices in a slot's columns.</summary>
internal sealed class TypeWitnesses(Slot slot, SwitchAnalysis analysis)
{
    private readonly IReadOnlyList<Variant> variants = slot.Variants;
    private readonly ITypeSymbol slotType = slot.Type.Unwrapped();
    private readonly Compilation compilation = analysis.Catalog.Compilation;

    public SlotTypes Of(Choice? cases, Func<Column, Choice?> choiceOf)
    {
        var each = cases is null ? [] : OfEachLeaf(cases);
        var types =
            each.Count == 0 ? SlotTypes.None
            : each.Count == 1 ? each[0]
            : SlotTypes.None with { Joined = Witness.Or(each.Select(one => one.AsWitness())) };
        return slot.TestedTypes.UndecidedTests.Aggregate(types, (known, flag) => With(known, flag, choiceOf(flag)));
    }

    private SlotTypes With(SlotTypes types, UndecidedTestColumn flag, Choice? answer)
    {
        if (
            answer is null
            || answer.Constructors.IsAll(flag.Count)
            || flag.TestedType is not { } tested
            || !CanWrite(tested)
        )
            return types;
        if (answer.Constructors.First != UndecidedTestColumn.Passed)
            return types with { Excluded = [.. types.Excluded, new(tested, !answer.Covered.IsEmpty)] };
        return types.Joined is null && (types.Main is null || compilation.IsAlways(tested, types.Main))
                ? types with
                {
                    Main = tested,
                }
            : types.Main is not null && compilation.IsAlways(types.Main, tested) ? types
            : types with { Also = [.. types.Also, tested] };
    }

    private List<SlotTypes> OfEachLeaf(Choice choice)
    {
        var (each, lastLeaf) = (new List<SlotTypes>(), -1);
        foreach (var constructor in choice.Constructors.Members())
        {
            if (IsAlone(constructor))
                each.Add(Named(variants[constructor]));
            else if (variants[constructor].LeafIndex != lastLeaf)
                each.AddRange(OfLeaf(constructor, choice));
            lastLeaf = variants[constructor].LeafIndex;
        }

        return each;
    }

    /// <summary>Whether no subclass of a leaf is tested for. Those that are come just before it.</summary>
    private bool IsAlone(int constructor) =>
        variants[constructor].Subclass is null && (constructor == 0 || variants[constructor - 1].Subclass is null);

    /// <summary>The variants of one leaf are a tree of its tested subclasses, and the chosen ones are subtrees with holes.</summary>
    private IEnumerable<SlotTypes> OfLeaf(int member, Choice choice)
    {
        var (chosen, leaf) = (choice.Constructors, variants[member].LeafIndex);
        var (first, root) = (member, member);
        while (first > 0 && variants[first - 1].LeafIndex == leaf)
            first--;
        while (variants[root].Subclass is not null)
            root++;
        var subclasses = Enumerable.Range(first, root - first).ToList();
        var byHead = subclasses.ToLookup(i => variants[i].Narrowest.Term.Type, RuntimeTypeComparer.Head);
        var children = subclasses.ToLookup(ParentOf);
        return from top in subclasses.Append(root)
               where chosen.Contains(top) && (top == root || !chosen.Contains(ParentOf(top)))
               select Named(variants[top]) with
               {
                   Excluded =
                   [
                       .. Holes(top)
                        .SelectMany(hole =>
                            variants[hole].Narrowest.Type is { } type && CanWrite(type)
                                ? [new(type, IsCovered(hole))]
                                : Array.Empty<ExcludedType>()
                        ),
                ],
               };

        int ParentOf(int i) =>
            variants[i]
                .Narrowest.Term.Type.SelfAndBases()
                .Skip(1)
                .SelectMany(super => byHead[super])
                .DefaultIfEmpty(root)
                .First();

        IEnumerable<int> Holes(int i) =>
            children[i].SelectMany(child => chosen.Contains(child) ? Holes(child) : [child]);

        bool IsCovered(int i) => (choice.Covered.Contains(i) || chosen.Contains(i)) && children[i].All(IsCovered);
    }

    private SlotTypes Named(Variant variant)
    {
        var (type, isInUnion) = (variant.Narrowest.Type, slot.Plan.IsUnionContents);
        if (variant.TestProperty is { } flag && slotType.IsSameAs(type))
            return SlotTypes.None with { Joined = new Witness.Flagged(flag) };
        if (
            (isInUnion || slot.Plan.ClosedUnion is not null)
            && type is not null
            && variant.Parameter is { } parameter
            && compilation.IsAlways(parameter, type)
        )
            type = parameter;
        if (type is not null && !isInUnion && compilation.IsAlways(slotType, type))
            return SlotTypes.None;
        type = CanWrite(type) ? type : NearestWritable(variant);
        var needsLeaf =
            type is not null
            && variant is { Subclass: not null, Leaf.Type: { } leaf }
            && CanWrite(leaf)
            && !compilation.IsAlways(type, leaf)
            && !compilation.IsAlways(slotType, leaf);
        return new(type, null, needsLeaf && variant.Leaf.Type is { } also ? [also] : [], []);
    }

    private ITypeSymbol? NearestWritable(Variant variant)
    {
        var term = variant.Narrowest.Term;
        return term
            .Type.Supertypes()
            .Skip(1)
            .Select(super => variant.Equations.Resolve(new(super, term.Scope)))
            .Where(super => super is not null && !super.IsSameAs(slotType) && compilation.IsAlways(super, slotType))
            .Append(slotType)
            .FirstOrDefault(CanWrite);
    }

    private bool CanWrite(ITypeSymbol? type) => analysis.Scope.CanWrite(type);
}
