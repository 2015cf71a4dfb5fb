using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Types;

/// <summary>
/// Finds the source types whose base lists hold a name. Binding every type's bases would cost more than the rest of an
/// edit, so this reads syntax only, and remembers each file for as long as the file is unchanged.
/// </summary>
internal sealed class SourceSubtypes : IAssemblySubtypes
{
    private static readonly ConditionalWeakTable<SyntaxTree, FileSummary> Summaries = new();

    private readonly Compilation compilation;
    private readonly ConcurrentDictionary<INamedTypeSymbol, List<INamedTypeSymbol>> known = new(
        SymbolEqualityComparer.Default
    );
    private readonly Dictionary<string, List<(int Order, TypeDeclarationSyntax Type)>> byBaseName = [];
    private readonly List<(string Alias, string Target)> aliases = [];

    public SourceSubtypes(Compilation compilation, CancellationToken cancellation)
    {
        this.compilation = compilation;
        var order = 0;
        foreach (var tree in compilation.SyntaxTrees)
        {
            cancellation.ThrowIfCancellationRequested();
            var summary = Summaries.GetValue(tree, tree => new(tree.GetRoot()));
            aliases.AddRange(summary.Aliases);
            foreach (var (baseName, type) in summary.Bases)
            {
                if (!byBaseName.TryGetValue(baseName, out var types))
                    byBaseName[baseName] = types = [];
                types.Add((order++, type));
            }
        }
    }

    public IEnumerable<INamedTypeSymbol> Of(INamedTypeSymbol definition) =>
        known.GetOrAdd(definition, _ =>
            [.. Candidates(definition.Name).Where(type => SubtypeIndex.DirectBases(type).Any(definition.HasHeadOf))]
        );

    /// <summary>Every direct subtype of any type with this name, and perhaps others, in declaration order.</summary>
    private IEnumerable<INamedTypeSymbol> Candidates(string baseName)
    {
        var names = new List<string> { baseName };
        for (var i = 0; i < names.Count; i++)
            names.AddRange([
                .. aliases.Where(alias => alias.Target == names[i]).Select(alias => alias.Alias).Except(names),
            ]);
        return names
            .SelectMany(name => byBaseName.TryGetValue(name, out var types) ? types : [])
            .OrderBy(entry => entry.Order)
            .SelectMany(entry => Declared(entry.Type).OfType<INamedTypeSymbol>())
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default);
    }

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

    private sealed class FileSummary
    {
        public FileSummary(SyntaxNode root)
        {
            foreach (
                var node in root.DescendantNodes(node =>
                    node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax
                )
            )
            {
                if (
                    node is UsingDirectiveSyntax { Alias: { } alias } directive
                    && LastName(directive.Name) is { } target
                )
                    Aliases.Add((alias.Name.Identifier.ValueText, target));
                if (node is not TypeDeclarationSyntax { BaseList: { } baseList } type)
                    continue;
                foreach (var entry in baseList.Types)
                {
                    if (LastName(entry.Type) is { } name)
                        Bases.Add((name, type));
                }
            }
        }

        public List<(string BaseName, TypeDeclarationSyntax Type)> Bases { get; } = [];

        public List<(string Alias, string Target)> Aliases { get; } = [];

        private static string? LastName(TypeSyntax? type) =>
            type switch
            {
                SimpleNameSyntax simple => simple.Identifier.ValueText,
                QualifiedNameSyntax qualified => qualified.Right.Identifier.ValueText,
                AliasQualifiedNameSyntax qualified => qualified.Name.Identifier.ValueText,
                NullableTypeSyntax nullable => LastName(nullable.ElementType),
                TypeSyntax or null => null,
            };
    }
}
