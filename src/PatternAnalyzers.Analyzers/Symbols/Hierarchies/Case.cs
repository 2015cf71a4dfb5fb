namespace PatternAnalyzers.Symbols;

/// <summary>
/// A subtype as a case of one particular base type. For example, <c>Flip : Term&lt;bool&gt;</c> is a case of
/// <c>Term&lt;T&gt;</c>, with the equation <c>T = bool</c>.
/// </summary>
/// <param name="Term">The subtype, in which some type arguments may still be variables.</param>
/// <param name="Equations">What must hold of type parameters for a value to be of this case.</param>
/// <param name="Type">
/// The subtype with its type arguments filled in, or null if those cannot be written at the switch.
/// </param>
internal sealed record Case(TypeTerm Term, Substitution Equations, ITypeSymbol? Type)
{
    /// <summary>
    /// Whether a value of this case may imply something about the type parameters in scope at the switch, such as
    /// <c>T = bool</c>. A case that has equations but cannot be written is assumed to.
    /// </summary>
    public bool ConstrainsTypeParameters =>
        !Equations.IsEmpty
        && (Type is null || Equations.SolvedEquations.Any(equation => equation.Variable.Scope is null));

    /// <summary>Creates a case that stands for all the values of a type, and needs no equations.</summary>
    public static Case ForWholeType(ITypeSymbol type, Substitution noEquations) => new(new(type), noEquations, type);

    /// <summary>
    /// Returns a case for each way in which a subtype's definition can have a base type. For example,
    /// <c>Both : IValue&lt;int&gt;, IValue&lt;bool&gt;</c> gives two cases of <c>IValue&lt;T&gt;</c>, one of
    /// <c>IValue&lt;int&gt;</c> and none of <c>IValue&lt;char&gt;</c>.
    /// </summary>
    public static IEnumerable<Case> FindInstantiations(
        INamedTypeSymbol definition,
        ITypeSymbol baseType,
        Substitution noEquations
    )
    {
        foreach (var declaredBase in definition.SupertypesWithDefinitionOf(baseType))
        {
            // A new scope keeps the subtype's type parameters apart from those of any other use of it.
            var scope = new object();
            var equations = UnifyWithVariance(new(declaredBase, scope), baseType, noEquations);
            if (equations is null || ConstraintChecker.IsAnyViolated(equations))
                continue;

            var term = new TypeTerm(definition, scope);
            var canBeWritten =
                ConstraintChecker.AllHoldInScope(equations, scope)
                && !NeedsRuntimeCast(declaredBase, baseType, noEquations.Compilation);
            yield return new(term, equations, canBeWritten ? equations.Resolve(term) : null);
        }
    }

    /// <summary>
    /// Whether a value of this case may meet the constraints of a type parameter. A class does not meet
    /// <c>where T : struct</c>, for example. This is true if the declared type is not a type parameter.
    /// </summary>
    public bool MayMeetConstraintsOf(ITypeSymbol declaredType)
    {
        var caseType = Term.Type;
        if (declaredType is not ITypeParameterSymbol || caseType.SpecialType == SpecialType.System_Object)
            return true;
        var mayBeStruct =
            caseType.IsValueType
            || caseType.TypeKind == TypeKind.Interface
            || caseType.SpecialType is SpecialType.System_ValueType or SpecialType.System_Enum;
        if (declaredType.IsValueType && !mayBeStruct)
            return false;
        return declaredType.Bounds().All(caseType.MayOverlap);
    }

    /// <summary>
    /// Whether a subtype's base fits the base type only through one of the <see cref="RuntimeCasts"/>, as
    /// <c>ISource&lt;uint[]&gt;</c> fits <c>ISource&lt;int[]&gt;</c>. The compiler rejects a pattern for such a case.
    /// </summary>
    private static bool NeedsRuntimeCast(ITypeSymbol declaredBase, ITypeSymbol baseType, Compilation compilation) =>
        baseType.IsCovariantOrContravariant()
        && IsFullyKnown(declaredBase)
        && IsFullyKnown(baseType)
        && !compilation.AlwaysPassesTypeTest(declaredBase, baseType);

    private static bool IsFullyKnown(ITypeSymbol type) => !type.MentionsTypeParameter() && !type.MentionsError();

    /// <summary>
    /// Returns the equations under which a subtype's base can be cast to the base type, or null if it never can. Both
    /// have the same definition. An <c>in</c> or <c>out</c> argument usually adds no equation, since it need not be
    /// equal on both sides.
    /// </summary>
    private static Substitution? UnifyWithVariance(
        TypeTerm declaredBase,
        ITypeSymbol baseType,
        Substitution noEquations
    )
    {
        var parameters = baseType.OriginalDefinition.Arguments();
        var declaredArguments = declaredBase.Type.Arguments();
        var requiredArguments = baseType.Arguments();
        var equations = noEquations;
        for (var i = 0; i < parameters.Count && equations is not null; i++)
        {
            var declared = declaredArguments[i];
            var required = requiredArguments[i];
            var variance = ((ITypeParameterSymbol)parameters[i]).Variance;

            // Even with variance, the arguments must be equal if no other type could take the required one's place.
            var mustBeEqual =
                variance == VarianceKind.None
                || required.IsValueType
                || (variance == VarianceKind.Out && required.IsExactRuntimeType());
            if (mustBeEqual)
            {
                equations = equations.Unify(new(declared, declaredBase.Scope), new(required));
                continue;
            }

            var mayCast =
                variance == VarianceKind.Out
                    ? MayCastReference(declared, required, noEquations.Compilation)
                    : MayCastReference(required, declared, noEquations.Compilation);
            if (!mayCast)
                return null;
        }

        return equations;
    }

    /// <summary>
    /// Whether one type may equal another or have a reference cast to it, for some choice of their type parameters.
    /// False means that it surely does not.
    /// </summary>
    private static bool MayCastReference(ITypeSymbol from, ITypeSymbol to, Compilation compilation)
    {
        if (from is ITypeParameterSymbol || to is ITypeParameterSymbol || from.MentionsError() || to.MentionsError())
            return true;
        if (from.IsValueType || to.IsValueType)
            return from.HasSameDefinitionAs(to);
        if (from.MentionsTypeParameter() || to.MentionsTypeParameter())
            return to.IsSameAs(compilation.ObjectType) || from.SupertypesWithDefinitionOf(to).Any();
        return compilation.MayCast(from, to);
    }
}
