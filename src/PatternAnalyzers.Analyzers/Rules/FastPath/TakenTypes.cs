using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>A class or an interface, open or closed, with no type arguments in it or in any test. Subtyping is then a matter of names.</summary>
internal sealed class TakenTypes(INamedTypeSymbol root, TypeCatalog catalog, CancellationToken cancellation) : TakenValues
{
    private readonly bool isClosed = catalog.IsClosedHierarchy(root, cancellation);
    private readonly HashSet<ITypeSymbol> taken = new(RuntimeTypeComparer.Head);
    private bool hasTakenAll;
    private int subtypesOfOpenTypes;

    public override bool IsCovered => hasTakenAll || (isClosed && !HasUntakenLeaf(root));

    public override bool NamesACase => taken.Count > 0;

    public override bool MayBeWatched =>
        !hasTakenAll
        && NamesACase
        && (isClosed || (subtypesOfOpenTypes >= WatchedCases.FewestSubtypesNamed && catalog.MayWatch(root)));

    private IReadOnlyList<INamedTypeSymbol> Leaves => catalog.LeavesOf(root, cancellation);

    private bool MayHideCases => catalog.GroupsThatMayHideTheirCases(root, cancellation).Count > 0;

    public static bool CanCount(INamedTypeSymbol type, TypeCatalog catalog) =>
        type is { TypeKind: TypeKind.Class or TypeKind.Interface, IsSealed: false }
        && !type.IsUnion()
        && catalog.PropertyTestedCasesOf(type) is null;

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
        return taken.Add(type);
    }

    public override bool MayMissNewCase(WatchedMember member)
    {
        if (!isClosed)
            return MayMissOneOf(catalog.ConcreteBelow(root, cancellation), member);

        // The shares of an open case's subtypes, and of hidden implementations, are left to the full analysis.
        if (subtypesOfOpenTypes >= WatchedCases.FewestSubtypesNamed)
            return AnyUntaken(Leaves, member.MustHandle)
                || AnyUntaken(catalog.ConcreteBelow(root, cancellation), member.MustHandle)
                || MayHideCases;
        return MayHideCases || MayMissOneOf(Leaves, member);
    }

    public override bool SkipsAllUntaken(WatchedMember member) =>
        !MayHideCases && !AnyUntaken(Leaves, @case => !member.Skips(@case));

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

    private bool HasUntakenLeaf(INamedTypeSymbol closed) =>
        AnyUntaken(catalog.LeavesOf(closed, cancellation), _ => true);

    private bool MayMissOneOf(IReadOnlyList<INamedTypeSymbol> cases, WatchedMember member)
    {
        // A generic case may be one that cannot be written here, and then it does not count for the share.
        var (takenCount, plainCount) = (0, 0);
        for (var i = 0; i < cases.Count; i++)
        {
            takenCount += IsTaken(cases[i]) ? 1 : 0;
            plainCount += cases[i].IsGenericType ? 0 : 1;
        }

        return (!member.IsSelective(takenCount, plainCount) || member.HasSkipsLines)
            && AnyUntaken(cases, member.MustHandle);
    }

    private bool AnyUntaken(IReadOnlyList<INamedTypeSymbol> cases, Func<ISymbol, bool> isWanted)
    {
        for (var i = 0; i < cases.Count; i++)
        {
            if (!IsTaken(cases[i]) && isWanted(cases[i]))
                return true;
        }

        return false;
    }

    private bool IsTaken(INamedTypeSymbol type) => type.IsAtOrBelowAny(taken);
}
