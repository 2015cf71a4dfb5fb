using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>A type that a value does not have.</summary>
/// <param name="Type">The type, which a witness writes after <c>not</c>.</param>
/// <param name="IsCovered">Whether earlier arms take its values, so that a witness need not keep them out.</param>
internal sealed record ExcludedType(ITypeSymbol Type, bool IsCovered);

/// <summary>
/// What a region says about the type of the value in one slot. In <c>Dog and IPet and not Puppy</c>, the main type is
/// <c>Dog</c>, <c>IPet</c> is another type, and <c>Puppy</c> is excluded.
/// </summary>
/// <param name="MainType">
/// The type that the pattern starts with. Null if it needs none, or has a <paramref name="CasePattern"/> instead.
/// </param>
/// <param name="CasePattern">
/// What selects the case where one type cannot, as in <c>Cat or Dog</c> or <c>{ IsLeaf: true }</c>; otherwise null.
/// </param>
/// <param name="OtherTypes">Further types that the value has.</param>
/// <param name="ExcludedTypes">Types that the value does not have.</param>
internal sealed record SlotTypes(
    ITypeSymbol? MainType,
    Witness? CasePattern,
    IReadOnlyList<ITypeSymbol> OtherTypes,
    IReadOnlyList<ExcludedType> ExcludedTypes
)
{
    /// <summary>Says nothing beyond the slot's declared type.</summary>
    public static SlotTypes Unconstrained { get; } = new(null, null, [], []);

    /// <summary>
    /// Returns <c>not (A or B)</c> for the excluded types, or the discard if there are none. The condition is optional
    /// if earlier arms take all of those types.
    /// </summary>
    public Witness BuildExclusion()
    {
        if (ExcludedTypes.Count == 0)
            return Witness.Any;
        var testable = ExcludedTypes.Where(excluded => CanTestFor(excluded.Type)).ToList();
        if (testable.Count == 0)
            return Witness.Any;

        var distinctTypes = testable.Select(excluded => excluded.Type).Distinct(RuntimeTypeComparer.Exact);
        var exclusion = new Witness.Not(Witness.Or(distinctTypes.Select(Witness.OfType)));
        return testable.TrueForAll(excluded => excluded.IsCovered)
            ? new Witness.Optional(Widening.Types, exclusion)
            : exclusion;
    }

    /// <summary>Returns the pattern for these types alone, with no members.</summary>
    public Witness ToWitness() =>
        Witness.And([CasePattern ?? Witness.OfType(MainType), .. OtherTypes.Select(Witness.OfType), BuildExclusion()]);

    /// <summary>
    /// Whether a test for a type compiles after the tests for the main and the other types. The compiler rejects a test
    /// for a type that the value, as those have narrowed it, cannot have.
    /// </summary>
    private bool CanTestFor(ITypeSymbol testedType) =>
        testedType is ITypeParameterSymbol
        || OtherTypes.Append(MainType).All(type => type is null or ITypeParameterSymbol || type.MayOverlap(testedType));
}
