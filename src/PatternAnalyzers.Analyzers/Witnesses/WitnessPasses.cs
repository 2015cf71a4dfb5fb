using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>The passes that every witness goes through between its builder and its printer.</summary>
internal static class WitnessPasses
{
    /// <summary>Widened to a catch-all, a witness would tell nothing and hide the next case, so it then keeps more.</summary>
    public static Witness Widened(this Witness witness, Widening widening)
    {
        var widened = Widen(witness, widening);
        return widening == Widening.None || widened.Tidied() != Witness.Any ? widened : witness.Widened(widening - 1);
    }

    /// <summary>Leaves out what only C# 9 can say. Of several conditions on one value, the first that is left stays.</summary>
    public static Witness WithoutCombinators(this Witness witness) =>
        witness.Rewrite(node =>
            node switch
            {
                Witness.Not or Witness.AnyOf or Witness.Compare { Relation: not BinaryOperatorKind.Equals } =>
                    Witness.Any,
                Witness.All { Parts.Count: > 1 } all => all.Tidied()
                    .Conjuncts.OrderBy(part => part is Witness.Var || part == Witness.NotNull)
                    .FirstOrDefault()
                    ?? Witness.Any,
                Witness => node,
            }
        );

    /// <summary>Takes out what adds nothing. The witness matches the same values, but for nulls that it never meant to keep out.</summary>
    public static Witness Tidied(this Witness witness) =>
        witness.Rewrite(node =>
            node switch
            {
                Witness.Recursive { HasParts: true } recursive => WithoutIdleParts(recursive),
                Witness.Sequence list => list with { Elements = new(list.Elements.Where(IsTested)) },
                Witness.Holds holds when holds.Inner == Witness.Any => Witness.Any,
                Witness.All all => Witness.And(all.Parts.Where((part, i) => !IsImplied(part, all.Parts, i))),
                Witness => node,
            }
        );

    /// <summary>Whether it says what its values are, and not only what they are not.</summary>
    public static bool NamesSomething(this Witness witness) =>
        witness
            is Witness.Null
                or Witness.Compare
                or Witness.Flagged
                or Witness.Sequence
                or Witness.Recursive { Type: not null }
        || (witness is not Witness.Not && witness.Children.Any(NamesSomething));

    private static Witness Widen(Witness witness, Widening widening)
    {
        var kept = witness
            .Conjuncts.Select(part =>
                part is not Witness.Optional optional ? part
                : optional.DroppedAt > widening ? optional.Inner
                : Witness.Any
            )
            .ToList();

        // An exclusion that is all there is to say of a value stays: "not Saw" tells more than "_".
        if (kept.TrueForAll(part => part == Witness.Any || part == Witness.NotNull))
            kept.AddRange(
                witness
                    .Conjuncts.OfType<Witness.Optional>()
                    .Where(part =>
                        part.DroppedAt <= widening
                        && part.Inner is Witness.Not { Inner: var excluded }
                        && excluded.Alternatives[0] is Witness.Recursive
                    )
                    .Select(part => part.Inner)
            );
        return Witness.And(kept.Select(part => part.Map((child, _) => Widen(child, widening))));
    }

    private static bool IsTested(WitnessPart part) => part.Inner != Witness.Any;

    private static Witness WithoutIdleParts(Witness.Recursive pattern)
    {
        var tidy = pattern with
        {
            Positions = pattern.Positions.Any(IsTested) ? pattern.Positions : EquatableList<WitnessPart>.None,
            Properties = new(pattern.Properties.Where(IsTested)),
        };
        return tidy == Witness.NotNull ? Witness.Any : tidy;
    }

    /// <summary>A constant or a list pattern says its own type, and nearly every pattern says that the value is not null.</summary>
    private static bool IsImplied(Witness part, IReadOnlyList<Witness> conjuncts, int position) =>
        part is Witness.Recursive { HasParts: false, Variable: null, Type: var type }
        && conjuncts
            .Where((other, i) => i != position && (other != part || i < position))
            .Any(other => Implies(other, type));

    private static bool Implies(Witness condition, ITypeSymbol? type) =>
        condition switch
        {
            Witness.Compare compare => type is null || compare.Column.Type.IsSameAs(type),
            Witness.Recursive recursive => type is null || type.IsSameAs(recursive.Type),
            Witness.Sequence or Witness.Flagged => type is null,
            Witness.Holds holds => type is null && Implies(holds.Inner, null),
            Witness.All all => all.Parts.Any(part => Implies(part, type)),
            Witness.AnyOf any => any.Parts.All(part => Implies(part, type)),
            Witness => false,
        };
}
