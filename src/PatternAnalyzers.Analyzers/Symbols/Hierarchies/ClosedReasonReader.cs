namespace PatternAnalyzers.Symbols;

/// <summary>
/// Reads from a type's declaration the reasons why it is closed. The answers do not depend on any option, and are the
/// same for a type in source and in metadata.
/// </summary>
internal static class ClosedReasonReader
{
    /// <summary>Whether a type is an abstract class or an interface, as the root of a hierarchy must be.</summary>
    public static bool CanBeClosed(this INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Interface || type is { TypeKind: TypeKind.Class, IsAbstract: true };

    /// <summary>
    /// Returns the reasons that a type's accessibility, members, modifiers and attributes give. It never returns
    /// <see cref="ClosedReason.Inferred"/>, and does not check that the type has any subtype.
    /// </summary>
    public static ClosedReason ReadFromDeclaration(INamedTypeSymbol type, CancellationToken cancellation)
    {
        var reasons = ReadProvenReasons(type, cancellation);
        if (type.HasClosedModifier() || type.GetAttributes().Any(IsClosedAttribute))
            reasons |= ClosedReason.Declared;
        return reasons;
    }

    /// <summary>Whether an attribute is <c>[Closed]</c>, from any namespace, or a library's equivalent.</summary>
    public static bool IsClosedAttribute(AttributeData attribute) =>
        attribute.AttributeClass is { } type
        && (
            type.Name == "ClosedAttribute"
            || Library.Any(type, static (library, type) => library.IsClosedAttribute(type))
        );

    /// <summary>
    /// Whether a type's subtypes have the shape of a hand-written union: there are two or more, all nested in the type
    /// and as accessible as it, like <c>Result.Ok</c> and <c>Result.Error</c>.
    /// </summary>
    public static bool AreNestedCases(INamedTypeSymbol type, IReadOnlyList<INamedTypeSymbol> subtypes) =>
        subtypes.Count >= 2
        && subtypes.All(subtype =>
            subtype.SelfAndContainingTypes().Any(type.HasSameDefinitionAs)
            && AccessibilityRank(subtype) >= AccessibilityRank(type)
        );

    /// <summary>
    /// Returns the constructors through which another assembly could derive from a type, if it could see the type. A
    /// record's copy constructor is left out, because C# requires it to be public or protected.
    /// </summary>
    public static IEnumerable<IMethodSymbol> ConstructorsVisibleOutside(INamedTypeSymbol type) =>
        type.InstanceConstructors.Where(constructor =>
            IsVisibleOutside(constructor.DeclaredAccessibility) && !IsRecordCopyConstructor(constructor, type)
        );

    /// <summary>Whether an accessibility lets other assemblies use a member, at least from a derived type.</summary>
    public static bool IsVisibleOutside(Accessibility accessibility) =>
        accessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;

    private static bool IsVisibleOutside(INamedTypeSymbol type) =>
        type.SelfAndContainingTypes().All(container => IsVisibleOutside(container.DeclaredAccessibility));

    private static bool IsRecordCopyConstructor(IMethodSymbol constructor, INamedTypeSymbol type) =>
        type.IsRecord
        && constructor.Parameters is { Length: 1 } parameters
        && parameters[0].RefKind == RefKind.None
        && parameters[0].Type.IsSameAs(type);

    /// <summary>Returns the reasons that prove that no other assembly can derive from a type.</summary>
    private static ClosedReason ReadProvenReasons(INamedTypeSymbol type, CancellationToken cancellation)
    {
        // A COM object can implement an interface although no .NET type declares that it does.
        if (type.IsComImport)
            return ClosedReason.None;

        var reasons = ClosedReason.None;
        if (!IsVisibleOutside(type))
            reasons |= ClosedReason.Internal;
        if (HasOnlyHiddenConstructors(type) || HasHiddenAbstractMember(type, cancellation))
            reasons |= ClosedReason.Underivable;
        return reasons;
    }

    /// <summary>
    /// Returns a number that is higher for a more accessible type. A nested type ranks no higher than those around it.
    /// </summary>
    private static int AccessibilityRank(INamedTypeSymbol type) =>
        type.SelfAndContainingTypes()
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

    // Roslyn does not import private constructors from metadata, so this tests for the absence of visible ones.
    private static bool HasOnlyHiddenConstructors(INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Class && !ConstructorsVisibleOutside(type).Any();

    /// <summary>
    /// Whether a type declares or inherits an abstract member that a subtype in another assembly would have to
    /// implement but cannot see, such as <c>internal abstract void Seal();</c>.
    /// </summary>
    private static bool HasHiddenAbstractMember(INamedTypeSymbol type, CancellationToken cancellation)
    {
        var isInterface = type.TypeKind == TypeKind.Interface;
        var owners = isInterface ? type.SelfAndSupertypes() : type.SelfAndBases().TakeWhile(owner => owner.IsAbstract);

        // A class comes before its bases, so an override is seen before the method that it overrides.
        var overridden = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (var owner in owners)
        {
            foreach (var method in owner.GetMembers().OfType<IMethodSymbol>())
            {
                var isHiddenAndUnimplemented =
                    method is { IsAbstract: true, ExplicitInterfaceImplementations.IsEmpty: true }
                    && !IsVisibleOutside(method.DeclaredAccessibility)
                    && !overridden.Contains(method.OriginalDefinition);
                if (isHiddenAndUnimplemented && !CanGetImplementationElsewhere(method, owner))
                    return true;

                if (method.OverriddenMethod is { } baseMethod)
                    overridden.Add(baseMethod.OriginalDefinition);
            }
        }

        return false;

        bool CanGetImplementationElsewhere(IMethodSymbol method, ITypeSymbol owner) =>
            isInterface
            && (HasDefaultImplementation(method, owner) || CanInheritImplementation(method, type, cancellation));

        bool HasDefaultImplementation(IMethodSymbol method, ITypeSymbol owner) =>
            !owner.IsSameAs(type) && type.FindImplementationForInterfaceMember(method) is { IsAbstract: false };
    }

    /// <summary>
    /// Whether another assembly could add a case to an interface by inheriting the implementation of its hidden member
    /// from a "supplier": a type that is not a case itself.
    /// </summary>
    /// <remarks>
    /// <code>
    /// public interface ISealed { internal void Seal(); }
    /// public interface IShape : ISealed;
    /// public class Supplier : ISealed { void ISealed.Seal() { } }
    ///
    /// class Blob : Supplier, IShape;   // This compiles in any assembly, so IShape is not closed.
    /// </code>
    /// </remarks>
    private static bool CanInheritImplementation(
        IMethodSymbol member,
        INamedTypeSymbol @interface,
        CancellationToken cancellation
    )
    {
        var owner = member.ContainingType;
        return OwnerAndSubtypesIn(member.ContainingAssembly)
            .Concat(OwnerAndSubtypesIn(@interface.ContainingAssembly))
            .Any(supplier => IsDerivableOutside(supplier) && CanLeadToNewCase(supplier) && ImplementsMember(supplier));

        IEnumerable<INamedTypeSymbol> OwnerAndSubtypesIn(IAssemblySymbol assembly) =>
            SubtypeIndex.WalkDepthFirst(
                owner.OriginalDefinition,
                type => SubtypeIndex.DirectSubtypesInAssembly(assembly, type, cancellation),
                cancellation
            );

        static bool IsDerivableOutside(INamedTypeSymbol supplier) =>
            !supplier.IsSealed && IsVisibleOutside(supplier) && !HasOnlyHiddenConstructors(supplier);

        // What derives from a case belongs to that case, unless it implements the interface with other type arguments.
        bool CanLeadToNewCase(INamedTypeSymbol supplier) =>
            !supplier.SupertypesWithDefinitionOf(@interface).Any()
            || (@interface.IsGenericType && !owner.HasSameDefinitionAs(@interface));

        bool ImplementsMember(INamedTypeSymbol supplier) =>
            supplier
                .AllInterfaces.Where(owner.HasSameDefinitionAs)
                .SelectMany(implemented => implemented.GetMembers(member.Name))
                .Any(required => supplier.FindImplementationForInterfaceMember(required) is not null);
    }
}
