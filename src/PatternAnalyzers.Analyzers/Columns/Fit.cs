using PatternAnalyzers.Types;

namespace PatternAnalyzers.Columns;

/// <summary>What a variant alone tells of whether its values have some type.</summary>
internal enum FitKind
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
internal readonly record struct Fit(FitKind Kind, Substitution? IfSo = null)
{
    public static Fit Of(Variant variant, ITypeSymbol tested)
    {
        if (variant.Narrowest.Term is { Scope: null } own && own.Type.IsSameAs(tested))
            return new(FitKind.Always);

        // In a union, a type parameter is one case among others.
        if (variant.Parameter is { } parameter && variant.Equations.Compilation.IsAlways(parameter, tested))
            return new(FitKind.Always);

        var fit = new Fit(FitKind.Never);
        foreach (var term in variant.Terms)
        {
            foreach (var super in term.Type.SupertypesLike(tested))
            {
                var through = Through(term, super, variant, tested);
                if (through.Kind == FitKind.Always)
                    return through;
                fit = fit.Kind == FitKind.Never ? through : fit;
            }
        }

        return fit.Kind == FitKind.Never ? OfUnrelated(variant, tested) : fit;
    }

    /// <summary>What is left of <see cref="Of"/> where no supertype of the variant fits.</summary>
    public static Fit OfUnrelated(Variant variant, ITypeSymbol tested) =>
        tested.TypeKind == TypeKind.TypeParameter || (tested.TypeKind == TypeKind.Interface && !variant.IsExact)
            ? new(FitKind.ByRunTimeType)
            : new(FitKind.Never);

    private static Fit Through(TypeTerm term, ITypeSymbol super, Variant variant, ITypeSymbol tested)
    {
        var (equations, own, wanted) = (variant.Equations, new TypeTerm(super, term.Scope), new TypeTerm(tested));
        if (equations.Proves(own, wanted))
            return new(FitKind.Always);

        // Under variance the arguments need not be equal, so having the type says nothing of them.
        if (super.IsVariant() || term.Type is IArrayTypeSymbol)
        {
            if (equations.IsAlways(term, tested))
                return new(FitKind.Always);
            var isSettled = variant.IsExact && !super.MentionsTypeParameter() && !tested.MentionsTypeParameter();
            return new(
                isSettled && !equations.Compilation.MayCast(super, tested) ? FitKind.Never : FitKind.ByTypeArguments
            );
        }

        // A type may implement an interface a second time, with other arguments.
        return equations.Unify(own, wanted) is { } unified
            ? new(FitKind.ByTypeArguments, super.TypeKind == TypeKind.Interface ? null : unified)
            : new(FitKind.Never);
    }
}
