using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Lowering.Columns;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Printing;

/// <summary>The type that a slot's pattern names, and the types that it rules out.</summary>
internal sealed partial class RegionPrinter
{
    private Head ReadHead(Slot slot, Choice? choice, bool isInUnion)
    {
        var head = new Head();
        var variants = slot.Cases.Variants;
        if (
            choice is not null
            || (
                variants.Count == 1
                && !variants[0].Narrowest.Term.Type.IsSameAs(slot.Type.Unwrapped())
                && IsLookedInto(slot)
            )
        )
            NameVariants(slot, choice ?? new(slot.Cases, ConstructorSet.Of(0), ConstructorSet.Empty), head, isInUnion);
        foreach (var flag in slot.Tests.Flags)
        {
            if (ChoiceOf(flag) is not { } answer || answer.Constructors.IsAll(flag.Count))
                continue;
            if (flag.Test is not { } test || names.Of(test) is not { } name)
            {
                isExact = false;
            }
            else if (answer.Constructors.First != FlagColumn.Passed)
            {
                head.Exclude(name, test, isCovered: !answer.Covered.IsEmpty);
            }
            else if (head.Name is null || (head.Type is { } known && names.Compilation.IsAlways(test, known)))
            {
                (head.Name, head.Type) = (name, test);
            }
            else if (head.Type is null || !names.Compilation.IsAlways(head.Type, test))
            {
                head.Also.Add(test);
            }
        }

        return head;
    }

    private bool IsLookedInto(Slot slot) =>
        slot.Values.Values.Concat<Column>(slot.Tests.Flags).Any(choices.ContainsKey)
        || slot.Members.Exists(member =>
            choices.ContainsKey(member.Slot.Cases) || variables.Contains(member.Slot) || IsLookedInto(member.Slot)
        );

    /// <summary>The chosen variants are of one leaf, and form subtrees of its tested subclasses.</summary>
    private void NameVariants(Slot slot, Choice choice, Head head, bool isInUnion)
    {
        var variants = slot.Cases.Variants;
        var chosen = choice.Constructors;
        var leaf = variants[chosen.First].LeafIndex;
        var family = new List<int>();
        for (var i = chosen.First; i >= 0 && variants[i].LeafIndex == leaf; i--)
            family.Insert(0, i);
        for (var i = chosen.First + 1; i < variants.Count && variants[i].LeafIndex == leaf; i++)
            family.Add(i);

        var byHead = family
            .Where(i => variants[i].Subclass is not null)
            .ToLookup(i => variants[i].Narrowest.Term.Type, RuntimeTypeComparer.Head);
        var children = family.Take(family.Count - 1).ToLookup(ParentOf);
        var tops = family.FindAll(i =>
            chosen.Contains(i) && (variants[i].Subclass is null || !chosen.Contains(ParentOf(i)))
        );
        if (tops.Count == 1)
        {
            Describe(tops[0], head);
            return;
        }

        head.IsJoined = true;
        head.Name = PatternText.Or([.. tops.Select(DescribeAlone)]).Text;

        int ParentOf(int i) =>
            variants[i]
                .Narrowest.Term.Type.SelfAndBases()
                .Skip(1)
                .SelectMany(super => byHead[super])
                .DefaultIfEmpty(family[family.Count - 1])
                .First();

        IEnumerable<int> Holes(int i) =>
            children[i].SelectMany(child => chosen.Contains(child) ? Holes(child) : [child]);

        bool IsCovered(int i) => (choice.Covered.Contains(i) || chosen.Contains(i)) && children[i].All(IsCovered);

        void Describe(int top, Head into)
        {
            NameVariant(slot, variants[top], into, isInUnion);
            foreach (var hole in Holes(top))
            {
                if (variants[hole].Narrowest.Type is { } type && names.Of(type) is { } name)
                    into.Exclude(name, type, IsCovered(hole));
                else
                    isExact &= IsCovered(hole);
            }
        }

        PatternText DescribeAlone(int top)
        {
            var alone = new Head();
            Describe(top, alone);
            List<PatternText> parts =
            [
                new(alone.Name ?? PatternText.NotNull.Text),
                .. alone.Also.Select(type => new PatternText(names.Of(type) ?? "_")),
            ];
            if (alone.Excluded.Count > 0)
                parts.Add(PatternText.NoneOf(alone.Excluded));
            return PatternText.And(parts);
        }
    }

