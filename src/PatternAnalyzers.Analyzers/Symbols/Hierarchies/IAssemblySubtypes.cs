namespace PatternAnalyzers.Symbols;

/// <summary>Finds subtypes among the types that one assembly, or one of its modules, declares.</summary>
internal interface IAssemblySubtypes
{
    /// <summary>Returns the types that derive directly from a definition, each once, in declaration order.</summary>
    IEnumerable<INamedTypeSymbol> DirectSubtypesOf(INamedTypeSymbol definition);
}
