namespace PatternAnalyzers.Witnesses;

/// <summary>Joins witnesses that will share a body. It joins inside them, as in <c>(A or B, X or Y)</c>: the compiler takes seconds over an <c>or</c> of many tuples.</summary>
internal static class WitnessGrouping
{
    private const int MostCompoundAlternatives = 8;

    /// <summary>The same values in fewer witnesses, in the order of their first members.</summary>
    /// <param name="witnesses">The witnesses.</param>
    /// <param name="joinsCompounds">Whether tuples and the like are joined as well, a few at a time.</param>
    public static List<Witness> Grouped(IEnumerable<Witness> witnesses, bool joinsCompounds)
    {
        var compounds = 0;
        return
        [
            .. Merged(witnesses.SelectMany(witness => witness.Alternatives))
                .GroupBy(
                    witness =>
                        joinsCompounds
                            ? (IsCompound(witness) ? compounds++ : Math.Max(0, compounds - 1))
                                / MostCompoundAlternatives
                        : IsCompound(witness) ? compounds++
                        : -1,
                    (_, group) => Witness.Or(group)
                ),
        ];
    }

    /// <summary>How many cases, or combinations of cases, it stands for.</summary>
    public static long CaseCount(this Witness witness) =>
        witness is Witness.AnyOf any && !any.Parts.Any(IsRange) ? any.Parts.Sum(CaseCount)
        : witness is Witness.Not or Witness.AnyOf ? 1
        : witness.Children.Aggregate(1L, (product, child) => Math.Min(int.MaxValue, product * child.CaseCount()));

    /// <summary>How many names it writes, and so how much there is for the compiler to bind.</summary>
    public static int Size(this Witness witness) =>
        Math.Max(
            1,
            witness.SelfAndInner.Count(node => node is Witness.Compare or Witness.Recursive { Type: not null })
        );

    private static bool IsCompound(Witness witness) =>
        witness.SelfAndInner.Any(node => node is Witness.Sequence or Witness.Recursive { HasParts: true });

    private static bool IsRange(Witness witness) =>
        witness.Conjuncts.Any(part => part is Witness.Compare { Column.Type.TypeKind: not TypeKind.Enum });

    /// <summary>Witnesses that differ in one part become one, with the alternatives there.</summary>
    private static List<Witness> Merged(IEnumerable<Witness> witnesses)
    {
        var current = witnesses.Distinct().ToList();
        var width = current.OfType<Witness.Recursive>().Select(pattern => pattern.Parts.Count()).Append(0).Max();
        for (var part = width - 1; part >= 0; part--)
        {
            current =
            [
                .. current.GroupBy(
                    witness => WithPart(witness, part, new Witness.AnyOf(EquatableList<Witness>.None)),
                    (blank, group) =>
                        group.Count() == 1
                            ? group.First()
                            : WithPart(
                                blank,
                                part,
                                Witness.Or(
                                    Merged(group.SelectMany(witness => witness.Children.ElementAt(part).Alternatives))
                                )
                            )
                ),
            ];
        }

        return current;
    }

    /// <summary>A wildcard is left as it is: joined to anything, it would make that dead.</summary>
    private static Witness WithPart(Witness witness, int index, Witness inner)
    {
        var position = 0;
        return witness is Witness.Recursive
            ? witness.Map((child, _) => position++ == index && child != Witness.Any ? inner : child)
            : witness;
    }
}
