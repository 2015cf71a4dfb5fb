using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Types;

/// <summary>Finds subtypes in source. Only the types whose base lists hold the right name have their bases bound.</summary>
internal sealed class SourceSubtypes(Compilation compilation, CancellationToken cancellation) : IAssemblySubtypes
{
    private readonly BaseListIndex index = BaseListIndex.Of([.. compilation.SyntaxTrees], cancellation);
    private readonly ConcurrentDictionary<INamedTypeSymbol, List<INamedTypeSymbol>> known = new(
        SymbolEqualityComparer.Default
    );

    public IEnumerable<INamedTypeSymbol> Of(INamedTypeSymbol definition) => known.GetOrAdd(definition, Find);

    private List<INamedTypeSymbol> Find(INamedTypeSymbol definition) =>
        [
            .. index
                .Naming(definition.Name)
                .SelectMany(Declared)
                .OfType<INamedTypeSymbol>()
                .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)
                .Where(type => SubtypeIndex.DirectBases(type).Any(definition.HasHeadOf)),
        ];

    // Several symbols can have one name: file-local types of different files.
    private IEnumerable<INamespaceOrTypeSymbol> Declared(SyntaxNode? node) =>
        node switch
        {
            TypeDeclarationSyntax type => Declared(type.Parent)
                .SelectMany(outer => outer.GetTypeMembers(type.Identifier.ValueText, type.Arity)),
            BaseNamespaceDeclarationSyntax space => space
                .Name.DescendantNodesAndSelf()
                .OfType<IdentifierNameSyntax>()
                .Aggregate(Declared(space.Parent), (outers, name) =>
                    outers.SelectMany(outer => outer.GetMembers(name.Identifier.ValueText).OfType<INamespaceSymbol>())
                ),
            SyntaxNode or null => compilation.ScriptClass is { } script
                ? [compilation.SourceModule.GlobalNamespace, script]
                : [compilation.SourceModule.GlobalNamespace],
        };
}
