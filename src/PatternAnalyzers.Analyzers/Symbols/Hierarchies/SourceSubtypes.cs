using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Finds subtypes in a compilation's source. Binding the bases of every type would be slow, so the
/// <see cref="BaseListIndex"/> first picks out the declarations whose base lists have the right name.
/// </summary>
internal sealed class SourceSubtypes(Compilation compilation, CancellationToken cancellation) : IAssemblySubtypes
{
    private readonly BaseListIndex index = BaseListIndex.Create([.. compilation.SyntaxTrees], cancellation);

    // Maps a simple name to each base type of that name, and that to its direct subtypes. Many namespaces may each have
    // a base type with the same name, and one pass over the declarations then serves them all.
    private readonly ConcurrentDictionary<string, Dictionary<ISymbol, List<INamedTypeSymbol>>> byBaseName = new();

    private readonly ConcurrentDictionary<SyntaxNode, List<INamespaceOrTypeSymbol>> containerSymbols = new();

    public IEnumerable<INamedTypeSymbol> DirectSubtypesOf(INamedTypeSymbol definition)
    {
        if (!index.MayContain(definition.Name))
            return [];
        if (!byBaseName.TryGetValue(definition.Name, out var subtypesByBase))
            subtypesByBase = byBaseName.GetOrAdd(definition.Name, FindSubtypesByBase);
        return subtypesByBase.TryGetValue(definition, out var subtypes) ? subtypes : [];
    }

    /// <summary>Finds the direct subtypes of every type with this simple name, keyed by its definition.</summary>
    private Dictionary<ISymbol, List<INamedTypeSymbol>> FindSubtypesByBase(string baseName)
    {
        var subtypesByBase = new Dictionary<ISymbol, List<INamedTypeSymbol>>(SymbolEqualityComparer.Default);
        var seen = new HashSet<INamedTypeSymbol>(SymbolEqualityComparer.Default);
        Func<INamedTypeSymbol, bool> hasBaseName = baseType => baseType.Name == baseName;
        foreach (var declaration in index.FindDeclarationsWithBase(baseName))
        {
            foreach (var type in FindTypeSymbols(declaration))
            {
                if (!seen.Add(type))
                    continue;
                foreach (var baseType in SubtypeIndex.DirectBases(type, hasBaseName))
                    Add(baseType.OriginalDefinition, type);
            }
        }

        return subtypesByBase;

        // A type may implement one interface with several type arguments, but is listed only once.
        void Add(INamedTypeSymbol baseDefinition, INamedTypeSymbol type)
        {
            if (!subtypesByBase.TryGetValue(baseDefinition, out var subtypes))
                subtypesByBase[baseDefinition] = [type];
            else if (!ReferenceEquals(subtypes[subtypes.Count - 1], type))
                subtypes.Add(type);
        }
    }

    /// <summary>
    /// Finds a declaration's symbol by name, without a semantic model. There can be several, because types that are
    /// local to different files may have the same name.
    /// </summary>
    private List<INamedTypeSymbol> FindTypeSymbols(TypeDeclarationSyntax declaration)
    {
        var types = new List<INamedTypeSymbol>(1);
        foreach (var container in GetContainerSymbols(declaration.Parent))
        {
            foreach (var type in container.GetTypeMembers(declaration.Identifier.ValueText, declaration.Arity))
                types.Add(type);
        }

        return types;
    }

    /// <summary>Returns the cached result of <see cref="FindContainerSymbols"/>.</summary>
    private List<INamespaceOrTypeSymbol> GetContainerSymbols(SyntaxNode? container)
    {
        if (container is null)
            return [];
        return containerSymbols.TryGetValue(container, out var cached)
            ? cached
            : containerSymbols.GetOrAdd(container, [.. FindContainerSymbols(container)]);
    }

    /// <summary>
    /// Finds the symbols that own the types declared directly in a type, a namespace or a file. In a script, the types
    /// at the top of a file are nested in the script class.
    /// </summary>
    private IEnumerable<INamespaceOrTypeSymbol> FindContainerSymbols(SyntaxNode container) =>
        container switch
        {
            TypeDeclarationSyntax type => FindTypeSymbols(type),
            BaseNamespaceDeclarationSyntax declaration => FindNamespaces(
                GetContainerSymbols(declaration.Parent),
                declaration.Name
            ),
            SyntaxNode => compilation.ScriptClass is { } script
                ? [compilation.SourceModule.GlobalNamespace, script]
                : [compilation.SourceModule.GlobalNamespace],
        };

    /// <summary>Finds the namespaces that a name such as <c>A.B</c> denotes inside some containers.</summary>
    private static IEnumerable<INamespaceOrTypeSymbol> FindNamespaces(
        IEnumerable<INamespaceOrTypeSymbol> containers,
        NameSyntax name
    )
    {
        if (name is QualifiedNameSyntax qualified)
            return FindNamespaces(FindNamespaces(containers, qualified.Left), qualified.Right);
        return containers.SelectMany(container =>
            container.GetMembers(name.GetLastToken().ValueText).OfType<INamespaceSymbol>()
        );
    }
}
