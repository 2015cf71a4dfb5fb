using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Analyzers.Tests.Internals;

public class LibraryCostTests
{
    [Fact]
    public void Each_library_enlists_itself() =>
        Assert.All(typeof(Library).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Library))), type =>
            Assert.True(Library.Any(type, static (library, type) => library.GetType() == type))
        );

    [Fact]
    public void Other_types_are_turned_down_with_no_allocation()
    {
        var compilation = Build.Of("", "0", "record Results<T>(T Result); record OneOf<T>(T Value);").Compile();
        var symbols = compilation.GetSymbolsWithName(_ => true).ToArray();
        Assert.Contains(symbols, symbol => symbol is IPropertySymbol { Name: "Value" });

        // The compiler completes a symbol when it is first asked.
        Assert.Equal(0, Recognised(symbols));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Recognised(symbols);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static int Recognised(ISymbol[] symbols)
    {
        var count = 0;
        foreach (var symbol in symbols)
        {
            var isRecognised = symbol switch
            {
                IPropertySymbol property => Library.Any(property, static (library, one) =>
                    library.HoldsATypeArgument(one)
                ),
                IFieldSymbol field => Library.Any(field, static (library, one) => library.AdmitsUnnamedValues(one)),
                INamedTypeSymbol type => Library.Any(type, static (library, one) => library.Closes(one))
                    || Library.PropertyTestedCasesOf(type) is not null,
                _ => false,
            };
            count += isRecognised ? 1 : 0;
        }

        return count;
    }
}
