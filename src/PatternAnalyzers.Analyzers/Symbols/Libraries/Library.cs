using System.Reflection;

namespace PatternAnalyzers.Symbols;

/// <summary>A case of a union that a <c>bool</c> property tests for.</summary>
/// <param name="Property">The property.</param>
/// <param name="Type">The case's own class, or null if it has none.</param>
/// <param name="Synonym">The name of a second property that always equals the first, or null.</param>
internal sealed record PropertyTestedCase(IPropertySymbol Property, ITypeSymbol? Type, string? Synonym = null)
{
    public bool IsTestedBy(ISymbol? member) =>
        member is IPropertySymbol
        && (member.Name == Property.Name || member.Name == Synonym)
        && SymbolEqualityComparer.Default.Equals(
            member.ContainingType.OriginalDefinition,
            Property.ContainingType.OriginalDefinition
        );
}

/// <summary>
/// What is known of one library's types. It is an attribute so that each library's own file can enlist it, with
/// <c>[assembly: Name]</c>.
/// </summary>
/// <remarks>
/// A type is recognised by its full metadata name, and not by the project's references: a protobuf enum can come through a
/// package that keeps protobuf to itself. Each question must turn down any other type at the first name, with no allocation.
/// </remarks>
[AttributeUsage(AttributeTargets.Assembly)]
internal abstract class Library : Attribute
{
    private static readonly Library[] All = [.. typeof(Library).Assembly.GetCustomAttributes<Library>()];

    public static bool Any<T>(T subject, Func<Library, T, bool> ask)
    {
        foreach (var library in All)
        {
            if (ask(library, subject))
                return true;
        }

        return false;
    }

    /// <summary>All the cases of a union, of which each value has just one; null for any other type.</summary>
    public static IReadOnlyList<PropertyTestedCase>? PropertyTestedCasesOf(ITypeSymbol type)
    {
        foreach (var library in All)
        {
            if (library.CasesOf(type) is { } cases)
                return cases;
        }

        return null;
    }

    /// <summary>Whether a property never changes, and holds a value of one of its type's type arguments.</summary>
    public virtual bool HoldsATypeArgument(IPropertySymbol property) => false;

    /// <summary>Whether the values of a member's enum come from outside the program, and so may have no name.</summary>
    public virtual bool AdmitsUnnamedValues(IFieldSymbol enumMember) => false;

    /// <summary>Whether an attribute declares a hierarchy closed.</summary>
    public virtual bool Closes(INamedTypeSymbol attribute) => false;

    /// <summary>This library's answer to <see cref="PropertyTestedCasesOf"/>.</summary>
    protected virtual IReadOnlyList<PropertyTestedCase>? CasesOf(ITypeSymbol type) => null;
}
