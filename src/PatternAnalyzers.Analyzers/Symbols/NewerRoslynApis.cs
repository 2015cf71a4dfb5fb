using System.Collections.Immutable;
using System.Reflection;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Reads <c>closed</c> types, unions and <c>extension</c> blocks. The Roslyn that this is built against has no API for
/// them, so the APIs of the host (the compiler or IDE that loaded the analyzer) are found by reflection.
/// </summary>
internal static class NewerRoslynApis
{
    // Each of these is null in a host that is too old to have the property.
    private static readonly Func<ITypeSymbol, bool>? GetIsClosed = FindGetter<bool>("IsClosed");
    private static readonly Func<ITypeSymbol, bool>? GetIsUnion = FindGetter<bool>("IsUnion");
    private static readonly Func<ITypeSymbol, ImmutableArray<ITypeSymbol>>? GetUnionCaseTypes = FindGetter<
        ImmutableArray<ITypeSymbol>
    >("UnionCaseTypes");

    private static readonly PropertyInfo? ExtensionParameter = typeof(INamedTypeSymbol).GetProperty(
        nameof(ExtensionParameter)
    );

    /// <summary>
    /// Returns the receiver type of an extension method or of a member of an <c>extension</c> block, and null for any
    /// other member.
    /// </summary>
    public static ITypeSymbol? ExtendedType(this ISymbol member) =>
        member is IMethodSymbol { IsExtensionMethod: true, IsStatic: true } method
            ? method.Parameters[0].Type
            : (ExtensionParameter?.GetValue(member.ContainingType) as IParameterSymbol)?.Type;

    /// <summary>
    /// Whether a type is declared <c>closed</c>. The modifier is compiled to an attribute. A host that knows the
    /// modifier hides that attribute, and an older host shows only the attribute, so both are checked.
    /// </summary>
    public static bool HasClosedModifier(this INamedTypeSymbol type) =>
        GetIsClosed?.Invoke(type) == true
        || type.GetAttributes().HasAttribute("System.Runtime.CompilerServices", "IsClosedTypeAttribute");

    /// <summary>
    /// Whether a type is a C# 15 union. This is always false in a host without unions, whose patterns do not look
    /// inside a union either.
    /// </summary>
    public static bool IsUnion(this ITypeSymbol type) => GetIsUnion?.Invoke(type) == true;

    /// <summary>
    /// Returns a union's case types with their nullable annotations: <c>Cat</c> and <c>Dog?</c> for
    /// <c>union Pet(Cat, Dog?)</c>.
    /// </summary>
    /// <remarks>
    /// The host's list decides which types are cases, but it drops their question marks. Those are recovered from the
    /// parameters of the constructors or <c>Create</c> methods that make the union.
    /// </remarks>
    public static IReadOnlyList<ITypeSymbol> UnionCases(this ITypeSymbol union)
    {
        var creators = FindMemberProvider(union) is { } provider
            ? provider.SelfAndSupertypes().SelectMany(type => type.GetMembers("Create"))
            : union.GetMembers(WellKnownMemberNames.InstanceConstructorName);
        var parameterTypes = creators
            .OfType<IMethodSymbol>()
            .Where(creator => creator is { DeclaredAccessibility: Accessibility.Public, Parameters.Length: 1 })
            .Select(creator => creator.Parameters[0].Type)
            .ToList();
        if (GetUnionCaseTypes is null)
            return parameterTypes;
        return GetUnionCaseTypes(union).SelectMany(AsDeclared).ToList();

        IEnumerable<ITypeSymbol> AsDeclared(ITypeSymbol caseType) =>
            parameterTypes
                .Where(type => type.UnwrapNullable().IsSameAs(caseType.UnwrapNullable()))
                .DefaultIfEmpty(caseType);
    }

    /// <summary>
    /// Whether a member is the <c>Value</c> property through which patterns read a union. If the union has an
    /// <c>IUnionMembers</c> interface, that is the interface's property, and a <c>Value</c> on the union is unrelated.
    /// </summary>
    public static bool IsValuePropertyOfUnion(this ISymbol member, ITypeSymbol union) =>
        member is IPropertySymbol { Name: "Value", Type.SpecialType: SpecialType.System_Object }
        && IsPublicUnionMember(member, union);

    /// <summary>Whether a member is the <c>HasValue</c> property, which is false when a union holds null.</summary>
    public static bool IsHasValuePropertyOfUnion(this ISymbol? member, ITypeSymbol union) =>
        member is IPropertySymbol { Name: "HasValue", Type.SpecialType: SpecialType.System_Boolean }
        && IsPublicUnionMember(member, union);

    /// <summary>Whether a member is public, and is declared where the compiler looks for a union's members.</summary>
    private static bool IsPublicUnionMember(ISymbol member, ITypeSymbol union) =>
        member.DeclaredAccessibility == Accessibility.Public
        && union.IsUnion()
        && (FindMemberProvider(union) ?? union).SelfAndSupertypes().Any(member.ContainingType.IsSameAs);

    /// <summary>Finds the nested interface to which a union may delegate its <c>Create</c> and <c>Value</c>.</summary>
    private static INamedTypeSymbol? FindMemberProvider(ITypeSymbol union) =>
        union.GetTypeMembers("IUnionMembers").FirstOrDefault();

    /// <summary>Finds a property of the host's <see cref="ITypeSymbol"/>, and returns its getter or null.</summary>
    private static Func<ITypeSymbol, T>? FindGetter<T>(string propertyName)
    {
        var getter = typeof(ITypeSymbol).GetProperty(propertyName)?.GetMethod;
        if (getter is null || getter.ReturnType != typeof(T))
            return null;
        return (Func<ITypeSymbol, T>)getter.CreateDelegate(typeof(Func<ITypeSymbol, T>));
    }
}
