namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>
/// A generic type that holds the tested value in a member named <c>Value</c>. Its method <c>Set</c> changes that value.
/// So do its getter <c>Refills</c> and its <c>Deconstruct</c>, which a pattern calls implicitly.
/// </summary>
internal sealed record Owner(CompositeKind Kind, Setter Setter)
{
    public static IReadOnlyList<Owner> All { get; } =
    [
        .. from kind in new[] { CompositeKind.Class, CompositeKind.Record, CompositeKind.Struct }
        from setter in Enum.GetValues<Setter>()
        where (kind, setter) is not (CompositeKind.Struct, Setter.Protected)
        select new Owner(kind, setter),
    ];

    public string Name => $"{Kind}With{Setter}";

    public bool IsStruct => Kind == CompositeKind.Struct;

    public string Declaration =>
        $$"""
            public {{Kind.ToString().ToLowerInvariant()}} {{Name}}<T>
            {
                private readonly T spare;
                public {{Name}}(T value, T spare) { Value = value; this.spare = spare; }
                {{Setter.Declare("T", "Value")}}
                public bool Refills => Set(spare);
                public bool Set(T value) { {{Write}}; return true; }
                public void Deconstruct(out T value, out bool refills) { value = Value; refills = Refills; }
            }

            """;

    private string Write
    {
        get
        {
            if (Setter.AllowsWrites())
                return "Value = value";
            return IsStruct ? "this = new(value, spare)" : "Writes.Copy(Value, value)";
        }
    }
}
