using PatternAnalyzers.Core;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering.Columns;

/// <summary>Which case stands in a slot: one constructor for each variant, and a last one for null if the type has it.</summary>
internal sealed class TypeColumn : ImplyingColumn
{
    private readonly NullState nullState;
    private readonly LoweringContext context;
    private readonly Implication?[] implications;

    public TypeColumn(IReadOnlyList<Variant> variants, NullState nullState, LoweringContext context)
    {
        Variants = variants;
        this.nullState =
            context.Catalog.IsCompilersView && nullState == NullState.Required ? NullState.Possible : nullState;
        this.context = context;
        implications = new Implication?[Count];
        for (var i = 0; i < variants.Count; i++)
        {
            var variant = variants[i];
            if (variant.Leaf.Teaches || (variant.Subclass is not null && !variant.Equations.IsEmpty))
                implications[i] = new(variant.Equations);
        }
    }

    public IReadOnlyList<Variant> Variants { get; }

    public int? Null => nullState == NullState.Absent ? null : Variants.Count;

    public override int Count => Variants.Count + (nullState >= NullState.Excluded ? 1 : 0);

    public override int PossibleCount => Variants.Count + (nullState >= NullState.Possible ? 1 : 0);

    public override int RequiredCount => Variants.Count + (nullState == NullState.Required ? 1 : 0);

    public override Implication? ImplicationOf(int constructor) => implications[constructor];

    /// <summary>Ties the constructors of a slot of type T to what other slots teach about T.</summary>
    public void DependOn(ITypeParameterSymbol parameter, TypeTests tests)
    {
        var term = new TypeTerm(parameter);
        for (var i = 0; i < Variants.Count; i++)
        {
            var constructor = i;
            implications[i] = new(Variants[i].Equations, equations =>
                equations.Follow(term) is { IsVariable: false } known
                && (
                    !MayBe(known.Type.Unwrapped(), Variants[constructor])
                    || tests.FailedBy(constructor).Any(test => equations.IsAlways(term, test))
                )
            );
        }

        if (Null is { } nullConstructor)
            implications[nullConstructor] = new(context.NoEquations, equations =>
                !equations.Follow(term).Type.CanBeNull()
            );

        static bool MayBe(ITypeSymbol type, Variant variant) =>
            variant.Terms.All(own =>
                own.Type.SpecialType == SpecialType.System_Object
                || type.TypeKind is TypeKind.Dynamic or TypeKind.TypeParameter
                || type.SpecialType == SpecialType.System_Object
                || type.MayOverlap(own.Type)
            );
    }

    /// <summary>The variant that a member is the flag of, or null.</summary>
    public int? FlaggedBy(ISymbol? member) =>
        Variants.Count > 0 && Variants[0].Flag is not null
            ? Enumerable
                .Range(0, Variants.Count)
                .Cast<int?>()
                .FirstOrDefault(i =>
                    SymbolEqualityComparer.Default.Equals(
                        Variants[i.GetValueOrDefault()].Flag?.OriginalDefinition,
                        member?.OriginalDefinition
                    )
                )
            : null;

    public Pattern Is(IEnumerable<int> constructors) => new Pattern.Is(this, ConstructorSet.Of(constructors));
}
