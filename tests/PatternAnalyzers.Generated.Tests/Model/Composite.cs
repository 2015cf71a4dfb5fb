namespace PatternAnalyzers.Generated.Tests.Model;

internal enum CompositeKind
{
    Class,
    Record,
    Interface,
    Struct,
    RecordStruct,
    Tuple,

    /// <summary>A struct union. Its subtypes are its case types, and its null is its default.</summary>
    Union,
}

/// <summary>
/// A property, or an output of a hand-written <c>Deconstruct</c>. Such an output has a field of its own, so it is truly
/// unrelated to the property of the same name, and the analyzer's verdict on it can be checked exactly.
/// </summary>
internal sealed class Member(string name, TypeUse type, bool isProperty = true)
{
    public string Name { get; } = name;

    public TypeUse Type { get; } = type;

    public bool IsProperty { get; } = isProperty;

    /// <summary>The property or field that holds its value.</summary>
    public string StorageName => IsProperty ? Name : Name + "Out";

    /// <summary>
    /// Null for the default, which is a record's positional property, or else a property with no setter.
    /// </summary>
    public Setter? Setter { get; set; }
}

/// <summary>A type with members and subtypes. Each instantiation of a generic type is a composite of its own.</summary>
internal sealed class Composite(string name, CompositeKind kind) : DataType(name)
{
    public CompositeKind Kind { get; } = kind;

    public bool IsAbstract { get; init; }

    public bool IsSealed { get; init; }

    /// <summary>
    /// No pattern names it: it stands for a subtype out of sight, or is generic in a type not in scope.
    /// </summary>
    public bool IsHidden { get; init; }

    /// <summary>It was added after the switches were written.</summary>
    public bool IsLate { get; init; }

    /// <summary>What <c>T</c> must be for this type to be a case; null if it always is one.</summary>
    public string Index { get; init; }

    public Composite Container { get; init; }

    public List<Composite> Bases { get; } = [];

    public List<Composite> Subtypes { get; } = [];

    public List<Member> OwnMembers { get; } = [];

    /// <summary>In the order of the constructor's parameters.</summary>
    public IReadOnlyList<Member> Members =>
        field ??= [.. Bases.SelectMany(super => super.Members).Distinct(), .. OwnMembers];

    /// <summary>What a positional pattern reads.</summary>
    public IReadOnlyList<Member> Positions =>
        Kind is CompositeKind.Record or CompositeKind.RecordStruct or CompositeKind.Tuple
            ? Members
            : [.. Members.Where(member => !member.IsProperty)];

    public IReadOnlyList<Composite> SelfAndDescendants =>
        field ??= [this, .. Subtypes.SelectMany(subtype => subtype.SelfAndDescendants).Distinct()];

    public Composite Extending(params Composite[] bases)
    {
        Bases.AddRange(bases);
        foreach (var super in bases)
            super.Subtypes.Add(this);
        return this;
    }

    public Composite With(string member, TypeUse type)
    {
        OwnMembers.Add(new(member, type));
        return this;
    }

    public bool CannotBeNamed => IsHidden && Index is not null;

    public bool Is(Composite other) => this == other || Bases.Exists(super => super.Is(other));
}
