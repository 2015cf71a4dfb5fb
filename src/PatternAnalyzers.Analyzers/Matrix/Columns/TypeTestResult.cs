using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>What a variant alone tells of whether its values have some type.</summary>
internal enum TypeTestOutcome
{
    Never,
    Always,

    /// <summary>The variant has a supertype with the same head, and unknown type arguments decide.</summary>
    ByTypeArguments,

    /// <summary>It has none, but the tested type is a type parameter, or an interface that a subclass may add.</summary>
    ByRunTimeType,
}

/// <summary>Whether the values of a variant have a tested type. In doubt it is neither always nor never.</summary>
/// <param name="Kind">The answer.</param>
/// <param name="IfSo">What must hold of type parameters for a value to have the type; null if nothing is known to.</param>
internal readonly record struct TypeTestResult(TypeTestOutcome Kind, Substitution? IfSo = null)
{
    public static TypeTestResult Of(Variant variant, ITypeSymbol tested)
    {
        if (variant.Narrowest.Term is { Scope: null } own && own.Type.IsSameAs(tested))
            return new(TypeTestOutcome.Always);

        // In a union, a type parameter is one case among others.
        if (variant.Parameter is { } parameter && variant.Equations.Compilation.IsAlways(parameter, tested))
            return new(TypeTestOutcome.Always);

        var fit = new TypeTestResult(TypeTestOutcome.Never);
        foreach (var term in variant.Terms)
        {
            foreach (var super in term.Type.SupertypesLike(tested))
            {
                var through = Through(term, super, variant, tested);
                if (through.Kind == TypeTestOutcome.Always)
                    return through;
                fit = fit.Kind == TypeTestOutcome.Never ? through : fit;
            }
        }

        return fit.Kind == TypeTestOutcome.Never ? OfUnrelated(variant, tested) : fit;
    }

    /// <summary>What is left of <see cref="Of"/> where no supertype of the variant fits.</summary>
    public static TypeTestResult OfUnrelated(Variant variant, ITypeSymbol tested) =>
        tested.TypeKind == TypeKind.TypeParameter || (tested.TypeKind == TypeKind.Interface && !variant.IsExact)
            ? new(TypeTestOutcome.ByRunTimeType)
            : new(TypeTestOutcome.Never);

    private static TypeTestResult Through(TypeTerm term, ITypeSymbol super, Variant variant, ITypeSymbol tested)
    {
        var (equations, own, wanted) = (variant.Equations, new TypeTerm(super, term.Scope), new TypeTerm(tested));
        if (equations.Proves(own, wanted))
            return new(TypeTestOutcome.Always);

        // Under variance the arguments need not be equal, so having the type says nothing of them.
        if (super.IsVariant() || term.Type is IArrayTypeSymbol)
        {
            if (equations.IsAlways(term, tested))
                return new(TypeTestOutcome.Always);
            var isSettled = variant.IsExact && !super.MentionsTypeParameter() && !tested.MentionsTypeParameter();
            return new(
                isSettled && !equations.Compilation.MayCast(super, tested) ? TypeTestOutcome.Never : TypeTestOutcome.ByTypeArguments
            );
        }

        // A type may implement an interface a second time, with other arguments.
        return equations.Unify(own, wanted) is { } unified
            ? new(TypeTestOutcome.ByTypeArguments, super.TypeKind == TypeKind.Interface ? null : unified)
            : new(TypeTestOutcome.Never);
    }
}
