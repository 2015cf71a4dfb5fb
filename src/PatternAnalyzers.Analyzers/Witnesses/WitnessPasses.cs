using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>The passes that rewrite a witness before it is printed. <see cref="PendingWitness"/> runs them.</summary>
internal static class WitnessPasses
{
    /// <summary>
    /// Drops the optional conditions up to a level of widening, and turns the others into ordinary ones. If that would
    /// leave only <c>_</c>, it widens less, since a catch-all says nothing and would hide any case that is added later.
    /// </summary>
    public static Witness Widen(this Witness witness, Widening widening)
    {
        var widened = ResolveOptionals(witness, widening);
        if (widening == Widening.None || widened.Simplify() != Witness.Any)
            return widened;
        return witness.Widen(widening - 1);
    }

    /// <summary>
    /// Leaves out what needs C# 9, so that the witness may match more than before. An <c>or</c>, a <c>not</c> or a
    /// relational pattern becomes a discard, and an <c>and</c> becomes one of its operands.
    /// </summary>
    public static Witness LowerToCSharp8(this Witness witness) =>
        witness.Rewrite(node =>
            node switch
            {
                Witness.Not or Witness.AnyOf or Witness.Compare { Relation: not BinaryOperatorKind.Equals } =>
                    Witness.Any,
                Witness.All { Parts.Count: > 1 } all => ChooseOneConjunct(all),
                Witness => node,
            }
        );

    /// <summary>
    /// Removes what adds nothing: <c>{ } and Circle { Radius: _ }</c> becomes <c>Circle</c>. The witness matches the
    /// same values as before, except for nulls that it never meant to keep out, as when <c>{ Radius: _ }</c> becomes
    /// <c>_</c>.
    /// </summary>
    public static Witness Simplify(this Witness witness) =>
        witness.Rewrite(node =>
            node switch
            {
                Witness.Recursive { HasParts: true } recursive => RemoveDiscardedParts(recursive),
                Witness.ListPattern list => list with { Elements = new(list.Elements.Where(IsNotDiscard)) },
                Witness.UnionContents union when union.Inner == Witness.Any => Witness.Any,
                Witness.All all => Witness.And(all.Parts.Where((_, index) => !IsRedundant(all.Parts, index))),
                Witness => node,
            }
        );

    /// <summary>
    /// Whether a witness says what its values are, as <c>(Circle, _)</c> does, and not only what they are not, as
    /// <c>(not Circle, _)</c> does.
    /// </summary>
    public static bool NamesSomething(this Witness witness) =>
        witness switch
        {
            Witness.Null or Witness.Compare or Witness.TestProperty or Witness.ListPattern => true,
            Witness.Recursive { Type: not null } => true,
            Witness.Not => false,
            Witness => witness.Children.Any(NamesSomething),
        };

    /// <summary>Replaces every <see cref="Witness.Optional"/> in a tree by its condition or by a discard.</summary>
    private static Witness ResolveOptionals(Witness witness, Widening widening)
    {
        var conjuncts = witness.Conjuncts.Select(conjunct => KeepOrDrop(conjunct, widening)).ToList();

        // An exclusion of types stays if it is all there is to say of a value: "not Saw" says more than "_".
        if (conjuncts.TrueForAll(conjunct => conjunct == Witness.Any || conjunct == Witness.NotNull))
        {
            conjuncts.AddRange(
                witness
                    .Conjuncts.OfType<Witness.Optional>()
                    .Where(optional => optional.DroppedAt <= widening && ExcludesTypes(optional.Inner))
                    .Select(optional => optional.Inner)
            );
        }

        return Witness.And(
            conjuncts.Select(conjunct => conjunct.MapChildren((child, _) => ResolveOptionals(child, widening)))
        );
    }

    /// <summary>Returns an optional node's condition, or a discard if it is dropped. Any other node stays.</summary>
    private static Witness KeepOrDrop(Witness node, Widening widening)
    {
        if (node is not Witness.Optional optional)
            return node;
        return widening < optional.DroppedAt ? optional.Inner : Witness.Any;
    }

    /// <summary>Whether a condition is like <c>not (Cat or Dog)</c>, as opposed to <c>not 0</c>.</summary>
    private static bool ExcludesTypes(Witness condition) =>
        condition is Witness.Not not && not.Inner.Alternatives[0] is Witness.Recursive;

    /// <summary>Returns the first operand that is more than a <c>var</c> or <c>{ }</c>, or else the first.</summary>
    private static Witness ChooseOneConjunct(Witness.All all)
    {
        var conjuncts = all.Simplify().Conjuncts;
        return conjuncts.FirstOrDefault(conjunct => conjunct is not Witness.Var && conjunct != Witness.NotNull)
            ?? (conjuncts.Count > 0 ? conjuncts[0] : Witness.Any);
    }

    private static bool IsNotDiscard(WitnessPart part) => part.Inner != Witness.Any;

    /// <summary>
    /// Removes each property whose pattern is a discard, and the positions if all of theirs are. If no more than
    /// <c>{ }</c> is left, it returns the discard.
    /// </summary>
    private static Witness RemoveDiscardedParts(Witness.Recursive pattern)
    {
        var simplified = pattern with
        {
            Positions = pattern.Positions.Any(IsNotDiscard) ? pattern.Positions : EquatableList<WitnessPart>.Empty,
            Properties = new(pattern.Properties.Where(IsNotDiscard)),
        };
        return simplified == Witness.NotNull ? Witness.Any : simplified;
    }

    /// <summary>
    /// Whether one operand of an <c>and</c> is a bare type or <c>{ }</c> that another operand implies. Of several equal
    /// operands, the first is not redundant.
    /// </summary>
    private static bool IsRedundant(EquatableList<Witness> conjuncts, int index)
    {
        if (conjuncts[index] is not Witness.Recursive { HasParts: false, Variable: null } typeTest)
            return false;
        for (var i = 0; i < conjuncts.Count; i++)
        {
            var isSelfOrLaterCopy = i >= index && conjuncts[i] == typeTest;
            if (!isSelfOrLaterCopy && ImpliesType(conjuncts[i], typeTest.Type))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Whether a condition itself tests for exactly some type, as the constant <c>5</c> does for <c>int</c>. If no type
    /// is given, whether it keeps out null, as nearly every pattern does.
    /// </summary>
    private static bool ImpliesType(Witness condition, ITypeSymbol? type) =>
        condition switch
        {
            Witness.Compare compare => type is null || compare.Column.Type.IsSameAs(type),
            Witness.Recursive recursive => type is null || type.IsSameAs(recursive.Type),
            Witness.ListPattern or Witness.TestProperty => type is null,
            Witness.UnionContents union => type is null && ImpliesType(union.Inner, null),
            Witness.All all => all.Parts.Any(part => ImpliesType(part, type)),
            Witness.AnyOf any => any.Parts.All(part => ImpliesType(part, type)),
            Witness => false,
        };
}
