using System.Diagnostics;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// The column that asks which case a slot's value is. It has one constructor for each <see cref="Variant"/>, and a last
/// one for null if the type can be null. Every slot has exactly one such column.
/// </summary>
internal sealed class TypeColumn : ImplyingColumn
{
    private readonly NullRequirement nullRequirement;

    // Indexed by constructor. The array is created for the first implication, since most columns have none.
    private TypeImplication?[]? implications;

    public TypeColumn(IReadOnlyList<Variant> variants, NullRequirement nullRequirement)
    {
        Variants = variants;
        this.nullRequirement = nullRequirement;
        Debug.Assert(
            variants
                .GroupBy(variant => variant.LeafIndex)
                .All(ofLeaf => ofLeaf.Count(variant => variant.Subclass is null) == 1),
            "Each leaf needs one variant for the values of no tested subclass, or the variants would not partition the slot."
        );
        for (var i = 0; i < variants.Count; i++)
        {
            var variant = variants[i];
            if (variant.Leaf.ConstrainsTypeParameters || (variant.Subclass is not null && !variant.Equations.IsEmpty))
                SetImplication(i, new(variant.Equations));
        }
    }

    /// <summary>The constructors other than null. The index of each variant is its constructor.</summary>
    public IReadOnlyList<Variant> Variants { get; }

    /// <summary>The constructor that stands for the null value, if the type has one.</summary>
    public int? NullConstructor => nullRequirement == NullRequirement.Absent ? null : Variants.Count;

    public override int Count => Variants.Count + (nullRequirement >= NullRequirement.Excluded ? 1 : 0);

    public override int PossibleCount => Variants.Count + (nullRequirement >= NullRequirement.Possible ? 1 : 0);

    public override int RequiredCount => Variants.Count + (nullRequirement == NullRequirement.Required ? 1 : 0);

    /// <summary>Whether any constructor has a <see cref="TypeImplication"/>.</summary>
    public bool HasImplications => implications is not null;

    /// <summary>The pattern <c>null</c>, which matches nothing if the type cannot be null.</summary>
    public Pattern IsNull => NullConstructor is { } constructor ? Is(constructor) : Pattern.Nothing;

    public override TypeImplication? ImplicationOf(int constructor) => implications?[constructor];

    /// <summary>
    /// Makes the constructors of a slot of type <c>T</c> depend on what other slots imply about <c>T</c>. Once
    /// <c>T</c> is known to be <c>int</c>, the value here can be neither a <c>string</c> nor null.
    /// </summary>
    /// <param name="parameter">The slot's type, <c>T</c>.</param>
    /// <param name="findFailedTypes">Returns the tested types that no value of a constructor has.</param>
    /// <param name="noEquations">The empty substitution.</param>
    public void DependOnTypeParameter(
        ITypeParameterSymbol parameter,
        Func<int, IEnumerable<ITypeSymbol>> findFailedTypes,
        Substitution noEquations
    )
    {
        var term = new TypeTerm(parameter);
        for (var i = 0; i < Variants.Count; i++)
        {
            var constructor = i;
            SetImplication(i, new(Variants[i].Equations, equations => IsRefuted(constructor, equations)));
        }

        if (NullConstructor is { } nullConstructor)
            SetImplication(
                nullConstructor,
                new(noEquations, equations => !equations.FollowVariable(term).Type.CanBeNull())
            );

        // A variant is ruled out if no T can be of it, or if every T passes a test that the variant fails.
        bool IsRefuted(int constructor, Substitution equations)
        {
            var typeArgument = equations.FollowVariable(term);
            if (typeArgument.IsVariable)
                return false;
            return !MayOverlap(typeArgument.Type.UnwrapNullable(), Variants[constructor])
                || findFailedTypes(constructor).Any(failedType => equations.AlwaysPassesTypeTest(term, failedType));
        }
    }

    /// <summary>
    /// Returns the constructor that a member is the test property of, as an F# union's <c>IsCircle</c> is of
    /// <c>Circle</c>. Returns null for any other member.
    /// </summary>
    public int? ConstructorTestedBy(ISymbol? member)
    {
        for (var i = 0; i < Variants.Count; i++)
        {
            // Either every variant has a test property or none has.
            if (Variants[i].PropertyTestedCase is not { } testedCase)
                return null;
            if (testedCase.IsTestedBy(member))
                return i;
        }

        return null;
    }

    /// <summary>Returns the pattern for the values of one constructor.</summary>
    public Pattern Is(int constructor) => new Pattern.Is(this, ConstructorSet.Of(constructor));

    /// <summary>Returns the pattern for the values of some constructors, which must be in ascending order.</summary>
    public Pattern Is(IReadOnlyList<int> constructors) => new Pattern.Is(this, ConstructorSet.OfSorted(constructors));

    /// <summary>Whether a value of a type may belong to a variant. In doubt, it may.</summary>
    private static bool MayOverlap(ITypeSymbol type, Variant variant)
    {
        var mayBeAnything =
            type.TypeKind is TypeKind.Dynamic or TypeKind.TypeParameter
            || type.SpecialType == SpecialType.System_Object;
        return mayBeAnything
            || variant.Terms.All(term =>
                term.Type.SpecialType == SpecialType.System_Object || type.MayOverlap(term.Type)
            );
    }

    private void SetImplication(int constructor, TypeImplication implication)
    {
        implications ??= new TypeImplication?[Count];
        implications[constructor] = implication;
    }
}
