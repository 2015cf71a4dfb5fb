namespace PatternAnalyzers.Coverage;

/// <summary>Finds what the names in <c>KnownCases.txt</c> stand for. They have no type arguments, so one may stand for several symbols.</summary>
internal static class SymbolsByName
{
    public static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceSymbol space, string dottedName) =>
        In(space, dottedName.Split('.')).OfType<INamedTypeSymbol>();

    /// <summary>Whether the project or a reference has a case of some name, which may lack its namespace.</summary>
    public static bool HasCase(Compilation compilation, string dottedName, CancellationToken cancellation)
    {
        var parts = dottedName.Split('.');
        var spaces = new Queue<INamespaceSymbol>([compilation.GlobalNamespace]);
        while (spaces.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var space = spaces.Dequeue();
            if (In(space, parts).Any(symbol => symbol is not INamespaceSymbol))
                return true;
            foreach (var inner in space.GetNamespaceMembers())
                spaces.Enqueue(inner);
        }

        return false;
    }

    private static IEnumerable<ISymbol> In(INamespaceSymbol space, string[] parts) =>
        parts.Aggregate<string, IEnumerable<ISymbol>>(
            [space],
            (outers, name) => outers.OfType<INamespaceOrTypeSymbol>().SelectMany(outer => outer.GetMembers(name))
        );
}
