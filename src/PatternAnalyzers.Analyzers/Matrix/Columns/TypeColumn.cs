using System.Diagnostics;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>Which case stands in a slot: one constructor for each variant, and a last one for null if the type has it.</summary>
internal sealed class TypeColumn : ImplyingColumn
{
    private readonly NullRequirement nullState;
    private TypeImplication?[]? implications;

    public TypeColumn(IReadOnlyList<Variant> variants, NullRequirement nullState)
    {
        (Variants, this.nullState) = (variants, nullState);
        Debug.Assert(
            variants
                .GroupBy(variant => variant.LeafIndex)
                .All(ofLeaf => ofLeaf.Count(variant => variant.Subclass is null) == 1),
            "Each leaf needs one variant for the values of no tested subclass, or the variants would not partition the slot."
        );
        for (var i = 0; i < variants.Count; i++)
        {
            var variant = variants[i];
            if (variant.Leaf.Teaches || (variant.Subclass is not null && !variant.Equations.IsEmpty))
                Imply(i, new(variant.Equations));
        }
    }

    public IReadOnlyList<Variant> Variants { get; }

    public int? Null => nullState == NullRequirement.Absent ? null : Variants.Count;

    public override int Count => Variants.Count + (nullState >= NullRequirement.Excluded ? 1 : 0);

    public override int PossibleCount => Variants.Count + (nullState >= NullRequirement.Possible ? 1 : 0);

    public override int RequiredCount => Variants.Count + (nullState == NullRequirement.Required ? 1 : 0);

    public bool HasImplications => implications is not null;

    public Pattern IsNull => Null is { } constructor ? Is(constructor) : Pattern.Nothing;

    public override TypeImplication? ImplicationOf(int constructor) => implications?[constructor];

    /// <summary>Ties the constructors of a slot of type T to what other slots teach about T.</summary>
    /// <param name="parameter">T.</param>
    /// <param name="failedBy">The tested types that a variant surely has not.</param>
    /// <param name="none">No equations.</param>
    public void DependOn(
        ITypeParameterSymbol parameter,
        Func<int, IEnumerable<ITypeSymbol>> failedBy,
        Substitution none
    )
    {
        var term = new TypeTerm(parameter);
        for (var i = 0; i < Variants.Count; i++)
        {
            var constructor = i;
            Imply(
                i,
                new(Variants[i].Equations, equations =>
                    equations.Follow(term) is { IsVariable: false } known
                    && (
                        !MayBe(known.Type.Unwrapped(), Variants[constructor])
                        || failedBy(constructor).Any(tested => equations.IsAlways(term, tested))
                    )
                )
            );
        }

        if (Null is { } nullConstructor)
            Imply(nullConstructor, new(none, equations => !equations.Follow(term).Type.CanBeNull()));

        static bool MayBe(ITypeSymbol type, Variant variant) =>
            variant.Terms.All(own =>
                own.Type.SpecialType == SpecialType.System_Object
                || type.TypeKind is TypeKind.Dynamic or TypeKind.TypeParameter
                || type.SpecialType == SpecialType.System_Object
                || type.MayOverlap(own.Type)
            );
    }

    /// <summary>The variant that a member is the flag of, or null.</summary>
    public int? ConstructorTestedBy(ISymbol? member)
    {
        for (var i = 0; i < Variants.Count && Variants[i].PropertyTestedCase is { } flagged; i++)
        {
            if (flagged.IsTestedBy(member))
                return i;
        }

        return null;
    }

    public Pattern Is(int constructor) => new Pattern.Is(this, ConstructorSet.Of(constructor));

    /// <param name="constructors">In ascending order.</param>
    public Pattern Is(IReadOnlyList<int> constructors) => new Pattern.Is(this, ConstructorSet.OfSorted(constructors));

    private void Imply(int constructor, TypeImplication implication) =>
        (implications ??= new TypeImplication?[Count])[constructor] = implication;
}
