using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Symbols;

/// <summary>Finds subtypes in source. Only the types whose base lists hold the right name have their bases bound.</summary>
internal sealed class SourceSubtypes(Compilation compilation, CancellationToken cancellation) : IAssemblySubtypes
{
    private readonly BaseListIndex index = BaseListIndex.Of([.. compilation.SyntaxTrees], cancellation);

    // Many namespaces may each have a base of one name, and their subtypes are told apart in one pass.
    private readonly ConcurrentDictionary<string, Dictionary<ISymbol, List<INamedTypeSymbol>>> byBaseName = new();
    private readonly ConcurrentDictionary<SyntaxNode, List<INamespaceOrTypeSymbol>> containers = new();

    public IEnumerable<INamedTypeSymbol> Of(INamedTypeSymbol definition)
    {
        if (!index.MayHave(definition.Name))
            return [];
        var byBase = byBaseName.TryGetValue(definition.Name, out var known)
            ? known
            : byBaseName.GetOrAdd(definition.Name, Find);
        return byBase.TryGetValue(definition, out var subtypes) ? subtypes : [];
    }

    private Dictionary<ISymbol, List<INamedTypeSymbol>> Find(string baseName)
    {
        var byBase = new Dictionary<ISymbol, List<INamedTypeSymbol>>(SymbolEqualityComparer.Default);
        var seen = new HashSet<INamedTypeSymbol>(SymbolEqualityComparer.Default);
        Func<INamedTypeSymbol, bool> hasName = direct => direct.Name == baseName;
        foreach (var declaration in index.Naming(baseName))
        {
            foreach (var type in Declared(declaration))
            {
                if (!seen.Add(type))
                    continue;
                foreach (var direct in SubtypeIndex.DirectBases(type, hasName))
                    Add(direct.OriginalDefinition, type);
            }
        }

        return byBase;

        // A type may implement one interface with several arguments.
        void Add(INamedTypeSymbol definition, INamedTypeSymbol type)
        {
            if (!byBase.TryGetValue(definition, out var subtypes))
                byBase[definition] = [type];
            else if (!ReferenceEquals(subtypes[subtypes.Count - 1], type))
                subtypes.Add(type);
        }
    }

    // Several symbols can have one name: file-local types of different files.
    private List<INamedTypeSymbol> Declared(TypeDeclarationSyntax declaration)
    {
        var types = new List<INamedTypeSymbol>(1);
        foreach (var container in Containers(declaration.Parent))
        {
            foreach (var type in container.GetTypeMembers(declaration.Identifier.ValueText, declaration.Arity))
                types.Add(type);
        }

        return types;
    }

    private List<INamespaceOrTypeSymbol> Containers(SyntaxNode? container) =>
        container is null ? []
        : containers.TryGetValue(container, out var known) ? known
        : containers.GetOrAdd(container, [.. Resolve(container)]);

    private IEnumerable<INamespaceOrTypeSymbol> Resolve(SyntaxNode container) =>
        container switch
        {
            TypeDeclarationSyntax type => Declared(type),
            BaseNamespaceDeclarationSyntax space => Inside(Containers(space.Parent), space.Name),
            SyntaxNode => compilation.ScriptClass is { } script
                ? [compilation.SourceModule.GlobalNamespace, script]
                : [compilation.SourceModule.GlobalNamespace],
        };

    private static IEnumerable<INamespaceOrTypeSymbol> Inside(
        IEnumerable<INamespaceOrTypeSymbol> outers,
        NameSyntax name
    ) =>
        name is QualifiedNameSyntax qualified
            ? Inside(Inside(outers, qualified.Left), qualified.Right)
            : outers.SelectMany(outer => outer.GetMembers(name.GetLastToken().ValueText).OfType<INamespaceSymbol>());
}
