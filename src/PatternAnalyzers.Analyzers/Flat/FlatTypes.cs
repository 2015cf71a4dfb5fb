using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Known;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Flat;

/// <summary>A class or an interface, open or closed, with no type arguments in it or in any test. Subtyping is then a matter of names.</summary>
internal sealed class FlatTypes(INamedTypeSymbol root, TypeCatalog catalog, CancellationToken cancellation) : FlatColumn
{
    private readonly bool isClosed = catalog.IsClosedHierarchy(root, cancellation);
    private readonly HashSet<ITypeSymbol> taken = new(RuntimeTypeComparer.Head);
    private bool hasTakenAll;
    private bool hasTakenInterface;
    private int subtypesOfOpenTypes;

    public override bool IsCovered => hasTakenAll || (isClosed && !HasUntakenLeaf(root));

    public override bool NamesACase => taken.Count > 0;

    public static bool CanCount(INamedTypeSymbol type, TypeCatalog catalog) =>
        type is { TypeKind: TypeKind.Class or TypeKind.Interface, IsSealed: false }
        && !type.IsUnion()
        && catalog.FlaggedCasesOf(type) is null;

    public override bool TakeType(IPatternOperation pattern)
    {
        if (
            hasTakenAll
            || WholeTypeOf(pattern) is not INamedTypeSymbol { IsGenericType: false, TypeKind: not TypeKind.Error } type
        )
            return false;
        if (type.HasHeadOf(root))
            return !IsCovered && (hasTakenAll = true);
        if (!(root.SpecialType == SpecialType.System_Object || type.IsBelow(root)) || !HasUntakenValue(type))
            return false;
        subtypesOfOpenTypes += MayBeBelowOpenType(type) ? 1 : 0;
        hasTakenInterface |= type.TypeKind == TypeKind.Interface;
        return taken.Add(type);
    }

    public override bool MayMissNewCase(KnownCases known) =>
        !hasTakenAll
        && (
            (isClosed && catalog.GroupsThatMayHideTheirCases(root, cancellation).Count > 0)
            || (isClosed && HasNewCase(catalog.LeavesOf(root, cancellation), known))
            || (
                subtypesOfOpenTypes >= WatchedCases.FewestSubtypesNamed
                && (isClosed || catalog.MayWatch(root))
                && HasNewCase(catalog.ConcreteBelow(root, cancellation), known)
            )
        );

    /// <summary>The type of <c>T</c>, <c>T x</c>, <c>T(var x, _)</c> or <c>T { P: var x }</c>; otherwise null.</summary>
    private ITypeSymbol? WholeTypeOf(IPatternOperation pattern)
    {
        if (pattern is not IRecursivePatternOperation recursive)
            return (pattern as ITypePatternOperation)?.MatchedType
                ?? (pattern is IDeclarationPatternOperation { MatchesNull: false } named ? named.MatchedType : null);
        var positions = recursive.DeconstructionSubpatterns;
        if (
            recursive.DeconstructSymbol is IMethodSymbol deconstruct
                ? deconstruct.IsStatic || deconstruct.Parameters.Length != positions.Length
                : recursive.DeconstructSymbol is not null || !positions.IsEmpty
        )
            return null;
        foreach (var position in positions)
        {
            if (!TakesAll(position))
                return null;
        }

        foreach (var property in recursive.PropertySubpatterns)
        {
            if (
                property.Member is not (IPropertyReferenceOperation or IFieldReferenceOperation)
                || !TakesAll(property.Pattern)
            )
                return null;
        }

        return recursive.MatchedType;
    }

    // A member of a closed type may have no case, or none for its type arguments, and then its owner has no value.
    private bool TakesAll(IPatternOperation part) =>
        part is IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true }
        && part.InputType is not (ITypeParameterSymbol or IErrorTypeSymbol)
        && !(
            part.InputType is INamedTypeSymbol { IsGenericType: true } generic
            && catalog.IsClosed(generic, cancellation)
        );

    private bool HasUntakenValue(INamedTypeSymbol type)
    {
        if (catalog.IsClosedHierarchy(type, cancellation))
            return type.TypeKind != TypeKind.Interface && HasUntakenLeaf(type);

        // In a closed hierarchy, an abstract type that is no leaf may have no value at all.
        return !IsTaken(type)
            && (
                !isClosed
                || !type.IsAbstract
                || catalog.LeavesOf(root, cancellation).Contains(type, RuntimeTypeComparer.Head)
            );
    }

    private bool MayBeBelowOpenType(INamedTypeSymbol type)
    {
        var super = type.BaseType;
        while (super is not null && !super.HasHeadOf(root) && catalog.IsClosedHierarchy(super, cancellation))
            super = super.BaseType;
        return !isClosed || super?.HasHeadOf(root) != true;
    }

    private bool HasUntakenLeaf(INamedTypeSymbol closed)
    {
        var leaves = catalog.LeavesOf(closed, cancellation);
        for (var i = 0; i < leaves.Count; i++)
        {
            if (!IsTaken(leaves[i]))
                return true;
        }

        return false;
    }

    private bool HasNewCase(IReadOnlyList<INamedTypeSymbol> cases, KnownCases known)
    {
        for (var i = 0; i < cases.Count; i++)
        {
            if (!IsTaken(cases[i]) && known.IsNew(cases[i], catalog))
                return true;
        }

        return false;
    }

    private bool IsTaken(INamedTypeSymbol type)
    {
        for (var super = type; super is not null; super = super.BaseType)
        {
            if (taken.Contains(super))
                return true;
        }

        return hasTakenInterface && type.AllInterfaces.Any(taken.Contains);
    }
}
