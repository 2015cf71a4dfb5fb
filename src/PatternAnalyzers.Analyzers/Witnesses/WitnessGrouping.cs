namespace PatternAnalyzers.Witnesses;

/// <summary>
/// How <see cref="WitnessGrouping"/> groups compound witnesses, which are those with subpatterns or a list pattern.
/// </summary>
internal enum CompoundWitnesses
{
    /// <summary>The simple witnesses form one group, and each compound one its own.</summary>
    Separate,

    /// <summary>Consecutive witnesses are joined with <c>or</c>, with only a few compound ones in each group.</summary>
    Joined,
}

/// <summary>
/// Joins witnesses that will share a body. Where it can, it joins them on the inside, as in <c>(A or B, X or Y)</c>,
/// because the compiler takes seconds to bind an <c>or</c> of many tuples.
/// </summary>
internal static class WitnessGrouping
{
    private const int MaxCompoundAlternatives = 8;

    /// <summary>Returns fewer witnesses that match the same values, ordered by the first original in each.</summary>
    public static List<Witness> Group(IEnumerable<Witness> witnesses, CompoundWitnesses compounds)
    {
        var compoundCount = 0;
        var merged = Merge(witnesses.SelectMany(witness => witness.Alternatives));
        return [.. merged.GroupBy(NextGroupNumber, (_, group) => Witness.Or(group))];

        int NextGroupNumber(Witness witness)
        {
            var isCompound = IsCompound(witness);
            if (isCompound)
                compoundCount++;
            var lastCompoundIndex = Math.Max(0, compoundCount - 1);
            if (compounds == CompoundWitnesses.Joined)
                return lastCompoundIndex / MaxCompoundAlternatives;
            return isCompound ? lastCompoundIndex : -1;
        }
    }

    /// <summary>
    /// Returns how many cases, or combinations of cases, a witness stands for: 4 for <c>(A or B, X or Y)</c>. A
    /// negation counts as one, and so does a set of numbers or strings.
    /// </summary>
    public static long CountCases(this Witness witness) =>
        witness switch
        {
            Witness.AnyOf any when !any.Parts.Any(ComparesWithNonEnum) => any.Parts.Sum(CountCases),
            Witness.Not or Witness.AnyOf => 1,
            Witness => witness.Children.Aggregate(
                1L,
                (product, child) => Math.Min(int.MaxValue, product * child.CountCases())
            ),
        };

    /// <summary>
    /// Returns how many types and constants a witness writes, but at least 1. That measures how much there is for the
    /// compiler to bind.
    /// </summary>
    public static int CountNames(this Witness witness) =>
        Math.Max(
            1,
            witness.DescendantsAndSelf.Count(node => node is Witness.Compare or Witness.Recursive { Type: not null })
        );

    private static bool IsCompound(Witness witness) =>
        witness.DescendantsAndSelf.Any(node => node is Witness.ListPattern or Witness.Recursive { HasParts: true });

    private static bool ComparesWithNonEnum(Witness witness) =>
        witness.Conjuncts.Any(conjunct => conjunct is Witness.Compare { Column.Type.TypeKind: not TypeKind.Enum });

    /// <summary>
    /// Merges recursive patterns that differ in only one part, trying each part from last to first. <c>(A, X)</c> and
    /// <c>(A, Y)</c> become <c>(A, X or Y)</c>.
    /// </summary>
    private static List<Witness> Merge(IEnumerable<Witness> witnesses)
    {
        var merged = witnesses.Distinct().ToList();
        var maxPartCount = merged.OfType<Witness.Recursive>().Select(pattern => pattern.Parts.Count()).Append(0).Max();
        for (var partIndex = maxPartCount - 1; partIndex >= 0; partIndex--)
            merged = MergeAtPart(merged, partIndex);
        return merged;
    }

    /// <summary>Merges the witnesses that become equal when one part is replaced by a placeholder.</summary>
    private static List<Witness> MergeAtPart(List<Witness> witnesses, int partIndex)
    {
        var placeholder = new Witness.AnyOf(EquatableList<Witness>.Empty);
        return [.. witnesses.GroupBy(witness => ReplacePart(witness, partIndex, placeholder), MergeGroup)];

        Witness MergeGroup(Witness template, IEnumerable<Witness> group)
        {
            if (group.Count() == 1)
                return group.First();
            var alternatives = group.SelectMany(witness => witness.Children.ElementAt(partIndex).Alternatives);
            return ReplacePart(template, partIndex, Witness.Or(Merge(alternatives)));
        }
    }

    /// <summary>
    /// Returns a recursive pattern with one part replaced, and any other witness as it is. A discard is not replaced,
    /// because it must not be merged: in <c>_ or A</c>, the <c>A</c> would be dead.
    /// </summary>
    private static Witness ReplacePart(Witness witness, int partIndex, Witness replacement)
    {
        if (witness is not Witness.Recursive)
            return witness;
        var index = -1;
        return witness.MapChildren(
            (child, _) =>
            {
                index++;
                return index == partIndex && child != Witness.Any ? replacement : child;
            }
        );
    }
}
