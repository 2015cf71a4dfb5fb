using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>Works out the <see cref="Mutability"/> of a member from its declaration.</summary>
internal static class MemberMutability
{
    /// <summary>Returns how far a member can be trusted to give the same value again.</summary>
    /// <param name="access">The member and its owner.</param>
    /// <param name="receiverType">
    /// The declared type of the expression that the member is read from. It shows whether a struct is boxed, in which
    /// case other code can change it through an interface.
    /// </param>
    /// <param name="enclosingMember">
    /// The member whose code does the reading; see <see cref="FindEnclosingMember"/>.
    /// </param>
    public static Mutability Classify(MemberAccess access, ITypeSymbol receiverType, ISymbol enclosingMember)
    {
        var member = FindDeclaredMember(access);
        var owner = access.Owner;
        if (IsKnownToBeImmutable(member, owner))
            return Mutability.Immutable;
        if (IsComputed(access))
            return Mutability.Computed;

        var isImmutable = owner.IsValueType
            ? owner.IsReadOnly || receiverType.IsValueType
            : member is not null && IsFixedAfterConstruction(FindFinalOverride(member, owner), enclosingMember);
        return isImmutable ? Mutability.Immutable : Mutability.Mutable;
    }

    /// <summary>Returns the member that contains a switch, looking past any lambdas and local functions.</summary>
    public static ISymbol FindEnclosingMember(Match match, SemanticModel model, CancellationToken cancellation)
    {
        var symbol =
            model.GetEnclosingSymbol(match.Syntax.SpanStart, cancellation) ?? model.Compilation.GlobalNamespace;
        while (symbol.ContainingSymbol is IMethodSymbol outer)
            symbol = outer;
        return symbol;
    }

    /// <summary>Whether reading a member may run unknown code, or give another value each time.</summary>
    public static bool IsComputed(MemberAccess access)
    {
        if (FindDeclaredMember(access) is not { } member)
            return !access.Owner.IsTupleType;
        if (IsKnownToBeImmutable(member, access.Owner) || IsCountOfFrameworkCollection(member))
            return false;
        return access.Owner.IsRefLikeType || !IsStored(member, access.Owner);
    }

    /// <summary>
    /// Whether reading a member does nothing but read a field of the owner. That is so for an instance field that is
    /// not volatile, and for an auto-property that no subclass of the owner can override.
    /// </summary>
    public static bool IsStored(ISymbol member, ITypeSymbol owner) =>
        FindFinalOverride(member, owner) switch
        {
            IFieldSymbol field => field is { IsStatic: false, IsVolatile: false },
            IPropertySymbol { IsStatic: false, RefKind: RefKind.None, GetMethod: { } getter } property =>
                !MayBeOverridden(property, owner)
                    && (property.ContainingType.IsAnonymousType || IsAutoAccessor(getter)),
            ISymbol => false,
        };

    /// <summary>Whether assigning a member does nothing but write a field of the owner.</summary>
    public static bool IsSetWithoutSideEffects(ISymbol member, ITypeSymbol owner)
    {
        if (!IsStored(member, owner))
            return false;
        var setter = (FindFinalOverride(member, owner) as IPropertySymbol)?.SetMethod;
        return setter is null || IsAutoAccessor(setter);
    }

    /// <summary>
    /// Returns the symbol that is read: <c>Value</c> for a union's contents, and null for an element.
    /// </summary>
    private static ISymbol? FindDeclaredMember(MemberAccess access) =>
        access.IsUnionContents ? access.Owner.GetMembers("Value").FirstOrDefault() : access.Member;

    /// <summary>
    /// Whether a member is known never to change although its getter is not an automatic one: the length of a string or
    /// an array, the value of a type such as <c>OneOf</c>, or a test property such as F#'s <c>IsCircle</c>.
    /// </summary>
    private static bool IsKnownToBeImmutable(ISymbol? member, ITypeSymbol owner)
    {
        if (
            member is
            { Name: "Length", ContainingType.SpecialType: SpecialType.System_String or SpecialType.System_Array }
        )
            return true;
        if (member.IsTypeArgumentUnionValue())
            return true;
        return member is IPropertySymbol { Type.SpecialType: SpecialType.System_Boolean }
            && Library.PropertyTestedCasesOf(owner)?.Any(testedCase => testedCase.IsTestedBy(member)) == true;
    }

