using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>Whether the values of a variant pass a type test, as far as the variant alone decides that.</summary>
internal enum TypeTestOutcome
{
    Never,
    Always,

    /// <summary>
    /// The variant is, derives from or implements the same generic type as the tested one, and type arguments that are
    /// not known decide. A <c>Box&lt;T&gt;</c> tested for <c>Box&lt;int&gt;</c> is an example.
    /// </summary>
    ByTypeArguments,

    /// <summary>
    /// No supertype of the variant can be the tested type, but that is a type parameter, or an interface that a
    /// subclass may add. An unsealed <c>Car</c> tested for <c>IDisposable</c> is an example.
    /// </summary>
    ByRunTimeType,
}

/// <summary>The result of testing the values of a variant for a type.</summary>
/// <param name="Outcome">Whether they pass. In doubt it is neither "always" nor "never".</param>
/// <param name="EquationsIfPassed">
/// What must hold of type parameters for a value to pass; null if nothing is known to be necessary.
/// </param>
internal readonly record struct TypeTestResult(TypeTestOutcome Outcome, Substitution? EquationsIfPassed = null)
{
    /// <summary>Returns whether <c>value is testedType</c> holds for the values of a variant.</summary>
    public static TypeTestResult Evaluate(Variant variant, ITypeSymbol testedType)
    {
        var narrowest = variant.NarrowestCase.Term;
        if (narrowest.Scope is null && narrowest.Type.IsSameAs(testedType))
            return new(TypeTestOutcome.Always);

        // In a union, a type parameter is one case among others, so a test for it may hold for this variant alone.
        if (
            variant.TypeParameter is { } parameter
            && variant.Equations.Compilation.AlwaysPassesTypeTest(parameter, testedType)
        )
            return new(TypeTestOutcome.Always);

        // A supertype that always passes settles it. Failing that, the first one that may pass gives the result.
        var result = new TypeTestResult(TypeTestOutcome.Never);
        foreach (var term in variant.Terms)
        {
            foreach (var supertype in term.Type.SupertypesWithDefinitionOf(testedType))
            {
                var resultOfSupertype = EvaluateSupertype(term, supertype, variant, testedType);
                if (resultOfSupertype.Outcome == TypeTestOutcome.Always)
                    return resultOfSupertype;
                if (result.Outcome == TypeTestOutcome.Never)
                    result = resultOfSupertype;
            }
        }

        return result.Outcome == TypeTestOutcome.Never ? EvaluateUnrelated(variant, testedType) : result;
    }

    /// <summary>
    /// Does what <see cref="Evaluate"/> does, for a variant none of whose supertypes can be the tested type.
    /// </summary>
    public static TypeTestResult EvaluateUnrelated(Variant variant, ITypeSymbol testedType)
    {
        var mayPass =
            testedType.TypeKind == TypeKind.TypeParameter
            || (testedType.TypeKind == TypeKind.Interface && !variant.IsExact);
        return new(mayPass ? TypeTestOutcome.ByRunTimeType : TypeTestOutcome.Never);
    }

    /// <summary>
    /// Compares the tested type with one supertype of <paramref name="term"/> that differs from it at most in its type
    /// arguments.
    /// </summary>
    private static TypeTestResult EvaluateSupertype(
        TypeTerm term,
        ITypeSymbol supertype,
        Variant variant,
        ITypeSymbol testedType
    )
    {
        var equations = variant.Equations;
        var supertypeTerm = new TypeTerm(supertype, term.Scope);
        var testedTerm = new TypeTerm(testedType);
        if (equations.ProvesEqual(supertypeTerm, testedTerm))
            return new(TypeTestOutcome.Always);

        // Covariant or contravariant type arguments need not be equal, so passing implies no equation.
        if (supertype.IsCovariantOrContravariant() || term.Type is IArrayTypeSymbol)
        {
            if (equations.AlwaysPassesTypeTest(term, testedType))
                return new(TypeTestOutcome.Always);
            var areBothFullyKnown =
                variant.IsExact && !supertype.MentionsTypeParameter() && !testedType.MentionsTypeParameter();
            if (areBothFullyKnown && !equations.Compilation.MayCast(supertype, testedType))
                return new(TypeTestOutcome.Never);
            return new(TypeTestOutcome.ByTypeArguments);
        }

        if (equations.Unify(supertypeTerm, testedTerm) is not { } unified)
            return new(TypeTestOutcome.Never);

        // A type may implement an interface a second time with other arguments, so only a class implies the equations.
        return new(TypeTestOutcome.ByTypeArguments, supertype.TypeKind == TypeKind.Interface ? null : unified);
    }
}
