using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>How far a member can be trusted to give the same value again, from least to most.</summary>
internal enum Mutability
{
    /// <summary>It runs code that is not known.</summary>
    Computed,

    /// <summary>It is the same until it is assigned or other code runs.</summary>
    Mutable,

    /// <summary>It is the same for as long as the variable or member that holds its owner is.</summary>
    Immutable,
}

/// <summary>Reads <see cref="Mutability"/> from declarations.</summary>
internal static class MemberMutability
{
    /// <param name="access">The member.</param>
    /// <param name="holder">The declared type of what holds its owner. A struct in a box can be changed through an interface.</param>
    /// <param name="reader">The method, or other member, whose code reads it.</param>
    public static Mutability Of(MemberAccess access, ITypeSymbol holder, ISymbol reader)
    {
        var (member, owner) = (DeclarationOf(access), access.Owner);
        if (IsKnownToBeImmutable(member, owner))
            return Mutability.Immutable;
        if (IsComputed(access))
            return Mutability.Computed;

        var isImmutable = owner.IsValueType
            ? owner.IsReadOnly || holder.IsValueType
            : member is not null && IsSetOnlyByConstruction(FinalOverride(member, owner), reader);
        return isImmutable ? Mutability.Immutable : Mutability.Mutable;
    }

    /// <summary>The member that has a switch, outside all lambdas and local functions.</summary>
    public static ISymbol ReaderOf(Match match, SemanticModel model, CancellationToken cancellation)
    {
        var reader =
            model.GetEnclosingSymbol(match.Syntax.SpanStart, cancellation) ?? model.Compilation.GlobalNamespace;
        while (reader.ContainingSymbol is IMethodSymbol outer)
            reader = outer;
        return reader;
    }

    /// <summary>Whether reading a member runs code that is not known.</summary>
    public static bool IsComputed(MemberAccess access)
    {
        if (DeclarationOf(access) is not { } member)
            return !access.Owner.IsTupleType;
        if (IsKnownToBeImmutable(member, access.Owner) || IsCountOfFrameworkCollection(member))
            return false;
        return access.Owner.IsRefLikeType || !IsStored(member, access.Owner);
    }

    /// <summary>Whether reading a member only reads a field of the owner.</summary>
    public static bool IsStored(ISymbol member, ITypeSymbol owner) =>
        FinalOverride(member, owner) switch
        {
            IFieldSymbol field => field is { IsStatic: false, IsVolatile: false },
            IPropertySymbol { IsStatic: false, RefKind: RefKind.None, GetMethod: { } getter } property =>
                !MayBeOverridden(property, owner) && (property.ContainingType.IsAnonymousType || IsAutomatic(getter)),
            ISymbol => false,
        };

    /// <summary>Whether assigning a member only writes a field of the owner.</summary>
    public static bool IsOnlyStoredWhenSet(ISymbol member, ITypeSymbol owner) =>
        IsStored(member, owner)
        && (FinalOverride(member, owner) is not IPropertySymbol { SetMethod: { } setter } || IsAutomatic(setter));

    private static ISymbol? DeclarationOf(MemberAccess access) =>
        access.IsUnionContents ? access.Owner.GetMembers("Value").FirstOrDefault() : access.Member;

    private static bool IsKnownToBeImmutable(ISymbol? member, ITypeSymbol owner) =>
        member is { Name: "Length", ContainingType.SpecialType: SpecialType.System_String or SpecialType.System_Array }
        || member.HoldsATypeArgument()
        || (
            member is IPropertySymbol { Type.SpecialType: SpecialType.System_Boolean }
            && Library.PropertyTestedCasesOf(owner)?.Any(one => one.IsTestedBy(member)) == true
        );

    private static bool IsCountOfFrameworkCollection(ISymbol member) =>
        member is { Name: "Count", IsVirtual: false, IsAbstract: false, ContainingType: { } collection }
        && collection.Is("System.Collections.Generic", collection.Name)
        && collection.ContainingAssembly.IsFramework();

    /// <summary>Whether the member is one that only constructors and object initializers can set, and the reader is neither.</summary>
    private static bool IsSetOnlyByConstruction(ISymbol member, ISymbol reader)
    {
        var isConstructing =
            reader is IMethodSymbol { MethodKind: MethodKind.Constructor } or IMethodSymbol { IsInitOnly: true };
        if (isConstructing && reader.ContainingType.SelfAndBases().Any(member.ContainingType.HasHeadOf))
            return false;
        if (member is not IPropertySymbol property)
            return member is IFieldSymbol { IsReadOnly: true };
        if (SymbolEqualityComparer.Default.Equals(property.ContainingModule, reader.ContainingModule))
            return property.SetMethod is null or { IsInitOnly: true };

        // The compiler does not import a private or internal setter, so "{ get; private set; }" looks like "{ get; }".
        // An editor that has the other project's source does see it. To give the same answer as the build, only an
        // accessor that every host can see counts.
        return property.SetMethod is { IsInitOnly: true } init
            && (
                init.DeclaredAccessibility == property.DeclaredAccessibility
                || ClosedReasonReader.IsVisibleOutside(init.DeclaredAccessibility)
            );
    }

    /// <summary>An inherited <c>Deconstruct</c> names the base's property, and runs the getter of an override of it.</summary>
    private static ISymbol FinalOverride(ISymbol member, ITypeSymbol owner)
    {
        if (member is not (IPropertySymbol and ({ IsVirtual: true } or { IsAbstract: true } or { IsOverride: true })))
            return member;
        var overrides = owner
            .SelfAndBases()
            .SelectMany(type => type.GetMembers(member.Name))
            .OfType<IPropertySymbol>()
            .Where(candidate => Overrides(candidate, member));
        return overrides.FirstOrDefault() ?? member;
    }

    private static bool Overrides(IPropertySymbol property, ISymbol member)
    {
        for (
            var overridden = property.OverriddenProperty;
            overridden is not null;
            overridden = overridden.OverriddenProperty
        )
        {
            if (SymbolEqualityComparer.Default.Equals(overridden.OriginalDefinition, member.OriginalDefinition))
                return true;
        }

        return false;
    }

    private static bool MayBeOverridden(IPropertySymbol property, ITypeSymbol owner) =>
        property.IsAbstract || ((property.IsVirtual || property.IsOverride) && !property.IsSealed && !owner.IsSealed);

    /// <summary>Whether the compiler wrote the body of an accessor.</summary>
    private static bool IsAutomatic(IMethodSymbol accessor)
    {
        if (accessor.IsExtern)
            return false;
        if (accessor.AssociatedSymbol?.DeclaringSyntaxReferences is not { IsEmpty: false } declarations)
            return accessor
                .GetAttributes()
                .HasAttribute("System.Runtime.CompilerServices", "CompilerGeneratedAttribute");
        return declarations.All(declaration => DeclaresAutomatic(declaration.GetSyntax(), accessor));
    }

    // A union's Value is declared by the union itself. A partial property has no bodies where it is declared, but may
    // have them where it is implemented.
    private static bool DeclaresAutomatic(SyntaxNode declaration, IMethodSymbol accessor) =>
        declaration is ParameterSyntax or TypeDeclarationSyntax
        || (
            declaration is PropertyDeclarationSyntax property
            && !property.Modifiers.Any(modifier => modifier.Text == "partial")
            && accessor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
                is AccessorDeclarationSyntax { Body: null, ExpressionBody: null }
        );
}
