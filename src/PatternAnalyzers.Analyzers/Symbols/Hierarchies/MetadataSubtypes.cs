namespace PatternAnalyzers.Symbols;

/// <summary>
/// Finds subtypes in a compiled assembly or module, by reading the bases of all its types. The base classes are read
/// once, when the subtypes of a class are first needed, and likewise the interfaces.
/// </summary>
internal sealed class MetadataSubtypes : IAssemblySubtypes
{
    private readonly Lazy<ILookup<ISymbol?, INamedTypeSymbol>> byBaseClass;
    private readonly Lazy<ILookup<ISymbol?, INamedTypeSymbol>> byInterface;

    public MetadataSubtypes(INamespaceSymbol globalNamespace, CancellationToken cancellation)
    {
        var types = FindAllTypes(globalNamespace, cancellation);
        byBaseClass = new(() =>
            types.ToLookup(type => (ISymbol?)type.BaseType?.OriginalDefinition, SymbolEqualityComparer.Default)
        );
        byInterface = new(() =>
            types
                .SelectMany(type => type.Interfaces, (type, @interface) => new { Type = type, Interface = @interface })
                .ToLookup(
                    pair => (ISymbol?)pair.Interface.OriginalDefinition,
                    pair => pair.Type,
                    SymbolEqualityComparer.Default
                )
        );
    }

    public IEnumerable<INamedTypeSymbol> DirectSubtypesOf(INamedTypeSymbol definition)
    {
        var candidatesByBase = definition.TypeKind == TypeKind.Interface ? byInterface.Value : byBaseClass.Value;

        // Metadata lists inherited interfaces too, so those are filtered out. Tokens follow declaration order.
        return candidatesByBase[definition]
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)
            .Where(type => SubtypeIndex.DirectBases(type, definition.HasSameDefinitionAs).Any())
            .OrderBy(type => type.MetadataToken);
    }

    /// <summary>Finds the types in a namespace and in all those inside it, including nested types.</summary>
    private static List<INamedTypeSymbol> FindAllTypes(INamespaceSymbol globalNamespace, CancellationToken cancellation)
    {
        var namespaces = new List<INamespaceSymbol> { globalNamespace };
        var types = new List<INamedTypeSymbol>();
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
