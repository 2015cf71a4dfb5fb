using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>
/// Works out which types a witness writes for one slot, from a region's choices in the slot's columns.
/// </summary>
internal sealed class TypeWitnesses(Slot slot, SwitchAnalysis analysis)
{
    private readonly IReadOnlyList<Variant> variants = slot.Variants;
    private readonly ITypeSymbol slotType = slot.Type.UnwrapNullable();
    private readonly Compilation compilation = analysis.Catalog.Compilation;

    /// <summary>Returns the types of the chosen variants, refined by the results of the undecided tests.</summary>
    /// <param name="variantChoice">The choice in the slot's <see cref="TypeColumn"/>; null for any variant.</param>
    /// <param name="choiceOf">Returns the region's choice in a column, or null if it has none.</param>
    public SlotTypes Build(Choice? variantChoice, Func<Column, Choice?> choiceOf)
    {
        var alternatives = variantChoice is null ? [] : BuildAlternatives(variantChoice);
        var types = alternatives.Count switch
        {
            0 => SlotTypes.Unconstrained,
            1 => alternatives[0],
            _ => SlotTypes.Unconstrained with
            {
                CasePattern = Witness.Or(alternatives.Select(alternative => alternative.ToWitness())),
            },
        };
        var tests = slot.TestedTypes.UndecidedTests;
        for (var i = 0; i < tests.Count; i++)
            types = ApplyUndecidedTest(types, tests[i], choiceOf(tests[i]));
        return types;
    }

    /// <summary>Adds the tested type if the region passes the test, and excludes it if the region fails it.</summary>
    private SlotTypes ApplyUndecidedTest(SlotTypes types, UndecidedTestColumn test, Choice? choice)
    {
        if (choice is null || choice.Constructors.IsAll(test.Count))
            return types;
        if (test.TestedType is not { } testedType || !CanWrite(testedType))
            return types;
        if (choice.Constructors.First != UndecidedTestColumn.Passed)
        {
            var excluded = new ExcludedType(testedType, IsCovered: !choice.Covered.IsEmpty);
            return types with { ExcludedTypes = [.. types.ExcludedTypes, excluded] };
        }

        // Where one of the tested type and the main type implies the other, the narrower one is enough.
        if (
            types.CasePattern is null
            && (types.MainType is null || compilation.AlwaysPassesTypeTest(testedType, types.MainType))
        )
            return types with { MainType = testedType };
        if (types.MainType is not null && compilation.AlwaysPassesTypeTest(types.MainType, testedType))
            return types;
        return types with { OtherTypes = [.. types.OtherTypes, testedType] };
    }

    /// <summary>Returns the alternatives that together match the chosen variants, leaf by leaf.</summary>
    private List<SlotTypes> BuildAlternatives(Choice choice)
    {
        var alternatives = new List<SlotTypes>();
        var previousLeafIndex = -1;
        foreach (var constructor in choice.Constructors.Enumerate())
        {
            if (IsWholeLeaf(constructor))
                alternatives.Add(FindTypesOf(variants[constructor]));
            else if (variants[constructor].LeafIndex != previousLeafIndex)
                alternatives.AddRange(BuildAlternativesOfLeaf(constructor, choice));
            previousLeafIndex = variants[constructor].LeafIndex;
        }

        return alternatives;
    }

    /// <summary>
    /// Whether a variant is a leaf of which no subclass is tested for. The variants of a leaf's subclasses would come
    /// just before its own.
    /// </summary>
    private bool IsWholeLeaf(int constructor) =>
        variants[constructor].Subclass is null && (constructor == 0 || variants[constructor - 1].Subclass is null);

