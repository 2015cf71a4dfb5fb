namespace PatternAnalyzers.Coverage;

/// <summary>
/// Finds the symbols that the names in <c>KnownCases.txt</c> stand for. The names have no type arguments, so
/// <c>Result</c> stands for <c>Result&lt;T&gt;</c> too.
/// </summary>
internal static class SymbolsByName
{
    public static IEnumerable<INamedTypeSymbol> FindTypes(INamespaceSymbol globalNamespace, string fullName) =>
        FindSymbols(globalNamespace, fullName.Split('.')).OfType<INamedTypeSymbol>();

    /// <summary>
    /// Whether the project or a reference has a type or a member of some name, which may lack its namespace.
    /// </summary>
    public static bool HasCase(Compilation compilation, string caseName, CancellationToken cancellation)
    {
        var nameParts = caseName.Split('.');
        var namespaces = new Queue<INamespaceSymbol>([compilation.GlobalNamespace]);
        while (namespaces.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var @namespace = namespaces.Dequeue();
            if (FindSymbols(@namespace, nameParts).Any(symbol => symbol is not INamespaceSymbol))
                return true;

            foreach (var inner in @namespace.GetNamespaceMembers())
                namespaces.Enqueue(inner);
        }

        return false;
    }

    private static IEnumerable<ISymbol> FindSymbols(INamespaceSymbol start, string[] nameParts)
    {
        IEnumerable<ISymbol> symbols = [start];
        foreach (var name in nameParts)
            symbols = symbols.OfType<INamespaceOrTypeSymbol>().SelectMany(container => container.GetMembers(name));
        return symbols;
    }
}