    /// <summary>Whether a member is one such as <c>List&lt;T&gt;.Count</c>, which runs no user code.</summary>
    private static bool IsCountOfFrameworkCollection(ISymbol member) =>
        member is { Name: "Count", IsVirtual: false, IsAbstract: false, ContainingType: { } collection }
        && collection.HasFullName("System.Collections.Generic", collection.Name)
        && collection.ContainingAssembly.IsFramework();

    /// <summary>
    /// Whether a member can be set only while its object is constructed, and <paramref name="enclosingMember"/> is not
    /// a constructor or an <c>init</c> accessor that could still set it.
    /// </summary>
    private static bool IsFixedAfterConstruction(ISymbol member, ISymbol enclosingMember)
    {
        var isConstructing =
            enclosingMember
            is IMethodSymbol { MethodKind: MethodKind.Constructor }
                or IMethodSymbol { IsInitOnly: true };
        if (
            isConstructing
            && enclosingMember.ContainingType.SelfAndBases().Any(member.ContainingType.HasSameDefinitionAs)
        )
            return false;
        if (member is not IPropertySymbol property)
            return member is IFieldSymbol { IsReadOnly: true };
        if (SymbolEqualityComparer.Default.Equals(property.ContainingModule, enclosingMember.ContainingModule))
            return property.SetMethod is null or { IsInitOnly: true };

        // The compiler does not import a private or internal setter, so "{ get; private set; }" looks like "{ get; }".
        // An editor that has the other project's source does see it. To give the same answer as the build, only an
        // "init" accessor that every host can see counts.
        if (property.SetMethod is not { IsInitOnly: true } init)
            return false;
        return init.DeclaredAccessibility == property.DeclaredAccessibility
            || ClosedReasonReader.IsVisibleOutside(init.DeclaredAccessibility);
    }

    /// <summary>
    /// Returns the most derived override of a property that the owner has, or else the member itself. An inherited
    /// <c>Deconstruct</c>, for one, names the base's property but runs the getter of its override.
    /// </summary>
    private static ISymbol FindFinalOverride(ISymbol member, ITypeSymbol owner)
    {
        if (member is not IPropertySymbol || !(member.IsVirtual || member.IsAbstract || member.IsOverride))
            return member;
        var overrides = owner
            .SelfAndBases()
            .SelectMany(type => type.GetMembers(member.Name))
            .OfType<IPropertySymbol>()
            .Where(candidate => Overrides(candidate, member));
        return overrides.FirstOrDefault() ?? member;
    }

    /// <summary>
    /// Whether a property overrides a member, directly or not. Unlike <see cref="MemberAccess.Keys"/>, this counts
    /// neither the property itself nor an interface member that it implements, and it ignores type arguments.
    /// </summary>
    private static bool Overrides(IPropertySymbol property, ISymbol member)
    {
        var overridden = property.OverriddenProperty;
        while (overridden is not null)
        {
            if (SymbolEqualityComparer.Default.Equals(overridden.OriginalDefinition, member.OriginalDefinition))
                return true;
            overridden = overridden.OverriddenProperty;
        }

        return false;
    }

    private static bool MayBeOverridden(IPropertySymbol property, ITypeSymbol owner) =>
        property.IsAbstract || ((property.IsVirtual || property.IsOverride) && !property.IsSealed && !owner.IsSealed);

    /// <summary>Whether the compiler wrote the body of an accessor, as it does for <c>get;</c>.</summary>
    private static bool IsAutoAccessor(IMethodSymbol accessor)
    {
        if (accessor.IsExtern)
            return false;
        if (accessor.AssociatedSymbol?.DeclaringSyntaxReferences is { IsEmpty: false } declarations)
            return declarations.All(declaration => DeclaresAutoAccessor(declaration.GetSyntax(), accessor));
        return accessor.GetAttributes().HasAttribute("System.Runtime.CompilerServices", "CompilerGeneratedAttribute");
    }

    /// <summary>Whether the declaration of a property leaves one of its accessors for the compiler to write.</summary>
    private static bool DeclaresAutoAccessor(SyntaxNode declaration, IMethodSymbol accessor)
    {
        // A record's positional property is declared by its parameter, and a union's Value by the union itself.
        if (declaration is ParameterSyntax or TypeDeclarationSyntax)
            return true;
        if (declaration is not PropertyDeclarationSyntax property)
            return false;

        // A partial property has no bodies where it is declared, but may have them where it is implemented.
        if (property.Modifiers.Any(modifier => modifier.Text == "partial"))
            return false;
        return accessor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            is AccessorDeclarationSyntax { Body: null, ExpressionBody: null };
    }
}
