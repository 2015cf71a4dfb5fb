using System.Collections.Immutable;
using System.Reflection;

namespace PatternAnalyzers.Symbols;

/// <summary>Reads <c>closed</c>, <c>union</c> and <c>extension</c> through APIs that only newer hosts have.</summary>
internal static class NewerRoslynApis
{
    private static readonly Func<ITypeSymbol, bool>? IsClosed = Getter<bool>("IsClosed");
    private static readonly Func<ITypeSymbol, bool>? IsUnionType = Getter<bool>("IsUnion");
    private static readonly Func<ITypeSymbol, ImmutableArray<ITypeSymbol>>? UnionCaseTypes = Getter<
        ImmutableArray<ITypeSymbol>
    >("UnionCaseTypes");

    private static readonly PropertyInfo? ExtensionParameter = typeof(INamedTypeSymbol).GetProperty(
        nameof(ExtensionParameter)
    );

    /// <summary>The receiver's type, for an extension method or a member of an extension block; otherwise null.</summary>
    public static ITypeSymbol? ExtendedType(this ISymbol member) =>
        member is IMethodSymbol { IsExtensionMethod: true, IsStatic: true } method
            ? method.Parameters[0].Type
            : (ExtensionParameter?.GetValue(member.ContainingType) as IParameterSymbol)?.Type;

    /// <summary>Hosts that know the modifier hide its attribute; the others show it.</summary>
    public static bool HasClosedModifier(this INamedTypeSymbol type) =>
        IsClosed?.Invoke(type) == true
        || type.GetAttributes().HasAttribute("System.Runtime.CompilerServices", "IsClosedTypeAttribute");

    /// <summary>False in a host that has no unions, where patterns do not look inside one either.</summary>
    public static bool IsUnion(this ITypeSymbol type) => IsUnionType?.Invoke(type) == true;

    /// <summary>The case types as declared. The host's list has the last word on which they are, but drops their question marks.</summary>
    public static IReadOnlyList<ITypeSymbol> UnionCases(this ITypeSymbol union)
    {
        var creators = MemberProviderOf(union) is { } provider
            ? provider.Supertypes().SelectMany(type => type.GetMembers("Create"))
            : union.GetMembers(WellKnownMemberNames.InstanceConstructorName);
        var declared = creators
            .OfType<IMethodSymbol>()
            .Where(creator => creator is { DeclaredAccessibility: Accessibility.Public, Parameters.Length: 1 })
            .Select(creator => creator.Parameters[0].Type)
            .ToList();
        return UnionCaseTypes
            ?.Invoke(union)
            .SelectMany(type =>
                declared.Where(written => written.Unwrapped().IsSameAs(type.Unwrapped())).DefaultIfEmpty(type)
            )
            .ToList()
            ?? declared;
    }

    /// <summary>Whether a member is the one through which patterns read a union. A union that delegates that may have a <c>Value</c> of its own.</summary>
    public static bool IsContentsOf(this ISymbol member, ITypeSymbol union) =>
        member
            is IPropertySymbol
        {
            Name: "Value",
            Type.SpecialType: SpecialType.System_Object,
            DeclaredAccessibility: Accessibility.Public
        }
        && union.IsUnion()
        && (MemberProviderOf(union) ?? union).Supertypes().Any(member.ContainingType.IsSameAs);

    public static bool IsNullTestOf(this ISymbol? member, ITypeSymbol union) =>
        member
            is IPropertySymbol
        {
            Name: "HasValue",
            Type.SpecialType: SpecialType.System_Boolean,
            DeclaredAccessibility: Accessibility.Public
        }
        && union.IsUnion()
        && (MemberProviderOf(union) ?? union).Supertypes().Any(member.ContainingType.IsSameAs);

    private static INamedTypeSymbol? MemberProviderOf(ITypeSymbol union) =>
        union.GetTypeMembers("IUnionMembers").FirstOrDefault();

    private static Func<ITypeSymbol, T>? Getter<T>(string name) =>
        typeof(ITypeSymbol).GetProperty(name) is { GetMethod: { } getter } && getter.ReturnType == typeof(T)
            ? (Func<ITypeSymbol, T>)getter.CreateDelegate(typeof(Func<ITypeSymbol, T>))
            : null;
}
