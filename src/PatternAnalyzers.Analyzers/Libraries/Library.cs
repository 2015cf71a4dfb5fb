namespace PatternAnalyzers.Libraries;

/// <summary>A case of a union that a <c>bool</c> property tests for.</summary>
/// <param name="Flag">The property.</param>
/// <param name="Type">The case's own class, or null if it has none.</param>
internal sealed record FlaggedCase(IPropertySymbol Flag, ITypeSymbol? Type);

/// <summary>
/// What is known of one library's types. Each is recognised by its full metadata name, and the cheapest part of that is
/// compared first, so that code without the library pays nothing.
/// </summary>
internal abstract class Library
{
    public static IReadOnlyList<Library> All { get; } =
    [new AspNetCore(), new FSharp(), new OneOf(), new Protobuf(), new Spire()];

    public static T? First<T>(Func<Library, T?> ask)
        where T : class => All.Select(ask).FirstOrDefault(answer => answer is not null);

    /// <summary>Whether a property never changes, and holds a value of one of its type's type arguments.</summary>
    public virtual bool HoldsATypeArgument(IPropertySymbol property) => false;

    /// <summary>Whether an enum's values come from outside the program, and so may have no name.</summary>
    public virtual bool AdmitsUnnamedValues(ITypeSymbol enumType) => false;

    /// <summary>All the cases of a union, of which each value has just one; null for any other type.</summary>
    public virtual IReadOnlyList<FlaggedCase>? FlaggedCasesOf(ITypeSymbol type) => null;

    /// <summary>Whether an attribute declares a hierarchy closed.</summary>
    public virtual bool Closes(INamedTypeSymbol attribute) => false;

    protected static bool Is(ITypeSymbol? type, string space, string name) =>
        type is { ContainingType: null } && type.Name == name && type.ContainingNamespace?.ToDisplayString() == space;
}
