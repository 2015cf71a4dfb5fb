using System.Diagnostics;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// The combined implications of the constructors that a search has chosen so far. What one slot implies holds in all
/// the others: in a pair of <c>Expr&lt;T&gt;</c>, once the first is an <c>IntLiteral</c>, the second cannot be a
/// <c>BoolLiteral</c>.
/// </summary>
/// <param name="equations">The equations of those constructors, merged.</param>
/// <param name="refutations">
/// The <see cref="TypeImplication.IsRefutedBy"/> of each. They are kept because a later equation may refute an earlier
/// constructor.
/// </param>
internal sealed class TypeAssumptions(Substitution equations, IReadOnlyList<Func<Substitution, bool>> refutations)
    : IAssumptions
{
    public IAssumptions? TryAssume(Column column, int constructor)
    {
        var implication = (column as ImplyingColumn)?.ImplicationOf(constructor);
        if (implication is null)
            return this;

        var merged = equations.Merge(implication.Equations);
        if (merged is null || ConstraintChecker.IsAnyViolated(merged))
            return null;
        Debug.Assert(
            equations.SolvedEquations.All(merged.SolvedEquations.Contains),
            "An assumption must keep those before it, or it would bring back values that they removed."
        );

        var allRefutations = implication.IsRefutedBy is { } added ? [.. refutations, added] : refutations;
        if (allRefutations.Any(isRefutedBy => isRefutedBy(merged)))
            return null;
        return new TypeAssumptions(merged, allRefutations);
    }
}
