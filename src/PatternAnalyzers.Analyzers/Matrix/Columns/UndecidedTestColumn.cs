using PatternAnalyzers.Core;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// The column for a test whose result does not follow from the value's variant. An unsealed <c>Car</c> may or may not
/// be <c>IDisposable</c>, for example. Its two constructors are "passed" and "failed".
/// </summary>
/// <param name="testedType">The type that is tested for; null for a test that is not modelled.</param>
/// <param name="ifPassed">What passing implies about type parameters, if anything.</param>
/// <param name="ifFailed">What failing implies about type parameters, if anything.</param>
internal sealed class UndecidedTestColumn(
    ITypeSymbol? testedType,
    TypeImplication? ifPassed = null,
    TypeImplication? ifFailed = null
) : ImplyingColumn
{
    /// <summary>The constructor for the values that pass the test.</summary>
    public const int Passed = 0;

    /// <summary>The type that is tested for; null for a test that is not modelled.</summary>
    public ITypeSymbol? TestedType { get; } = testedType;

    public override int Count => 2;

    /// <summary>The pattern for the values that pass the test.</summary>
    public Pattern Passes => new Pattern.Is(this, ConstructorSet.Of(Passed));

    public override TypeImplication? ImplicationOf(int constructor) => constructor == Passed ? ifPassed : ifFailed;
}
