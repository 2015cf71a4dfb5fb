using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>
/// The taken subtypes of a class or an interface, open or closed. Neither it nor any tested type is generic, so no
/// unification is needed.
/// </summary>
internal sealed class TakenTypes(INamedTypeSymbol switchedType, TypeCatalog catalog, CancellationToken cancellation)
    : TakenValues
{
    private readonly bool isClosed = catalog.IsClosedHierarchy(switchedType, cancellation);
    private readonly HashSet<ITypeSymbol> takenSubtypes = new(RuntimeTypeComparer.ByDefinition);
    private bool hasTakenSwitchedType;
    private int takenBelowOpenTypeCount;

    public override bool CoversAllValues => hasTakenSwitchedType || (isClosed && !HasUntakenLeaf(switchedType));

    public override bool NamesACase => takenSubtypes.Count > 0;

    public override bool MayBeWatched =>
        !hasTakenSwitchedType && NamesACase && (isClosed || (MayWatchOpenType && catalog.MayWatch(switchedType)));

    /// <summary>
    /// Whether enough subtypes are named for an open type, the switched one or a case of it, to be watched.
    /// </summary>
    private bool MayWatchOpenType => takenBelowOpenTypeCount >= OpenTypeCases.MinNamedSubtypes;

    private IReadOnlyList<INamedTypeSymbol> Leaves => catalog.LeafCasesOf(switchedType, cancellation);

    private IReadOnlyList<INamedTypeSymbol> ConcreteSubtypes => catalog.ConcreteSubtypesOf(switchedType, cancellation);

    /// <summary>
    /// Whether an abstract case may count as one case because its own cannot be named, so that <see cref="Leaves"/>
    /// misleads.
    /// </summary>
    private bool MayHaveHiddenImplementations =>
        catalog.SubtypesThatMayHideTheirCases(switchedType, cancellation).Count > 0;

    public static bool Supports(INamedTypeSymbol type, TypeCatalog catalog) =>
        type is { TypeKind: TypeKind.Class or TypeKind.Interface, IsSealed: false }
        && !type.IsUnion()
        && catalog.PropertyTestedCasesOf(type) is null;

    public override bool TryTakeType(IPatternOperation pattern)
    {
        if (hasTakenSwitchedType)
            return false;
        if (
            FindWhollyMatchedType(pattern)
            is not INamedTypeSymbol { IsGenericType: false, TypeKind: not TypeKind.Error } type
        )
            return false;

        if (type.HasSameDefinitionAs(switchedType))
        {
            // "Shape other" says "all the rest", but "Shape { Area: var a }" does not, and so may get PAT012.
            if (CoversAllValues || pattern is IRecursivePatternOperation)
                return false;

            hasTakenSwitchedType = true;
            return true;
        }

        var isSubtype = switchedType.SpecialType == SpecialType.System_Object || type.DerivesFrom(switchedType);
        if (!isSubtype || !SurelyHasUntakenValue(type))
            return false;

        if (MayBeBelowOpenType(type))
            takenBelowOpenTypeCount++;
        return takenSubtypes.Add(type);
    }

    public override bool MayLeaveOutUnrecordedCase(WatchedMember member)
    {
        if (!isClosed)
            return MayLeaveOutOneOf(ConcreteSubtypes, member);
        if (MayHaveHiddenImplementations)
            return true;

        // Each open case has its own share of named subtypes, so only the full analysis can tell which are selective.
        if (MayWatchOpenType)
            return AnyUntaken(Leaves, member.MustHandle) || AnyUntaken(ConcreteSubtypes, member.MustHandle);
        return MayLeaveOutOneOf(Leaves, member);
    }

    public override bool AreAllOthersSkippedBy(WatchedMember member) =>
        !MayHaveHiddenImplementations && !AnyUntaken(Leaves, @case => !member.Skips(@case));

    /// <summary>
    /// Whether a recursive pattern has no positions, or exactly those of an instance <c>Deconstruct</c> method.
    /// </summary>
    private static bool HasOrdinaryPositions(IRecursivePatternOperation pattern)
    {
        var positionCount = pattern.DeconstructionSubpatterns.Length;
        if (pattern.DeconstructSymbol is IMethodSymbol deconstruct)
            return !deconstruct.IsStatic && deconstruct.Parameters.Length == positionCount;
        return pattern.DeconstructSymbol is null && positionCount == 0;
    }

    /// <summary>
    /// Returns the <c>T</c> of <c>T</c>, <c>T x</c>, <c>T(var x, _)</c> or <c>T { P: var x }</c>; null for any other
    /// pattern.
    /// </summary>
    private ITypeSymbol? FindWhollyMatchedType(IPatternOperation pattern)
    {
        if (pattern is ITypePatternOperation bare)
            return bare.MatchedType;
        if (pattern is IDeclarationPatternOperation { MatchesNull: false } declaration)
            return declaration.MatchedType;
        if (pattern is not IRecursivePatternOperation recursive || !HasOrdinaryPositions(recursive))
            return null;

        foreach (var position in recursive.DeconstructionSubpatterns)
        {
            if (!IsWildcardThatSurelyMatches(position))
                return null;
        }

        foreach (var property in recursive.PropertySubpatterns)
        {
            var readsMember = property.Member is IPropertyReferenceOperation or IFieldReferenceOperation;
            if (!readsMember || !IsWildcardThatSurelyMatches(property.Pattern))
                return null;
        }

        return recursive.MatchedType;
    }

    private bool IsWildcardThatSurelyMatches(IPatternOperation subpattern)
    {
        if (subpattern is not (IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true }))
            return false;
        if (subpattern.InputType is ITypeParameterSymbol or IErrorTypeSymbol)
            return false;

        // A closed generic type may have no case for its type arguments. Nothing can then have a member of that type,
        // and the clause would be unreachable.
        return subpattern.InputType is not INamedTypeSymbol { IsGenericType: true } generic
            || !catalog.IsClosed(generic, cancellation);
    }

    private bool SurelyHasUntakenValue(INamedTypeSymbol type)
    {
        if (catalog.IsClosedHierarchy(type, cancellation))
            return type.TypeKind != TypeKind.Interface && HasUntakenLeaf(type);
        if (IsTaken(type))
            return false;

        // In a closed hierarchy, an abstract type that is not a leaf may have no value at all.
        return !isClosed || !type.IsAbstract || Leaves.Contains(type, RuntimeTypeComparer.ByDefinition);
    }

    /// <summary>False only if the switched type is closed, and so is every class between it and a subtype.</summary>
    private bool MayBeBelowOpenType(INamedTypeSymbol subtype)
    {
        if (!isClosed)
            return true;

        for (var baseType = subtype.BaseType; baseType is not null; baseType = baseType.BaseType)
        {
            if (baseType.HasSameDefinitionAs(switchedType))
                return false;
            if (!catalog.IsClosedHierarchy(baseType, cancellation))
                return true;
        }

        return true;
    }

    private bool HasUntakenLeaf(INamedTypeSymbol closedType) =>
        AnyUntaken(catalog.LeafCasesOf(closedType, cancellation), _ => true);

    private bool MayLeaveOutOneOf(IReadOnlyList<INamedTypeSymbol> cases, WatchedMember member)
    {
        // A generic case may be one that cannot be written here. Not counting it errs towards the full analysis.
        var takenCount = 0;
        var nonGenericCount = 0;
        for (var i = 0; i < cases.Count; i++)
        {
            if (IsTaken(cases[i]))
                takenCount++;
            if (!cases[i].IsGenericType)
                nonGenericCount++;
        }

        // A selective switch stays watched if it was recorded before its type grew.
        var mayBeWatched = !member.IsSelective(takenCount, nonGenericCount) || member.HasSkipsLines;
        return mayBeWatched && AnyUntaken(cases, member.MustHandle);
    }

    private bool AnyUntaken(IReadOnlyList<INamedTypeSymbol> cases, Func<ISymbol, bool> predicate)
    {
        for (var i = 0; i < cases.Count; i++)
        {
            if (!IsTaken(cases[i]) && predicate(cases[i]))
                return true;
        }

        return false;
    }

    private bool IsTaken(INamedTypeSymbol type) => type.IsOrDerivesFromAny(takenSubtypes);
}
