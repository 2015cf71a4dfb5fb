// How a region becomes a printed pattern
//
// The core describes missing values as a Region: for some columns, a Choice of constructors. (SlotBuilder.cs explains
// columns.) A user needs a C# pattern instead, which the paper calls a witness. Take a closed Pet whose cases are Cat
// and Dog, where Dog is not sealed and has a subclass Puppy:
//
//     (pet, isHome) switch
//     {
//         (Cat, _) => 1,
//         (Puppy, _) => 2,
//         (Dog, true) => 3,
//     }
//
// 1. Regions. WitnessOrder tells the core how finely to cut the missing values, and in which order to list them. Here
//    there is one region: pet is a Dog other than a Puppy, and isHome is false. The choice for pet also records that
//    arms cover the constructors Cat and Puppy entirely.
//
// 2. Building. WitnessBuilder walks the slots and makes a tree with every condition that C# can express. The tuple is
//    written by position because the arms write it so. A condition that keeps out only covered values is Optional:
//
//        Recursive, with two positions
//          pet:     All [ Recursive Dog, Optional (Not (Recursive Puppy)) ]
//          isHome:  Compare == false
//
// 3. Passes. PendingWitness runs them in this order.
//    - Widen keeps or drops each Optional, as the caller's Widening says. A message drops this one, since the arm for
//      Puppy comes first anyway. A refactoring that rewrites the arms needs the exact region, and keeps it.
//    - DeclareVariables adds the variables that a copied body uses.
//    - Simplify removes what says nothing, such as "{ } and" before a type.
//    - LowerToCSharp8 removes "and", "or", "not" and relational patterns, if the project cannot use them.
//    A fix may then merge several witnesses into one with WitnessGrouping.
//
// 4. Printing. WitnessPrinter chooses names and parentheses, and neither adds a condition nor drops one. The result is
//    "(Dog, false)" if it was widened, and "(Dog and not Puppy, false)" if it was not.
//
// A witness may thus match more than its region: it may have been widened or lowered, or a case may have no name that
// can be written here. No pass has to report what it loses. WitnessMeaning turns the finished tree back into a row of
// the matrix, and the core then says whether that is exactly the region, and whether an arm with it would be reached.

using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Witnesses;

/// <summary>
/// A C# pattern for one slot, as an immutable tree that compares by structure. Nearly every kind of node is one kind of
/// C# pattern.
/// </summary>
internal abstract record Witness
{
    private Witness() { }

    /// <summary>The discard, <c>_</c>, which is an <c>and</c> of no conditions.</summary>
    public static Witness Any { get; } = new All(EquatableList<Witness>.Empty);

    /// <summary>The pattern <c>{ }</c>.</summary>
    public static Witness NotNull { get; } = OfType(null);

    /// <summary>The nodes directly inside this one, whether they test the same slot or an inner one.</summary>
    public virtual IEnumerable<Witness> Children => [];

    /// <summary>This node and all those inside it, each before its children.</summary>
    public IEnumerable<Witness> DescendantsAndSelf =>
        Children.SelectMany(child => child.DescendantsAndSelf).Prepend(this);

    /// <summary>The operands if this is an <c>and</c>, and otherwise this node alone. A discard has none.</summary>
    public IReadOnlyList<Witness> Conjuncts => this is All all ? all.Parts : [this];

    /// <summary>The operands if this is an <c>or</c>, and otherwise this node alone.</summary>
    public IReadOnlyList<Witness> Alternatives => this is AnyOf any ? any.Parts : [this];

    /// <summary>Joins patterns with <c>and</c>, flattening any that are an <c>and</c> and dropping discards.</summary>
    public static Witness And(IEnumerable<Witness> parts)
    {
        var conjuncts = new EquatableList<Witness>(parts.SelectMany(part => part.Conjuncts));
        return conjuncts.Count == 1 ? conjuncts[0] : new All(conjuncts);
    }

    /// <summary>Joins patterns with <c>or</c>, flattening any that are an <c>or</c>.</summary>
    public static Witness Or(IEnumerable<Witness> parts)
    {
        var alternatives = new EquatableList<Witness>(parts.SelectMany(part => part.Alternatives));
        return alternatives.Count == 1 ? alternatives[0] : new AnyOf(alternatives);
    }

    /// <summary>Returns the type pattern for a type, or <c>{ }</c> if it is given none.</summary>
    public static Recursive OfType(ITypeSymbol? type) =>
        new(type, EquatableList<WitnessPart>.Empty, EquatableList<WitnessPart>.Empty);

    /// <summary>
    /// Returns this node with each child replaced by the result of a function. The function is also given the child's
    /// slot if that is an inner one, and null if the child tests the same slot as this node or has no slot.
    /// </summary>
    public virtual Witness MapChildren(Func<Witness, Slot?, Witness> replace) => this;

    /// <summary>Returns the tree with every node replaced by the result of a rule, children first.</summary>
    public Witness Rewrite(Func<Witness, Witness> rule) => rule(MapChildren((child, _) => child.Rewrite(rule)));

