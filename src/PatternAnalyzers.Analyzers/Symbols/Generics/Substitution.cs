using PatternAnalyzers.Core;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// A type whose type parameters are variables. The scope tells apart two uses of one declaration: the <c>M</c> of a
/// <c>Cons&lt;M&gt;</c> in one position is not that of another. A null scope is the code around the switch.
/// </summary>
internal readonly record struct TypeTerm(ITypeSymbol Type, object? Scope = null)
{
    public bool IsVariable => Type.TypeKind == TypeKind.TypeParameter;

    public IEnumerable<TypeTerm> Arguments => InScope(Type.Arguments(), Scope);

    public bool IsSameVariable(TypeTerm other) => IsVariable && Scope == other.Scope && Type.IsSameAs(other.Type);

    private static IEnumerable<TypeTerm> InScope(IReadOnlyList<ITypeSymbol> types, object? scope) =>
        types.Select(type => new TypeTerm(type, scope));
}

/// <summary>Solved equations between types. Immutable: each equation extends an earlier substitution.</summary>
internal sealed class Substitution
{
    private readonly WorkBudget budget;
    private readonly Equation? newest;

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

    public IEnumerable<(TypeTerm Variable, TypeTerm Value)> Solved
    {
        get
        {
            for (var equation = newest; equation is not null; equation = equation.Earlier)
                yield return (equation.Variable, equation.Value);
        }
    }

    /// <summary>Whether two types are equal under these equations, whatever the other variables are.</summary>
    public bool Proves(TypeTerm left, TypeTerm right) => Unify(left, right) == this;

    /// <summary>Null if the types differ whatever their variables are.</summary>
    /// <remarks><see cref="Proves"/> relies on getting this same object only where nothing had to be assumed.</remarks>
    public Substitution? Unify(TypeTerm left, TypeTerm right, int depth = 0)
    {
        budget.Descend(depth);
        (left, right) = (Follow(left), Follow(right));
        if (left.IsSameVariable(right))
            return this;
        if (left.Type.TypeKind == TypeKind.Error || right.Type.TypeKind == TypeKind.Error)
            return Undecided();

        // A case's own variable is bound by preference, so that the case can be written in the switch's terms.
        if (right.IsVariable && (!left.IsVariable || left.Scope is null))
            (left, right) = (right, left);
        if (left.IsVariable)
            return Occurs(left, right, depth) ? null : Bind(left, right);
        if (left.Type.HasUnknownForm() && right.Type.HasUnknownForm())
            return left.Type.IsSameAs(right.Type) && (left.Scope == right.Scope || !left.Type.MentionsTypeParameter())
                ? this
                : Undecided();
        if (!left.Type.HasHeadOf(right.Type))
            return null;
        var (unified, lefts, rights) = (this, left.Type.Arguments(), right.Type.Arguments());
        for (var i = 0; i < lefts.Count && i < rights.Count; i++)
            unified = unified?.Unify(new(lefts[i], left.Scope), new(rights[i], right.Scope), depth + 1);
        return unified;
    }

    /// <summary>Both sets of equations, or null if they contradict each other.</summary>
    public Substitution? Merge(Substitution other)
    {
        if (IsEmpty)
            return other;
        var merged = this;
        foreach (var (variable, value) in other.Solved)
            merged = merged?.Unify(variable, value);
        return merged;
    }

    /// <summary>The term as a type at the switch, or null if a variable of another scope is still unknown.</summary>
    public ITypeSymbol? Resolve(TypeTerm term, int depth = 0)
    {
        budget.Descend(depth);
        var isAnnotated = term.Type.NullableAnnotation == NullableAnnotation.Annotated;
        term = Follow(term);
        if (isAnnotated && !term.Type.IsValueType)
            term = term with { Type = term.Type.WithNullableAnnotation(NullableAnnotation.Annotated) };
        if (term.IsVariable)
            return term.Scope is null ? term.Type : null;
        if ((IsEmpty && term.Scope is null) || !term.Type.MentionsTypeParameter())
            return term.Type;
        if (term.Type.HasUnknownForm())
            return term.Scope is null ? term.Type : null;
        var arguments = new List<ITypeSymbol>();
        foreach (var argument in term.Arguments)
        {
            if (Resolve(argument, depth + 1) is not { } resolved)
                return null;
            arguments.Add(resolved);
        }

        return Compilation.WithArguments(term.Type, arguments).WithNullableAnnotation(term.Type.NullableAnnotation);
    }

    /// <summary>Whether these equations make every value of the term pass a type test.</summary>
    public bool IsAlways(TypeTerm term, ITypeSymbol test) =>
        Resolve(term) is { } type && Resolve(new(test)) is { } target && Compilation.IsAlways(type.Unwrapped(), target);

    /// <summary>Replaces a bound variable by its value, until the term is no longer one.</summary>
    public TypeTerm Follow(TypeTerm term)
    {
        for (var equation = newest; equation is not null && term.IsVariable;)
        {
            budget.Spend(1);
            (term, equation) = equation.Variable.IsSameVariable(term)
                ? (equation.Value, newest)
                : (term, equation.Earlier);
        }

        return term;
    }

    /// <summary>The types may be equal, but that teaches nothing.</summary>
    private Substitution Undecided() => new(Compilation, budget, newest);

    private Substitution Bind(TypeTerm variable, TypeTerm value)
    {
        // In "T? = string?" the question mark is spent, and T is "string".
        if (variable.Type.NullableAnnotation == NullableAnnotation.Annotated && value.Type.IsReferenceType)
            value = value with { Type = value.Type.WithNullableAnnotation(NullableAnnotation.NotAnnotated) };
        return new(Compilation, budget, new(variable, value, newest));
    }

    private bool Occurs(TypeTerm variable, TypeTerm term, int depth)
    {
        budget.Descend(depth);
        term = Follow(term);
        return variable.IsSameVariable(term) || term.Arguments.Any(argument => Occurs(variable, argument, depth + 1));
    }

    private sealed record Equation(TypeTerm Variable, TypeTerm Value, Equation? Earlier);
}
