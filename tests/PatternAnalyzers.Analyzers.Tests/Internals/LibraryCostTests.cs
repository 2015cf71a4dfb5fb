using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Analyzers.Tests.Internals;

public class LibraryCostTests
{
    [Fact]
    public void Every_library_is_registered_by_an_assembly_attribute() =>
        Assert.All(typeof(Library).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Library))), type =>
            Assert.True(Library.Any(type, static (library, type) => library.GetType() == type))
        );

    [Fact]
    public void Libraries_reject_unrelated_symbols_without_allocating()
    {
        var compilation = Build.Of("", "0", "record Results<T>(T Result); record OneOf<T>(T Value);").Compile();
        var symbols = compilation.GetSymbolsWithName(_ => true).ToArray();
        Assert.Contains(symbols, symbol => symbol is IPropertySymbol { Name: "Value" });

        // The compiler allocates when a symbol's details are first read, so only the second pass is measured.
        Assert.Equal(0, CountRecognised(symbols));
        var bytesBefore = GC.GetAllocatedBytesForCurrentThread();
        CountRecognised(symbols);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - bytesBefore);
    }

    private static int CountRecognised(ISymbol[] symbols)
    {
        var count = 0;
        foreach (var symbol in symbols)
        {
            var isRecognised = symbol switch
            {
                IPropertySymbol property => Library.Any(
                    property,
                    static (library, candidate) => library.IsTypeArgumentUnionValue(candidate)
                ),
                IFieldSymbol field => Library.Any(
                    field,
                    static (library, candidate) => library.AdmitsUnnamedValues(candidate)
                ),
                INamedTypeSymbol type => Library.Any(
                    type,
                    static (library, candidate) => library.IsClosedAttribute(candidate)
                ) || Library.PropertyTestedCasesOf(type) is not null,
                _ => false,
            };
            count += isRecognised ? 1 : 0;
        }

        return count;
    }
}
