using System.Reflection;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// What the analyzer knows about the types of one other library, such as OneOf or protobuf. A subclass overrides the
/// methods that apply to its library. This is an attribute so that the subclass's own file can register it, with
/// <c>[assembly: Name]</c>.
/// </summary>
/// <remarks>
/// A type is recognised by its full name, and not by the project's references: a protobuf enum can come from a package
/// that does not pass on its reference to protobuf. These methods are therefore called in every project, and each must
/// reject an unrelated symbol at the first name that differs, without allocating.
/// </remarks>
[AttributeUsage(AttributeTargets.Assembly)]
internal abstract class Library : Attribute
{
    private static readonly Library[] All = [.. typeof(Library).Assembly.GetCustomAttributes<Library>()];

    /// <summary>
    /// Whether a predicate holds for any registered library. The argument is passed on to the predicate, so that it
    /// can be a static lambda, which allocates no closure.
    /// </summary>
    public static bool Any<T>(T argument, Func<Library, T, bool> predicate)
    {
        foreach (var library in All)
        {
            if (predicate(library, argument))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Returns all the cases of a union that has a test property for each, or null if no library recognises the type
    /// as such a union. Each value of the union belongs to exactly one case.
    /// </summary>
    public static IReadOnlyList<PropertyTestedCase>? PropertyTestedCasesOf(ITypeSymbol type)
    {
        foreach (var library in All)
        {
            if (library.FindPropertyTestedCases(type) is { } cases)
                return cases;
        }

        return null;
    }

    /// <summary>
    /// Whether a property never changes, and holds a value of one of its containing type's type arguments, as
    /// <c>OneOf&lt;int, string&gt;.Value</c> does.
    /// </summary>
    public virtual bool IsTypeArgumentUnionValue(IPropertySymbol property) => false;

    /// <summary>
    /// Whether an enum member shows that its enum is read from outside the program, so that it may hold values with no
    /// name.
    /// </summary>
    public virtual bool AdmitsUnnamedValues(IFieldSymbol enumMember) => false;

    /// <summary>Whether an attribute declares that the type which it is applied to is closed.</summary>
    public virtual bool IsClosedAttribute(INamedTypeSymbol attribute) => false;

    /// <summary>Returns this library's answer to <see cref="PropertyTestedCasesOf"/>.</summary>
    protected virtual IReadOnlyList<PropertyTestedCase>? FindPropertyTestedCases(ITypeSymbol type) => null;
}