    /// <summary>The pattern <c>null</c>.</summary>
    public sealed record Null : Witness;

    /// <summary>A constant pattern such as <c>5</c>, or a relational one such as <c>&gt; 5</c>.</summary>
    /// <param name="Column">The slot's column for the constant's type.</param>
    /// <param name="Relation">The operator, which is "equals" for a constant pattern.</param>
    /// <param name="Value">A string, a <c>decimal</c> position on the column's scale, or null for NaN.</param>
    public sealed record Compare(ValueColumn Column, BinaryOperatorKind Relation, object? Value) : Witness;

    /// <summary>The pattern <c>Type(Positions) { Properties } Variable</c>, any piece of which may be absent.</summary>
    public sealed record Recursive(
        ITypeSymbol? Type,
        EquatableList<WitnessPart> Positions,
        EquatableList<WitnessPart> Properties,
        string? Variable = null
    ) : Witness
    {
        public bool HasParts => Positions.Count + Properties.Count > 0;

        /// <summary>All the subpatterns: the positions, and then the properties.</summary>
        public IEnumerable<WitnessPart> Parts => Positions.Concat(Properties);

        public override IEnumerable<Witness> Children => Parts.Select(part => part.Inner);

        public override Witness MapChildren(Func<Witness, Slot?, Witness> replace) =>
            this with
            {
                Positions = Positions.Map(part => part.MapInner(replace)),
                Properties = Properties.Map(part => part.MapInner(replace)),
            };
    }

    /// <summary>A list pattern, such as <c>[_, 0, ..]</c>.</summary>
    /// <param name="Length">How the list's length is read. Its owner is the type of the list.</param>
    /// <param name="Count">The length of the list, or its least length if there is a slice.</param>
    /// <param name="HasSlice">Whether the pattern has <c>..</c> in it.</param>
    /// <param name="Elements">
    /// The elements that are tested; any other is a discard. Each one's access gives its position, with -1 for the
    /// last.
    /// </param>
    public sealed record ListPattern(MemberAccess Length, int Count, bool HasSlice, EquatableList<WitnessPart> Elements)
        : Witness
    {
        public override IEnumerable<Witness> Children => Elements.Select(part => part.Inner);

        public override Witness MapChildren(Func<Witness, Slot?, Witness> replace) =>
            this with
            {
                Elements = Elements.Map(part => part.MapInner(replace)),
            };
    }

    /// <summary>A pattern for the value inside a C# union. It is written as if it tested the union itself.</summary>
    /// <param name="Contents">The slot of the value inside the union.</param>
    /// <param name="Inner">The pattern that this value must match.</param>
    public sealed record UnionContents(Slot Contents, Witness Inner) : Witness
    {
        public override IEnumerable<Witness> Children => [Inner];

        public override Witness MapChildren(Func<Witness, Slot?, Witness> replace) =>
            this with
            {
                Inner = replace(Inner, Contents),
            };
    }

    /// <summary>A pattern such as <c>{ IsLeaf: true }</c>, for a union case that has no type of its own.</summary>
    public sealed record TestProperty(IPropertySymbol Property) : Witness;

    /// <summary>The pattern <c>var name</c>, which matches anything.</summary>
    public sealed record Var(string Name) : Witness;

    /// <summary>The pattern <c>not Inner</c>.</summary>
    public sealed record Not(Witness Inner) : Witness
    {
        public override IEnumerable<Witness> Children => [Inner];

        public override Witness MapChildren(Func<Witness, Slot?, Witness> replace) => new Not(replace(Inner, null));
    }

    /// <summary>Patterns joined with <c>and</c>. Create one with <see cref="And"/>.</summary>
    public sealed record All(EquatableList<Witness> Parts) : Witness
    {
        public override IEnumerable<Witness> Children => Parts;

        public override Witness MapChildren(Func<Witness, Slot?, Witness> replace) =>
            And(Parts.Select(part => replace(part, null)));
    }

    /// <summary>Patterns joined with <c>or</c>. Create one with <see cref="Or"/>.</summary>
    public sealed record AnyOf(EquatableList<Witness> Parts) : Witness
    {
        public override IEnumerable<Witness> Children => Parts;

        public override Witness MapChildren(Func<Witness, Slot?, Witness> replace) =>
            Or(Parts.Select(part => replace(part, null)));
    }

    /// <summary>
    /// A condition that keeps out only values that earlier arms take, or that need not be covered. Widening replaces
    /// each such node, either by its condition or by a discard.
    /// </summary>
    /// <param name="DroppedAt">The least widening that drops the condition.</param>
    /// <param name="Inner">The condition.</param>
    public sealed record Optional(Widening DroppedAt, Witness Inner) : Witness
    {
        public override IEnumerable<Witness> Children => [Inner];

        public override Witness MapChildren(Func<Witness, Slot?, Witness> replace) =>
            this with
            {
                Inner = replace(Inner, null),
            };
    }
}
