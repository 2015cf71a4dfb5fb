using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Witnesses;

/// <summary>How far a witness may go beyond its region, into values that earlier arms take anyway.</summary>
internal enum Widening
{
    /// <summary>Not at all, and null is kept out even where it need not be covered.</summary>
    None,

    /// <summary><c>Dog</c> may stand for <c>Dog and not Puppy</c>.</summary>
    Types,

    /// <summary>Also, <c>Num</c> may stand for <c>Num(not 0)</c>. Cases are still named one by one.</summary>
    TypesAndValues,
}

/// <summary>A C# pattern that is yet to be written, on one slot. Each kind of node is one kind of C# pattern.</summary>
/// <remarks>
/// <see cref="WitnessBuilder"/> makes one from a region, passes rewrite it, and printing adds and drops nothing. A pass
/// need not say what it loses: <see cref="WitnessMeaning"/> works out from the tree what it matches.
/// </remarks>
internal abstract record Witness
{
    private Witness() { }

    public static Witness Any { get; } = new All(EquatableList<Witness>.None);

    public static Witness NotNull { get; } = new Recursive(null, EquatableList<WitnessPart>.None, EquatableList<WitnessPart>.None);

    /// <summary>The nodes directly inside, on this slot or on others.</summary>
    public virtual IEnumerable<Witness> Children => [];

    public IEnumerable<Witness> SelfAndInner => Children.SelectMany(child => child.SelfAndInner).Prepend(this);

    /// <summary>The nodes that must all match; this one alone unless it is an <c>and</c>.</summary>
    public IReadOnlyList<Witness> Conjuncts => this is All all ? all.Parts : [this];

    public IReadOnlyList<Witness> Alternatives => this is AnyOf any ? any.Parts : [this];

    public static Witness And(IEnumerable<Witness> parts) =>
        new EquatableList<Witness>(parts.SelectMany(part => part.Conjuncts)) is var flat && flat.Count == 1
            ? flat[0]
            : new All(flat);

    public static Witness Or(IEnumerable<Witness> parts) =>
        new EquatableList<Witness>(parts.SelectMany(part => part.Alternatives)) is var flat && flat.Count == 1
            ? flat[0]
            : new AnyOf(flat);

    public static Recursive OfType(ITypeSymbol? type) => new(type, EquatableList<WitnessPart>.None, EquatableList<WitnessPart>.None);

    /// <summary>The same node with other children. The function is told the slot of a child that is on another.</summary>
    public virtual Witness Map(Func<Witness, Slot?, Witness> change) => this;

    /// <summary>Applies a rule to every node, innermost first.</summary>
    public Witness Rewrite(Func<Witness, Witness> rule) => rule(Map((child, _) => child.Rewrite(rule)));

    public sealed record Null : Witness;

    /// <summary>A constant, or a relational pattern.</summary>
    /// <param name="Column">The column of the compared type.</param>
    /// <param name="Relation">The comparison.</param>
    /// <param name="Value">A string, a position on the column's scale, or null for NaN.</param>
    public sealed record Compare(ValueColumn Column, BinaryOperatorKind Relation, object? Value) : Witness;

    /// <summary><c>Type(Positions) { Properties } Variable</c>, of which any may be absent.</summary>
    public sealed record Recursive(
        ITypeSymbol? Type,
        EquatableList<WitnessPart> Positions,
        EquatableList<WitnessPart> Properties,
        string? Variable = null
    ) : Witness
    {
        public bool HasParts => Positions.Count + Properties.Count > 0;

        public IEnumerable<WitnessPart> Parts => Positions.Concat(Properties);

        public override IEnumerable<Witness> Children => Parts.Select(part => part.Inner);

        public override Witness Map(Func<Witness, Slot?, Witness> change) =>
            this with
            {
                Positions = Positions.Map(part => part.Map(change)),
                Properties = Properties.Map(part => part.Map(change)),
            };
    }

    /// <summary>A list pattern. Its elements have the position that their access gives: -1 is the last.</summary>
    public sealed record Sequence(MemberAccess Length, int Count, bool HasSlice, EquatableList<WitnessPart> Elements) : Witness
    {
        public override IEnumerable<Witness> Children => Elements.Select(part => part.Inner);

        public override Witness Map(Func<Witness, Slot?, Witness> change) =>
            this with
            {
                Elements = Elements.Map(part => part.Map(change)),
            };
    }

    /// <summary>A pattern on what a union holds, which is written as if on the union.</summary>
    public sealed record Holds(Slot Contents, Witness Inner) : Witness
    {
        public override IEnumerable<Witness> Children => [Inner];

        public override Witness Map(Func<Witness, Slot?, Witness> change) =>
            this with
            {
                Inner = change(Inner, Contents),
            };
    }

    /// <summary><c>{ IsLeaf: true }</c>, for a case that has no type of its own.</summary>
    public sealed record Flagged(IPropertySymbol Flag) : Witness;

    /// <summary><c>var name</c>, which matches anything.</summary>
    public sealed record Var(string Name) : Witness;

    public sealed record Not(Witness Inner) : Witness
    {
        public override IEnumerable<Witness> Children => [Inner];

        public override Witness Map(Func<Witness, Slot?, Witness> change) => new Not(change(Inner, null));
    }

    public sealed record All(EquatableList<Witness> Parts) : Witness
    {
        public override IEnumerable<Witness> Children => Parts;

        public override Witness Map(Func<Witness, Slot?, Witness> change) =>
            And(Parts.Select(part => change(part, null)));
    }

    public sealed record AnyOf(EquatableList<Witness> Parts) : Witness
    {
        public override IEnumerable<Witness> Children => Parts;

        public override Witness Map(Func<Witness, Slot?, Witness> change) =>
            Or(Parts.Select(part => change(part, null)));
    }

    /// <summary>A condition that keeps out only values that earlier arms take. It is gone once a widening is chosen.</summary>
    public sealed record Optional(Widening DroppedAt, Witness Inner) : Witness
    {
        public override IEnumerable<Witness> Children => [Inner];

        public override Witness Map(Func<Witness, Slot?, Witness> change) => this with { Inner = change(Inner, null) };
    }
}

/// <summary>A member, a position or an element, and the pattern on it.</summary>
/// <param name="Access">How it is read.</param>
/// <param name="Slot">Its slot; null for one that no arm reads, which can only be given a name.</param>
/// <param name="Inner">The pattern.</param>
internal sealed record WitnessPart(MemberAccess Access, Slot? Slot, Witness Inner)
{
    public WitnessPart Map(Func<Witness, Slot?, Witness> change) => this with { Inner = change(Inner, Slot) };

    // Arms spell one member through several accesses.
    public bool Equals(WitnessPart? other) =>
        other is not null && Slot == other.Slot && Access.Position == other.Access.Position && Inner == other.Inner;

    public override int GetHashCode() => Inner.GetHashCode();
}
