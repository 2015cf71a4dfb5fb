using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Libraries;
using PatternAnalyzers.Reading;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Conditions;

/// <summary>How far a member can be trusted to give the same value again, from least to most.</summary>
internal enum Storage
{
    /// <summary>It runs code that is not known.</summary>
    Computed,

    /// <summary>It is the same until other code runs.</summary>
    Mutable,

    /// <summary>It is the same for as long as the variable or member that holds its owner is.</summary>
    Immutable,
}

/// <summary>Reads <see cref="Storage"/> from declarations.</summary>
internal static class MemberStorage
{
    /// <param name="access">The member.</param>
    /// <param name="holder">The declared type of what holds its owner. A struct in a box can be changed through an interface.</param>
    /// <param name="underConstruction">The type whose constructor or <c>init</c> accessor the code is in, or null.</param>
    public static Storage Of(Access access, ITypeSymbol holder, ITypeSymbol? underConstruction)
    {
        var member = access.IsUnionContents ? access.Owner.GetMembers("Value").FirstOrDefault() : access.Member;
        if (
            member is
            { Name: "Length", ContainingType.SpecialType: SpecialType.System_String or SpecialType.System_Array }
        )
            return Storage.Immutable;
        if (member.HoldsATypeArgument() || IsFlag(member, access.Owner))
            return Storage.Immutable;
        if (
            member is { Name: "Count", IsVirtual: false, IsAbstract: false, ContainingType: { } collection }
            && collection.Is("System.Collections.Generic", collection.Name)
        )
            return Storage.Mutable;
        if (access.Owner.IsRefLikeType || !(member is null ? access.Owner.IsTupleType : IsStored(member, access.Owner)))
            return Storage.Computed;
        var isFixed = access.Owner.IsValueType
            ? access.Owner.IsReadOnly || holder.IsValueType
            : member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null or { IsInitOnly: true } }
                && underConstruction?.SelfAndBases().Any(member.ContainingType.HasHeadOf) != true;
        return isFixed ? Storage.Immutable : Storage.Mutable;
    }

    /// <summary>Whether reading it only reads a field of the owner.</summary>
    public static bool IsStored(ISymbol member, ITypeSymbol owner) =>
        member is IFieldSymbol { IsStatic: false, IsVolatile: false }
        || (
            member
                is IPropertySymbol
            {
                IsStatic: false,
                IsAbstract: false,
                IsExtern: false,
                RefKind: RefKind.None,
                GetMethod: { } getter
            } property
            && (owner.IsSealed || property.IsSealed || !(property.IsVirtual || property.IsOverride))
            && (property.ContainingType.IsAnonymousType || IsCompilerWritten(getter, property))
        );

    private static bool IsFlag(ISymbol? member, ITypeSymbol owner) =>
        member is IPropertySymbol { Type.SpecialType: SpecialType.System_Boolean }
        && Library.FlaggedCasesOf(owner)?.Any(one => one.Flag.Name == member.Name) == true;

    // A partial property has no body where it is declared, and no field either.
    private static bool IsCompilerWritten(IMethodSymbol getter, IPropertySymbol property) =>
        property.DeclaringSyntaxReferences.IsEmpty
            ? getter.GetAttributes().HasAttribute("System.Runtime.CompilerServices", "CompilerGeneratedAttribute")
            : property.DeclaringSyntaxReferences.All(reference =>
                reference.GetSyntax() is var syntax
                && (
                    syntax is ParameterSyntax
                    || (
                        syntax is PropertyDeclarationSyntax { AccessorList: { } list } declaration
                        && list.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null })
                        && !declaration.Modifiers.Any(modifier => modifier.Text == "partial")
                    )
                )
            );
}