    /// <summary>Returns the alternatives for all the chosen variants that share a leaf with a given one.</summary>
    /// <remarks>
    /// The variants of a leaf form a tree, with the leaf at its root and its tested subclasses below. A type pattern
    /// matches a whole subtree. So each chosen variant whose parent is not chosen gives one alternative, which excludes
    /// the nearest variants below it that are not chosen: <c>Dog and not Puppy</c>.
    /// </remarks>
    private IEnumerable<SlotTypes> BuildAlternativesOfLeaf(int anyConstructor, Choice choice)
    {
        var chosen = choice.Constructors;
        var (first, root) = FindVariantsOfLeaf(anyConstructor);
        var subclasses = Enumerable.Range(first, root - first).ToList();
        var subclassesByType = subclasses.ToLookup(
            subclass => variants[subclass].NarrowestCase.Term.Type,
            RuntimeTypeComparer.ByDefinition
        );
        var children = subclasses.ToLookup(FindParent);
        return subclasses.Append(root).Where(StartsAlternative).Select(BuildAlternative);

        int FindParent(int subclass) =>
            variants[subclass]
                .NarrowestCase.Term.Type.SelfAndBases()
                .Skip(1)
                .SelectMany(baseType => subclassesByType[baseType])
                .DefaultIfEmpty(root)
                .First();

        bool StartsAlternative(int constructor) =>
            chosen.Contains(constructor) && (constructor == root || !chosen.Contains(FindParent(constructor)));

        SlotTypes BuildAlternative(int constructor)
        {
            var types = FindTypesOf(variants[constructor]);
            var excludedTypes = new List<ExcludedType>();
            foreach (var unchosen in FindNearestUnchosenBelow(constructor))
            {
                if (variants[unchosen].NarrowestCase.Type is { } type && CanWrite(type))
                    excludedTypes.Add(new(type, IsSubtreeCoveredOrChosen(unchosen)));
            }

            return types with
            {
                ExcludedTypes = excludedTypes,
            };
        }

        IEnumerable<int> FindNearestUnchosenBelow(int constructor) =>
            children[constructor]
                .SelectMany(child => chosen.Contains(child) ? FindNearestUnchosenBelow(child) : [child]);

        bool IsSubtreeCoveredOrChosen(int constructor) =>
            (choice.Covered.Contains(constructor) || chosen.Contains(constructor))
            && children[constructor].All(IsSubtreeCoveredOrChosen);
    }

    /// <summary>
    /// Returns the first and the last of the variants that share a leaf with a given one. The last is the leaf's own.
    /// </summary>
    private (int First, int Last) FindVariantsOfLeaf(int constructor)
    {
        var first = constructor;
        while (first > 0 && variants[first - 1].LeafIndex == variants[constructor].LeafIndex)
            first--;
        var last = constructor;
        while (variants[last].Subclass is not null)
            last++;
        return (first, last);
    }

    /// <summary>Returns the types to write for one variant, without excluding its subclasses.</summary>
    private SlotTypes FindTypesOf(Variant variant)
    {
        var type = variant.NarrowestCase.Type;

        // A case that has no class of its own can be selected only by its test property.
        if (variant.TestProperty is { } property && slotType.IsSameAs(type))
            return SlotTypes.Unconstrained with { CasePattern = new Witness.TestProperty(property) };

        // A union's case T is written as T, and not as its constraint.
        var isInUnion = slot.Plan.IsUnionContents || slot.Plan.ClosedUnion is not null;
        if (
            isInUnion
            && type is not null
            && variant.TypeParameter is { } parameter
            && compilation.AlwaysPassesTypeTest(parameter, type)
        )
            type = parameter;

        // A type that every value of the slot has says nothing, except on a C# union, where it selects the contents.
        if (type is not null && !slot.Plan.IsUnionContents && compilation.AlwaysPassesTypeTest(slotType, type))
            return SlotTypes.Unconstrained;
        if (!CanWrite(type))
            type = FindNearestWritableSupertype(variant);

        // A tested class need not implement a leaf that is an interface, and then both must be written.
        if (type is not null && variant is { Subclass: not null, Leaf.Type: { } leaf } && MustAlsoWrite(leaf, type))
            return new(type, null, [leaf], []);
        return new(type, null, [], []);
    }

    /// <summary>Whether a leaf can be written, and follows from neither the written type nor the slot's.</summary>
    private bool MustAlsoWrite(ITypeSymbol leaf, ITypeSymbol writtenType) =>
        CanWrite(leaf)
        && !compilation.AlwaysPassesTypeTest(writtenType, leaf)
        && !compilation.AlwaysPassesTypeTest(slotType, leaf);

    /// <summary>
    /// Returns what to write for a variant whose own type cannot be written: the nearest supertype below the slot's
    /// type that can, or else the slot's type. Returns null if not even that can.
    /// </summary>
    private ITypeSymbol? FindNearestWritableSupertype(Variant variant)
    {
        var term = variant.NarrowestCase.Term;
        return term
            .Type.SelfAndSupertypes()
            .Skip(1)
            .Select(supertype => variant.Equations.Resolve(new(supertype, term.Scope)))
            .Where(type =>
                type is not null && !type.IsSameAs(slotType) && compilation.AlwaysPassesTypeTest(type, slotType)
            )
            .Append(slotType)
            .FirstOrDefault(CanWrite);
    }

    private bool CanWrite(ITypeSymbol? type) => analysis.Scope.CanWriteAsTypePattern(type);
}
