namespace PatternAnalyzers.Symbols;

/// <summary>Why an abstract class or an interface is closed. There may be several reasons.</summary>
[Flags]
internal enum ClosedReason
{
    None = 0,

    /// <summary>The type is not visible outside its assembly.</summary>
    Internal = 1,

    /// <summary>Its constructors, or an abstract member, are not.</summary>
    Underivable = 2,

    Declared = 4,

    Inferred = 8,
}

/// <summary>The reasons that can be read from a declaration, the same in source and in metadata.</summary>
internal static class ClosedReasonReader
{
    public static bool CanBeClosed(this INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Interface || type is { TypeKind: TypeKind.Class, IsAbstract: true };

    public static ClosedReason Stated(INamedTypeSymbol type, CancellationToken cancellation) =>
        Proven(type, cancellation)
        | (type.HasClosedModifier() || type.GetAttributes().Any(IsClosedAttribute) ? ClosedReason.Declared : ClosedReason.None);

    public static bool IsClosedAttribute(AttributeData attribute) =>
        attribute.AttributeClass is { } type
        && (type.Name == "ClosedAttribute" || Library.Any(type, static (library, type) => library.Closes(type)));

    /// <summary>The hand-made union: two or more cases, all nested in their base and as accessible as it.</summary>
    public static bool AreNestedCases(INamedTypeSymbol type, IReadOnlyList<INamedTypeSymbol> subtypes) =>
        subtypes.Count >= 2
        && subtypes.All(subtype => subtype.Containers().Any(type.HasHeadOf) && Exposure(subtype) >= Exposure(type));

    /// <summary>The constructors through which another assembly could derive, were the type visible there.</summary>
    public static IEnumerable<IMethodSymbol> OpenConstructors(INamedTypeSymbol type) =>
        type.InstanceConstructors.Where(constructor =>
            IsVisibleOutside(constructor.DeclaredAccessibility)
            && !(
                type.IsRecord
                && constructor.Parameters is { Length: 1 } parameters
                && parameters[0].RefKind == RefKind.None
                && parameters[0].Type.IsSameAs(type)
            )
        );

    // A COM object implements an interface with no type that says so.
    private static ClosedReason Proven(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.IsComImport
            ? ClosedReason.None
            : (IsVisibleOutside(type) ? ClosedReason.None : ClosedReason.Internal)
                | (
                    HasOnlyHiddenConstructors(type) || HasHiddenAbstractMember(type, cancellation)
                        ? ClosedReason.Underivable
                        : ClosedReason.None
                );

    private static int Exposure(INamedTypeSymbol type) =>
        type.Containers()
            .Min(container =>
                container.DeclaredAccessibility switch
                {
                    Accessibility.Public => 5,
                    Accessibility.ProtectedOrInternal => 4,
                    Accessibility.Protected => 3,
                    Accessibility.Internal => 2,
                    Accessibility.ProtectedAndInternal => 1,
                    Accessibility => 0,
                }
            );

    private static bool IsVisibleOutside(INamedTypeSymbol type) =>
        type.Containers().All(container => IsVisibleOutside(container.DeclaredAccessibility));

    public static bool IsVisibleOutside(Accessibility accessibility) =>
        accessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;

    // Private constructors are not imported from metadata, so the test is for the absence of open ones.
    private static bool HasOnlyHiddenConstructors(INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Class && !OpenConstructors(type).Any();

    private static bool HasHiddenAbstractMember(INamedTypeSymbol type, CancellationToken cancellation)
    {
        var isInterface = type.TypeKind == TypeKind.Interface;
        var implemented = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (
            var owner in isInterface ? type.Supertypes() : type.SelfAndBases().TakeWhile(owner => owner.IsAbstract)
        )
        {
            foreach (var method in owner.GetMembers().OfType<IMethodSymbol>())
            {
                if (
                    method is { IsAbstract: true, ExplicitInterfaceImplementations.IsEmpty: true }
                    && !IsVisibleOutside(method.DeclaredAccessibility)
                    && !implemented.Contains(method.OriginalDefinition)
                    && !(
                        isInterface
                        && (HasDefaultImplementation(method, owner) || IsSuppliedToOthers(method, type, cancellation))
                    )
                )
                {
                    return true;
                }

                if (method.OverriddenMethod is { } overridden)
                    implemented.Add(overridden.OriginalDefinition);
            }
        }

        return false;

        bool HasDefaultImplementation(IMethodSymbol method, ITypeSymbol owner) =>
            !owner.IsSameAs(type) && type.FindImplementationForInterfaceMember(method) is { IsAbstract: false };
    }

    /// <summary>Whether another assembly could implement an interface by inheriting its hidden member from a type that is no case.</summary>
    private static bool IsSuppliedToOthers(
        IMethodSymbol member,
        INamedTypeSymbol contract,
        CancellationToken cancellation
    ) =>
        SubtypeIndex
            .Descend(
                member.ContainingType.OriginalDefinition,
                super => SubtypeIndex.In(member.ContainingAssembly, super, cancellation),
                cancellation
            )
            .Concat(
                SubtypeIndex.Descend(
                    member.ContainingType.OriginalDefinition,
                    super => SubtypeIndex.In(contract.ContainingAssembly, super, cancellation),
                    cancellation
                )
            )
            .Any(supplier =>
                !supplier.IsSealed
                && IsVisibleOutside(supplier)
                && !HasOnlyHiddenConstructors(supplier)
                // What derives from a case is of that case, unless it adds another instantiation of the interface.
                && (
                    !supplier.SupertypesLike(contract).Any()
                    || (contract.IsGenericType && !member.ContainingType.HasHeadOf(contract))
                )
                && supplier
                    .AllInterfaces.Where(member.ContainingType.HasHeadOf)
                    .SelectMany(owner => owner.GetMembers(member.Name))
                    .Any(required => supplier.FindImplementationForInterfaceMember(required) is not null)
            );
}
