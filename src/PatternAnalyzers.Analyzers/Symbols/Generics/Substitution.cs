using PatternAnalyzers.Core;

namespace PatternAnalyzers.Symbols;

// Unification: which cases can a generic type have?
//
//     abstract record Term<T>;
//     record Flip : Term<bool>;
//     record Number : Term<int>;
//     record Many<E> : Term<E[]>;
//
// A subtype is a case of the switched type only if its base can equal that type. To "unify" two types is to find values
// for their type parameters, here called variables, that make them equal. Types with the same definition are unified
// argument by argument, and a variable that has no value yet is bound to whatever stands opposite it:
//
//     switched type   subtype's base   result
//     Term<int>       Term<int>        No equation is needed: Number is a case.
//     Term<int>       Term<bool>       No solution: Flip is not a case.
//     Term<int[]>     Term<E[]>        E = int: the case is written Many<int>.
//     Term<T>         Term<bool>       T = bool: Flip is a case, and implies something about the switch's own T.
//     Term<T>         Term<E[]>        T = E[]: Many is a case, but no pattern can name it, as E is unknown.
//
// A Substitution is the set of equations found so far. Those of different slots must agree. In a switch over
// (Term<T>, Term<T>), the pair (Flip, Number) needs both T = bool and T = int. Merge returns null for that, and so the
// switch needs no arm for the pair.

/// <summary>
/// A set of equations of the form "variable = type". It is immutable: adding an equation creates a new substitution
/// that shares the earlier ones.
/// </summary>
internal sealed class Substitution
{
    private readonly WorkBudget budget;

    // The start of a linked list of all the equations.
    private readonly Equation? newest;

    /// <summary>Creates a substitution with no equations.</summary>
    public Substitution(Compilation compilation, WorkBudget budget)
        : this(compilation, budget, null) { }

    private Substitution(Compilation compilation, WorkBudget budget, Equation? newest)
    {
        Compilation = compilation;
        this.budget = budget;
        this.newest = newest;
    }

    public Compilation Compilation { get; }

    public bool IsEmpty => newest is null;

    /// <summary>The equations, newest first. A value may mention variables that other equations bind.</summary>
    public IEnumerable<(TypeTerm Variable, TypeTerm Value)> SolvedEquations
    {
        get
        {
            for (var equation = newest; equation is not null; equation = equation.Earlier)
                yield return (equation.Variable, equation.Value);
        }
    }

    /// <summary>Whether these equations make two types equal, whatever the unbound variables are.</summary>
    public bool ProvesEqual(TypeTerm left, TypeTerm right) => Unify(left, right) == this;

    /// <summary>
    /// Returns these equations together with those that make two types equal, or null if the types differ whatever
    /// their variables are.
    /// </summary>
    /// <remarks>
    /// The result is this same object only if the types are already known to be equal. <see cref="ProvesEqual"/> relies
    /// on that.
    /// </remarks>
    public Substitution? Unify(TypeTerm left, TypeTerm right, int depth = 0)
    {
        budget.SpendOnRecursion(depth);
        left = FollowVariable(left);
        right = FollowVariable(right);
        if (left.IsSameVariable(right))
            return this;
        if (left.Type.TypeKind == TypeKind.Error || right.Type.TypeKind == TypeKind.Error)
            return CreateUndecidedResult();

        // Put the variable to bind on the left. Given two, bind a case's variable rather than one of the switch's, so
        // that the case can be written with the type parameters that are in scope at the switch.
        if (right.IsVariable && (!left.IsVariable || left.Scope is null))
            (left, right) = (right, left);
        if (left.IsVariable)
            return OccursIn(left, right, depth) ? null : Bind(left, right);

        if (left.Type.HasUnknownForm() && right.Type.HasUnknownForm())
        {
            var areSurelyEqual =
                left.Type.IsSameAs(right.Type) && (left.Scope == right.Scope || !left.Type.MentionsTypeParameter());
            return areSurelyEqual ? this : CreateUndecidedResult();
        }

        if (!left.Type.HasSameDefinitionAs(right.Type))
            return null;
        var leftArguments = left.Type.Arguments();
        var rightArguments = right.Type.Arguments();
        var unified = this;
        for (var i = 0; i < leftArguments.Count && i < rightArguments.Count; i++)
            unified = unified?.Unify(new(leftArguments[i], left.Scope), new(rightArguments[i], right.Scope), depth + 1);
        return unified;
    }

