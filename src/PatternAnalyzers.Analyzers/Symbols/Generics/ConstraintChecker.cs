namespace PatternAnalyzers.Symbols;

/// <summary>
/// Checks the types that a substitution gives its variables against their <c>where</c> clauses. For example,
/// <c>T = string</c> violates <c>where T : struct</c>. For <c>T = U</c> the answer may depend on what <c>U</c> is.
/// </summary>
internal static class ConstraintChecker
{
    /// <summary>Whether a type argument meets a constraint, ordered from best to worst.</summary>
    private enum Compliance
    {
        Holds,
        Unknown,
        Violated,
    }

    /// <summary>Whether some variable's type surely violates a constraint, so that the equations cannot hold.</summary>
    public static bool IsAnyViolated(Substitution substitution) =>
        substitution.SolvedEquations.Any(equation =>
            CheckVariable(equation.Variable, substitution) == Compliance.Violated
        );

    /// <summary>Whether the compiler would accept the type arguments found for the variables of one scope.</summary>
    public static bool AllHoldInScope(Substitution substitution, object scope) =>
        substitution.SolvedEquations.All(equation =>
            equation.Variable.Scope != scope || CheckVariable(equation.Variable, substitution) == Compliance.Holds
        );

    /// <summary>Returns the worst result among all the constraints of a bound variable.</summary>
    private static Compliance CheckVariable(TypeTerm variable, Substitution substitution)
    {
        var parameter = (ITypeParameterSymbol)variable.Type;
        var argument = substitution.FollowVariable(variable);
        if (argument.Type.TypeKind == TypeKind.Error)
            return Compliance.Unknown;

        var result = CheckKeywordConstraints(parameter, argument);
        foreach (var constraint in parameter.ConstraintTypes)
            result = Worse(result, CheckTypeConstraint(argument, new(constraint, variable.Scope), substitution));
        return result;
    }

    /// <summary>Checks the constraints <c>class</c>, <c>struct</c>, <c>unmanaged</c> and <c>new()</c>.</summary>
    private static Compliance CheckKeywordConstraints(ITypeParameterSymbol parameter, TypeTerm argument)
    {
        var type = argument.Type;
        var result = Compliance.Holds;
        if (parameter.HasReferenceTypeConstraint && !type.IsReferenceType)
            result = Worse(result, type.IsValueType ? Compliance.Violated : Compliance.Unknown);
        if (parameter.HasValueTypeConstraint && (!type.IsValueType || type.IsNullableValueType()))
            result = Worse(
                result,
                type.IsReferenceType || type.IsNullableValueType() ? Compliance.Violated : Compliance.Unknown
            );
        if (parameter.HasUnmanagedTypeConstraint && !type.IsUnmanagedType)
            result = Worse(result, type.MentionsTypeParameter() ? Compliance.Unknown : Compliance.Violated);
        if (parameter.HasConstructorConstraint && !MeetsConstructorConstraint(type))
            result = Worse(result, argument.IsVariable ? Compliance.Unknown : Compliance.Violated);
        return result;
    }

    /// <summary>Checks a constraint that is a type, such as <c>where T : IComparable&lt;T&gt;</c>.</summary>
    private static Compliance CheckTypeConstraint(TypeTerm argument, TypeTerm constraint, Substitution substitution)
    {
        var source = substitution.Resolve(argument);
        var target = substitution.Resolve(constraint);
        if (source is not null && target is not null && MeetsTypeConstraint(source, target, substitution.Compilation))
            return Compliance.Holds;

        // The failure is certain if no type parameter is left to choose, or if no choice of type arguments could help.
        var areFullyKnown =
            source is not null
            && target is not null
            && !source.MentionsTypeParameter()
            && !target.MentionsTypeParameter();
        var isUnrelated =
            !argument.IsVariable
            && constraint.Type is INamedTypeSymbol
            && !argument.Type.SupertypesWithDefinitionOf(constraint.Type).Any();
        if (!areFullyKnown && !isUnrelated)
            return Compliance.Unknown;

        var hasErrors = argument.Type.SelfAndSupertypes().Append(constraint.Type).Any(TypeStructure.MentionsError);
        return hasErrors ? Compliance.Unknown : Compliance.Violated;
    }

    // A conversion alone does not decide this. A ref struct implements interfaces that it does not convert to, and
    // "int?" converts to interfaces that it does not implement.
    private static bool MeetsTypeConstraint(ITypeSymbol type, ITypeSymbol constraint, Compilation compilation) =>
        type.SelfAndSupertypes().Any(constraint.IsSameAs)
        || (!type.IsNullableValueType() && compilation.AlwaysPassesTypeTest(type, constraint));

    private static bool MeetsConstructorConstraint(ITypeSymbol type)
    {
        if (type.IsValueType || type is ITypeParameterSymbol { HasConstructorConstraint: true } or IDynamicTypeSymbol)
            return true;
        return type is INamedTypeSymbol { IsAbstract: false } named
            && named.InstanceConstructors.Any(constructor =>
                constructor is { Parameters.Length: 0, DeclaredAccessibility: Accessibility.Public }
            );
    }

    private static Compliance Worse(Compliance left, Compliance right) => left > right ? left : right;
}
