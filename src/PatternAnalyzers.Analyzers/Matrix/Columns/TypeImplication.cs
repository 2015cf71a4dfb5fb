using System.Diagnostics;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>What one constructor says about type parameters.</summary>
/// <param name="Equations">What holds if a value has the constructor.</param>
/// <param name="IsRefutedBy">Whether equations from elsewhere leave no such value.</param>
internal sealed record TypeImplication(Substitution Equations, Func<Substitution, bool>? IsRefutedBy = null);

/// <summary>A column whose constructors can bear on type parameters, and so on other columns.</summary>
internal abstract class ImplyingColumn : Column
{
    public abstract TypeImplication? ImplicationOf(int constructor);

    public sealed override bool IsConditional(int constructor) => ImplicationOf(constructor) is not null;

    /// <summary>Whether some constructor binds a type parameter.</summary>
    public bool Teaches
    {
        get
        {
            var constructor = 0;
            while (constructor < Count && ImplicationOf(constructor) is null or { Equations.IsEmpty: true })
                constructor++;
            return constructor < Count;
        }
    }
}

/// <summary>The implications of all the constructors chosen so far: what one position teaches holds in the others.</summary>
internal sealed class TypeAssumptions(Substitution equations, IReadOnlyList<Func<Substitution, bool>> refutations)
    : IAssumptions
{
    public IAssumptions? With(Column column, int constructor)
    {
        if ((column as ImplyingColumn)?.ImplicationOf(constructor) is not { } implication)
            return this;
        if (equations.Merge(implication.Equations) is not { } merged || ConstraintChecker.AreViolated(merged))
            return null;
        Debug.Assert(
            equations.Solved.All(merged.Solved.Contains),
            "An assumption must keep those before it, or it would bring back values that they removed."
        );
        var all = implication.IsRefutedBy is { } added ? [.. refutations, added] : refutations;
        return all.Any(isRefutedBy => isRefutedBy(merged)) ? null : new TypeAssumptions(merged, all);
    }
}

/// <summary>A test that the value's case does not decide, such as an interface on an unsealed class.</summary>
/// <param name="testedType">The type tested for; null for a test that is not modelled.</param>
/// <param name="ifPassed">What passing implies.</param>
/// <param name="ifFailed">What failing implies.</param>
internal sealed class UndecidedTestColumn(ITypeSymbol? testedType, TypeImplication? ifPassed = null, TypeImplication? ifFailed = null)
    : ImplyingColumn
{
    public const int Passed = 0;

    public ITypeSymbol? TestedType { get; } = testedType;

    public override int Count => 2;

    public Pattern Passes => new Pattern.Is(this, ConstructorSet.Of(Passed));

    public override TypeImplication? ImplicationOf(int constructor) => constructor == Passed ? ifPassed : ifFailed;
}
