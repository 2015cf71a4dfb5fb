namespace PatternAnalyzers.Generated.Tests.Model;

/// <summary>A type that can be switched on.</summary>
internal abstract class DataType(string name)
{
    public string Name { get; } = name;

    public bool IsValueType { get; init; }

    public bool IsUnion => this is Composite { Kind: CompositeKind.Union };

    /// <summary>Whether the specification calls it closed.</summary>
    public bool IsClosed { get; init; }
}

/// <summary>A type as a parameter, a member or an element has it.</summary>
internal sealed record TypeUse(DataType Type, bool IsNullable = false)
{
    public string Name => Type.Name + (IsNullable ? "?" : "");
}

internal sealed record Literal(string Text, double Number);

/// <summary>A number, an enum or <c>bool</c>.</summary>
internal sealed class ScalarType(string name, params Literal[] literals) : DataType(name)
{
    public IReadOnlyList<Literal> Literals { get; } = literals;

    /// <summary>The members of an enum, aliases too, or the two truth values.</summary>
    public IReadOnlyList<Literal> Named { get; init; } = [];

    /// <summary>A member of an enum that was added after the switches were written.</summary>
    public Literal Late { get; set; }

    public double Min { get; init; } = int.MinValue;

    public double Max { get; init; } = int.MaxValue;

    public bool IsReal => Name == "double";

    public bool IsOrdered => Name != "bool";
}

internal sealed class StringType() : DataType("string");

internal sealed class ListType(string name, TypeUse element, string lengthProperty) : DataType(name)
{
    public TypeUse Element { get; } = element;

    public string LengthProperty { get; } = lengthProperty;

    public bool CanBeSliced { get; init; }
}

/// <summary>The <c>T</c> of a generic declaration or of a generic switch.</summary>
internal sealed class TypeParameter() : DataType("T")
{
    public static TypeParameter Instance { get; } = new();

    /// <summary>
    /// The type arguments to try: each one that some case fixes <c>T</c> to, and one that no case does.
    /// </summary>
    public static IReadOnlyList<string> Arguments { get; } = ["int", "bool", "int[]", "string"];
}