    /// <summary>Returns the equations of both substitutions, or null if they contradict each other.</summary>
    public Substitution? Merge(Substitution other)
    {
        if (IsEmpty)
            return other;
        var merged = this;
        foreach (var (variable, value) in other.SolvedEquations)
            merged = merged?.Unify(variable, value);
        return merged;
    }

    /// <summary>
    /// Replaces the bound variables throughout a term: <c>Many&lt;E&gt;</c> becomes <c>Many&lt;int&gt;</c> under
    /// <c>E = int</c>. Returns null if a variable remains that is not in scope at the switch.
    /// </summary>
    public ITypeSymbol? Resolve(TypeTerm term, int depth = 0)
    {
        budget.SpendOnRecursion(depth);

        // "T?" keeps its question mark: under "T = string" it is "string?".
        var isAnnotated = term.Type.NullableAnnotation == NullableAnnotation.Annotated;
        term = FollowVariable(term);
        if (isAnnotated && !term.Type.IsValueType)
            term = term with { Type = term.Type.WithNullableAnnotation(NullableAnnotation.Annotated) };

        var isInScopeAtSwitch = term.Scope is null;
        if (term.IsVariable)
            return isInScopeAtSwitch ? term.Type : null;
        if ((IsEmpty && isInScopeAtSwitch) || !term.Type.MentionsTypeParameter())
            return term.Type;
        if (term.Type.HasUnknownForm())
            return isInScopeAtSwitch ? term.Type : null;

        var arguments = new List<ITypeSymbol>();
        foreach (var argument in term.Arguments)
        {
            if (Resolve(argument, depth + 1) is not { } resolved)
                return null;
            arguments.Add(resolved);
        }

        return Compilation.WithArguments(term.Type, arguments).WithNullableAnnotation(term.Type.NullableAnnotation);
    }

    /// <summary>Whether, under these equations, every non-null value of a term passes <c>is testedType</c>.</summary>
    public bool AlwaysPassesTypeTest(TypeTerm term, ITypeSymbol testedType) =>
        Resolve(term) is { } type
        && Resolve(new(testedType)) is { } target
        && Compilation.AlwaysPassesTypeTest(type.UnwrapNullable(), target);

    /// <summary>
    /// Replaces a bound variable by its value, repeatedly, until the term is an unbound variable or no variable at all.
    /// Unlike <see cref="Resolve"/>, this does not look into type arguments.
    /// </summary>
    public TypeTerm FollowVariable(TypeTerm term)
    {
        var equation = newest;
        while (equation is not null && term.IsVariable)
        {
            budget.Spend(1);
            if (equation.Variable.IsSameVariable(term))
            {
                // The value may be a variable that any of the equations binds, so the search starts again.
                term = equation.Value;
                equation = newest;
            }
            else
            {
                equation = equation.Earlier;
            }
        }

        return term;
    }

    /// <summary>
    /// Creates the result of <see cref="Unify"/> for types that may be equal but cannot be compared. It has no new
    /// equation, yet it is a new object, so that <see cref="ProvesEqual"/> is false.
    /// </summary>
    private Substitution CreateUndecidedResult() => new(Compilation, budget, newest);

    /// <summary>Returns these equations together with "variable = value".</summary>
    private Substitution Bind(TypeTerm variable, TypeTerm value)
    {
        // In "T? = string?" the question marks match each other, so T is "string".
        if (variable.Type.NullableAnnotation == NullableAnnotation.Annotated && value.Type.IsReferenceType)
            value = value with { Type = value.Type.WithNullableAnnotation(NullableAnnotation.NotAnnotated) };
        return new(Compilation, budget, new(variable, value, newest));
    }

    /// <summary>
    /// Whether a variable appears in a term. If so it cannot be bound to that term: no type solves <c>T = T[]</c>.
    /// </summary>
    private bool OccursIn(TypeTerm variable, TypeTerm term, int depth)
    {
        budget.SpendOnRecursion(depth);
        term = FollowVariable(term);
        return variable.IsSameVariable(term) || term.Arguments.Any(argument => OccursIn(variable, argument, depth + 1));
    }

    private sealed record Equation(TypeTerm Variable, TypeTerm Value, Equation? Earlier);
}
