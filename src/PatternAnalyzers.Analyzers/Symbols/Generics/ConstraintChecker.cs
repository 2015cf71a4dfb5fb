namespace PatternAnalyzers.Symbols;

/// <summary>Checks what a substitution binds against the <c>where</c> clauses of its variables.</summary>
internal static class ConstraintChecker
{
    private enum Compliance
    {
        Holds,
        Unknown,
        Violated,
    }

    public static bool AreViolated(Substitution substitution) =>
        substitution.Solved.Any(solved => Check(solved.Variable, substitution) == Compliance.Violated);

    /// <summary>Whether the compiler would accept the arguments found for the variables of one scope.</summary>
    public static bool SurelyHold(Substitution substitution, object scope) =>
        substitution.Solved.All(solved =>
            solved.Variable.Scope != scope || Check(solved.Variable, substitution) == Compliance.Holds
        );

    private static Compliance Check(TypeTerm variable, Substitution substitution)
    {
        var parameter = (ITypeParameterSymbol)variable.Type;
        var argument = substitution.Follow(variable);
        var type = argument.Type;
        var outcome = Compliance.Holds;
        if (type.TypeKind == TypeKind.Error)
            return Compliance.Unknown;
        if (parameter.HasReferenceTypeConstraint)
            Require(type.IsReferenceType, failsSurely: type.IsValueType);
        if (parameter.HasValueTypeConstraint)
            Require(
                type.IsValueType && !type.IsNullableValue(),
                failsSurely: type.IsReferenceType || type.IsNullableValue()
            );
        if (parameter.HasUnmanagedTypeConstraint)
            Require(type.IsUnmanagedType, failsSurely: !type.MentionsTypeParameter());
        if (parameter.HasConstructorConstraint)
            Require(CanBeCreated(type), failsSurely: !argument.IsVariable);
        foreach (var constraint in parameter.ConstraintTypes)
        {
            var (source, target) = (
                substitution.Resolve(argument),
                substitution.Resolve(new(constraint, variable.Scope))
            );

            // A ref struct implements interfaces that it does not convert to, and "int?" converts to some that it lacks.
            var holds =
                source is not null
                && target is not null
                && (
                    source.Supertypes().Any(target.IsSameAs)
                    || (!source.IsNullableValue() && substitution.Compilation.IsAlways(source, target))
                );
            var isGround = source?.MentionsTypeParameter() == false && target?.MentionsTypeParameter() == false;
            var hasWrongHead =
                !argument.IsVariable && constraint is INamedTypeSymbol && !type.SupertypesLike(constraint).Any();
            Require(
                holds,
                failsSurely: (isGround || hasWrongHead)
                    && !type.Supertypes().Append(constraint).Any(TypeRelations.MentionsError)
            );
        }

        return outcome;

        void Require(bool holds, bool failsSurely)
        {
            if (!holds && outcome != Compliance.Violated)
                outcome = failsSurely ? Compliance.Violated : Compliance.Unknown;
        }
    }

    private static bool CanBeCreated(ITypeSymbol type) =>
        type.IsValueType
        || type is ITypeParameterSymbol { HasConstructorConstraint: true } or IDynamicTypeSymbol
        || (
            type is INamedTypeSymbol { IsAbstract: false } named
            && named.InstanceConstructors.Any(constructor =>
                constructor is { Parameters.Length: 0, DeclaredAccessibility: Accessibility.Public }
            )
        );
}