    private void NameVariant(Slot slot, Variant variant, Head head, bool isInUnion)
    {
        var slotType = slot.Type.Unwrapped();
        var type = variant.Narrowest.Type;
        if (
            isInUnion
            && type is not null
            && variant.Parameter is { } parameter
            && names.Compilation.IsAlways(parameter, type)
        )
            type = parameter;
        if (type is not null && !isInUnion && names.Compilation.IsAlways(slotType, type))
            return;
        if (names.Of(type) is null)
        {
            isExact = false;
            type = NearestNamed(variant, slotType);
        }

        (head.Name, head.Type) = (names.Of(type), type);
        if (
            type is not null
            && variant.Subclass is not null
            && variant.Leaf.Type is { } leaf
            && names.Of(leaf) is not null
            && !names.Compilation.IsAlways(type, leaf)
            && !names.Compilation.IsAlways(slotType, leaf)
        )
        {
            head.Also.Add(leaf);
        }
    }

    private ITypeSymbol? NearestNamed(Variant variant, ITypeSymbol slotType)
    {
        var term = variant.Narrowest.Term;
        return term
            .Type.Supertypes()
            .Skip(1)
            .Select(super => variant.Equations.Resolve(new(super, term.Scope)))
            .Where(super =>
                super is not null && !super.IsSameAs(slotType) && names.Compilation.IsAlways(super, slotType)
            )
            .Append(slotType)
            .FirstOrDefault(super => names.Of(super) is not null);
    }

    /// <summary>The recursive pattern that a slot's pattern starts with, as it is put together.</summary>
    private sealed class Head
    {
        private readonly List<(string Name, ITypeSymbol Type, bool IsCovered)> excluded = [];

        public string? Name { get; set; }

        /// <summary>What <see cref="Name"/> narrows to; null if it does not narrow to one type.</summary>
        public ITypeSymbol? Type { get; set; }

        /// <summary>Whether <see cref="Name"/> is several types joined by <c>or</c>.</summary>
        public bool IsJoined { get; set; }

        /// <summary>Further types that the value has.</summary>
        public List<ITypeSymbol> Also { get; } = [];

        public List<PatternText> Excluded => [.. Exclusions.Select(exclusion => new PatternText(exclusion.Name))];

        public bool MayDropExcluded => Exclusions.All(exclusion => exclusion.IsCovered);

        public bool ExcludesNull { get; set; }

        public List<string>? Positions { get; set; }

        public List<string> Properties { get; } = [];

        public bool HasSubpatterns => Positions is not null || Properties.Count > 0;

        // The compiler rejects a test for a type that the value, as narrowed, cannot have.
        private IEnumerable<(string Name, ITypeSymbol Type, bool IsCovered)> Exclusions =>
            excluded.Where(exclusion =>
                Type?.MayOverlap(exclusion.Type) != false && Also.All(exclusion.Type.MayOverlap)
            );

        public void Exclude(string name, ITypeSymbol type, bool isCovered) => excluded.Add((name, type, isCovered));

        /// <param name="fallbackName">For a single position, which without a type would be mere parentheses.</param>
        public string? Subpatterns(string? fallbackName)
        {
            var isAmbiguous = Name is null && Positions?.Count == 1 && Properties.Count == 0;
            var positional = Positions is null ? "" : $"({string.Join(", ", Positions)})";
            var properties =
                Properties.Count > 0 ? $" {{ {string.Join(", ", Properties)} }}"
                : isAmbiguous && fallbackName is null ? " { }"
                : "";
            var text = ((isAmbiguous ? fallbackName : Name) + positional + properties).TrimStart();
            return text.Length == 0 ? null : text;
        }
    }
}
