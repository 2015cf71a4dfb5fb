namespace PatternAnalyzers.Symbols;

/// <summary>Finds subtypes by reading the bases of every type in a referenced assembly or an added module, once.</summary>
internal sealed class MetadataSubtypes : IAssemblySubtypes
{
    private readonly Lazy<ILookup<ISymbol?, INamedTypeSymbol>> byBaseClass;
    private readonly Lazy<ILookup<ISymbol?, INamedTypeSymbol>> byInterface;

    public MetadataSubtypes(INamespaceSymbol global, CancellationToken cancellation)
    {
        var types = TypesIn(global, cancellation);
        byBaseClass = new(() =>
            types.ToLookup(type => (ISymbol?)type.BaseType?.OriginalDefinition, SymbolEqualityComparer.Default)
        );
        byInterface = new(() =>
            types
                .SelectMany(type => type.Interfaces, Tuple.Create)
                .ToLookup(
                    edge => (ISymbol?)edge.Item2.OriginalDefinition,
                    edge => edge.Item1,
                    SymbolEqualityComparer.Default
                )
        );
    }

    public IEnumerable<INamedTypeSymbol> Of(INamedTypeSymbol definition) =>
        (definition.TypeKind == TypeKind.Interface ? byInterface : byBaseClass)
            .Value[definition]
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)
            .Where(type => SubtypeIndex.DirectBases(type, definition.HasHeadOf).Any())
            .OrderBy(type => type.MetadataToken);

    private static List<INamedTypeSymbol> TypesIn(INamespaceSymbol global, CancellationToken cancellation)
    {
        var (namespaces, types) = (new List<INamespaceSymbol> { global }, new List<INamedTypeSymbol>());
        for (var i = 0; i < namespaces.Count; i++)
        {
            namespaces.AddRange(namespaces[i].GetNamespaceMembers());
            types.AddRange(namespaces[i].GetTypeMembers());
        }

        for (var i = 0; i < types.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var nested in types[i].GetTypeMembers())
                types.Add(nested);
        }

        return types;
    }
}
