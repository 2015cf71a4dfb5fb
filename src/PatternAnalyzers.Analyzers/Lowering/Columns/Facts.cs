using PatternAnalyzers.Core;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering.Columns;

/// <summary>What one constructor says about type parameters.</summary>
/// <param name="Equations">What holds if a value has the constructor.</param>
/// <param name="IsRefutedBy">Whether equations from elsewhere leave no such value.</param>
internal sealed record Facts(Substitution Equations, Func<Substitution, bool>? IsRefutedBy = null);

/// <summary>A column whose constructors can bear on type parameters, and so on other columns.</summary>
internal abstract class FactColumn : Column
{
    public abstract Facts? FactsOf(int constructor);

    public sealed override bool IsConditional(int constructor) => FactsOf(constructor) is not null;

    public bool HasFacts(Func<Facts, bool> predicate) =>
        Enumerable.Range(0, Count).Any(constructor => FactsOf(constructor) is { } facts && predicate(facts));
}

/// <summary>The facts of all the constructors chosen so far: what one position teaches holds in the others.</summary>
internal sealed class TypeAssumptions(Substitution equations, IReadOnlyList<Func<Substitution, bool>> refutations)
    : IAssumptions
{
    public IAssumptions? With(Column column, int constructor)
    {
        if ((column as FactColumn)?.FactsOf(constructor) is not { } facts)
            return this;
        if (equations.Merge(facts.Equations) is not { } merged || Constraints.AreViolated(merged))
            return null;
        var all = facts.IsRefutedBy is { } added ? [.. refutations, added] : refutations;
        return all.Any(isRefutedBy => isRefutedBy(merged)) ? null : new TypeAssumptions(merged, all);
    }
}

/// <summary>A test that the value's case does not decide, such as an interface on an unsealed class.</summary>
/// <param name="test">The type tested for; null for a test that is not modelled.</param>
/// <param name="ifPassed">What passing implies.</param>
/// <param name="ifFailed">What failing implies.</param>
internal sealed class FlagColumn(ITypeSymbol? test, Facts? ifPassed = null, Facts? ifFailed = null) : FactColumn
{
    public const int Passed = 0;

    public ITypeSymbol? Test { get; } = test;

    public override int Count => 2;

    public Pattern Passes => new Pattern.Is(this, ConstructorSet.Of(Passed));

    public override Facts? FactsOf(int constructor) => constructor == Passed ? ifPassed : ifFailed;
}
