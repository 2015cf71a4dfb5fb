using PatternAnalyzers.Configuration;
using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Analyzers.Tests.Internals;

public class TypeTestResultTests
{
    private const string Declarations = """
        interface ISource<out T>;
        interface IBox<T>;
        class Box<T> : IBox<T>;
        sealed class Cars : ISource<Car>;
        sealed class Sizes : ISource<uint[]>;
        class Bikes : ISource<Bike>;
        """;

    [Theory]
    // Without type arguments, the bases and interfaces decide.
    [InlineData("Car", "Car", "Always")]
    [InlineData("Car", "Vehicle", "Always")]
    [InlineData("Car", "object", "Always")]
    [InlineData("Bike", "IQuiet", "Always")]
    [InlineData("int", "IComparable", "Always")]
    [InlineData("Car", "Bike", "Never")]
    [InlineData("int", "long", "Never")]
    // A tested subclass has a variant of its own.
    [InlineData("Car", "Taxi", "Never")]
    // A subclass may add an interface.
    [InlineData("Car", "IQuiet", "ByRunTimeType")]
    [InlineData("Truck", "IQuiet", "Never")]
    // A type parameter may stand for any type.
    [InlineData("Truck", "T", "ByRunTimeType")]
    [InlineData("T", "T", "Always")]
    [InlineData("T", "U", "ByRunTimeType")]
    // Passing a test for a class implies equal type arguments. An interface may be implemented twice, so it does not.
    [InlineData("Box<T>", "IBox<T>", "Always")]
    [InlineData("Box<T>", "Box<int>", "ByTypeArguments, with equations")]
    [InlineData("Box<T>", "IBox<int>", "ByTypeArguments")]
    [InlineData("Box<int>", "Box<string>", "Never")]
    [InlineData("Box<int>", "IBox<string>", "ByRunTimeType")]
    [InlineData("Just<int>", "Maybe<string>", "Never")]
    // Covariant type arguments need not be equal.
    [InlineData("Cars", "ISource<Vehicle>", "Always")]
    [InlineData("Cars", "ISource<Bike>", "Never")]
    [InlineData("Cars", "ISource<T>", "ByTypeArguments")]
    [InlineData("Bikes", "ISource<Car>", "ByTypeArguments")]
    [InlineData("string[]", "object[]", "Always")]
    [InlineData("object[]", "string[]", "ByTypeArguments")]
    // The runtime casts between arrays of integers of one width.
    [InlineData("Sizes", "ISource<int[]>", "ByTypeArguments")]
    [InlineData("Sizes", "ISource<long[]>", "Never")]
    [InlineData("uint[]", "IList<int>", "ByTypeArguments")]
    public void A_type_test_is_decided_only_where_the_variant_settles_it(
        string declared,
        string tested,
        string expected
    )
    {
        var compilation = Build.Of($"<T, U>({declared} declared, {tested} tested)", "0", Declarations).Compile();
        var method = (IMethodSymbol)compilation.GetTypeByMetadataName("Use").GetMembers("M").Single();
        var context = new TypeContext(
            TypeCatalogs.For(compilation, Settings.Default),
            new(compilation.GetSemanticModel(compilation.SyntaxTrees[0]), 0),
            new(WorkBudget.DefaultLimit, default),
            default
        );

        var result = TypeTestResult.Evaluate(
            Assert.Single(Variant.CreateAll([method.Parameters[0].Type], [], context)),
            method.Parameters[1].Type
        );

        Assert.Equal(
            expected,
            result.EquationsIfPassed is null ? $"{result.Outcome}" : $"{result.Outcome}, with equations"
        );
    }
}
