namespace PatternAnalyzers.Symbols;

/// <summary>One way to be a value of some type.</summary>
/// <param name="Term">The case's type, in which some type arguments may be unknown.</param>
/// <param name="Equations">What must hold of type parameters for a value to be of this case.</param>
/// <param name="Type">The case's type as it can be written at the switch, if it can.</param>
internal sealed record Case(TypeTerm Term, Substitution Equations, ITypeSymbol? Type)
{
    /// <summary>Whether the case says something about the type parameters in scope at the switch.</summary>
    public bool Teaches =>
        !Equations.IsEmpty && (Type is null || Equations.Solved.Any(solved => solved.Variable.Scope is null));

    public static Case Whole(ITypeSymbol type, Substitution none) => new(new(type), none, type);

    /// <summary>A declared type as a case of a base: once for each instantiation of the base that unifies with it.</summary>
    public static IEnumerable<Case> Of(INamedTypeSymbol declaration, ITypeSymbol baseType, Substitution none)
    {
        foreach (var instantiation in declaration.SupertypesLike(baseType))
        {
            var scope = new object();
            if (
                Match(new(instantiation, scope), baseType, none) is not { } equations
                || ConstraintChecker.AreViolated(equations)
            )
                continue;
            var term = new TypeTerm(declaration, scope);
            var canBeWritten =
                ConstraintChecker.SurelyHold(equations, scope)
                && !IsOnlyCastAtRunTime(instantiation, baseType, none.Compilation);
            yield return new(term, equations, canBeWritten ? equations.Resolve(term) : null);
        }
    }

    /// <summary>False only for a type parameter whose constraints no value of this case meets.</summary>
    public bool MayStandFor(ITypeSymbol declared)
    {
        var own = Term.Type;
        if (declared is not ITypeParameterSymbol || own.SpecialType == SpecialType.System_Object)
            return true;
        var mayBeStruct =
            own.IsValueType
            || own.TypeKind == TypeKind.Interface
            || own.SpecialType is SpecialType.System_ValueType or SpecialType.System_Enum;
        return (mayBeStruct || !declared.IsValueType) && declared.Bounds().All(own.MayOverlap);
    }

    /// <summary>See <see cref="RuntimeCasts"/>. The compiler rejects a pattern for such a case.</summary>
    private static bool IsOnlyCastAtRunTime(ITypeSymbol instantiation, ITypeSymbol baseType, Compilation compilation) =>
        baseType.IsVariant()
        && !new[] { instantiation, baseType }.Any(type => type.MentionsTypeParameter() || type.MentionsError())
        && !compilation.IsAlways(instantiation, baseType);

    private static Substitution? Match(TypeTerm instantiation, ITypeSymbol baseType, Substitution none)
    {
        var parameters = baseType.OriginalDefinition.Arguments();
        var (own, wanted) = (instantiation.Type.Arguments(), baseType.Arguments());
        var equations = none;
        for (var i = 0; i < parameters.Count && equations is not null; i++)
        {
            var variance = ((ITypeParameterSymbol)parameters[i]).Variance;

            // Variance leaves no choice where no other type converts to the wanted one.
            if (
                variance == VarianceKind.None
                || wanted[i].IsValueType
                || (variance == VarianceKind.Out && wanted[i].IsExact())
            )
                equations = equations.Unify(new(own[i], instantiation.Scope), new(wanted[i]));
            else if (
                !(
                    variance == VarianceKind.Out
                        ? MayVary(own[i], wanted[i], none.Compilation)
                        : MayVary(wanted[i], own[i], none.Compilation)
                )
            )
                return null;
        }

        return equations;
    }

    /// <summary>False only if no cast between references can lead from one type to the other.</summary>
    private static bool MayVary(ITypeSymbol from, ITypeSymbol to, Compilation compilation)
    {
        if (from is ITypeParameterSymbol || to is ITypeParameterSymbol || from.MentionsError() || to.MentionsError())
            return true;
        if (from.IsValueType || to.IsValueType)
            return from.HasHeadOf(to);
        return from.MentionsTypeParameter() || to.MentionsTypeParameter()
            ? to.IsSameAs(compilation.ObjectType) || from.SupertypesLike(to).Any()
            : compilation.MayCast(from, to);
    }
}
