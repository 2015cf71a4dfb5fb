using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Maps a simple name to the type declarations that have it in their base lists: <c>Shape</c> leads to
/// <c>record Circle : Geometry.Shape</c>.
/// </summary>
/// <remarks>
/// The index holds only syntax, so the next compilation of the project can reuse it. Most edits change no base list,
/// and then the new index costs a scan of the edited file and one comparison for each other file.
/// </remarks>
internal sealed class BaseListIndex
{
    private static readonly ConditionalWeakTable<SyntaxTree, FileSummary> Summaries = new();

    // A project's latest index is stored under its first syntax tree, and is collected together with that tree.
    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<BaseListIndex?>> LatestByFirstTree = new();

    private readonly SyntaxTree[] trees;
    private readonly FileSummary[] files;
    private readonly Dictionary<string, List<EntryPosition>> positionsByBaseName = [];
    private readonly List<UsingAlias> aliases = [];

    /// <summary>Indexes the trees, reusing what it can of a previous index with the same number of trees.</summary>
    private BaseListIndex(SyntaxTree[] trees, BaseListIndex? previous, CancellationToken cancellation)
    {
        this.trees = trees;
        files = new FileSummary[trees.Length];
        var hasSameNames = true;
        for (var i = 0; i < trees.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (previous is not null && previous.trees[i] == trees[i])
            {
                files[i] = previous.files[i];
                continue;
            }

            files[i] = Summaries.GetValue(trees[i], tree => new(tree.GetRoot()));
            if (previous is not null && !previous.files[i].HasSameNames(files[i]))
                hasSameNames = false;
        }

        if (previous is not null && hasSameNames)
        {
            positionsByBaseName = previous.positionsByBaseName;
            aliases = previous.aliases;
        }
        else
        {
            IndexNames();
        }
    }

    /// <summary>Creates the index of a compilation's trees, and remembers it for the project's next one.</summary>
    public static BaseListIndex Create(SyntaxTree[] trees, CancellationToken cancellation)
    {
        var latest = trees.Length == 0 ? new() : LatestByFirstTree.GetOrCreateValue(trees[0]);
        var previous = latest.Value;
        if (previous?.trees.Length != trees.Length)
            previous = null;
        var index = new BaseListIndex(trees, previous, cancellation);
        latest.Value = index;
        return index;
    }

    /// <summary>
    /// Whether some base list has this name, or might have it under a <c>using</c> alias. This is a quick test that
    /// rules out most types.
    /// </summary>
    public bool MayContain(string baseName)
    {
        foreach (var alias in aliases)
        {
            if (alias.Target == baseName)
                return true;
        }

        return positionsByBaseName.ContainsKey(baseName);
    }

    /// <summary>Finds the declarations whose base lists have this name or an alias of it, in source order.</summary>
    public IEnumerable<TypeDeclarationSyntax> FindDeclarationsWithBase(string baseName)
    {
        // Collect the name's aliases, and the aliases of those.
        var names = new List<string> { baseName };
        for (var i = 0; i < names.Count && aliases.Count > 0; i++)
            names.AddRange([
                .. aliases.Where(alias => alias.Target == names[i]).Select(alias => alias.Name).Except(names),
            ]);

        // The positions of any one name are already in order.
        var positions = names.SelectMany(name => positionsByBaseName.TryGetValue(name, out var list) ? list : []);
        if (names.Count > 1)
            positions = positions.OrderBy(position => position.FileIndex).ThenBy(position => position.EntryIndex);
        return positions.Select(position => files[position.FileIndex].Entries[position.EntryIndex].Declaration);
    }

    /// <summary>Fills <see cref="aliases"/> and <see cref="positionsByBaseName"/> from the file summaries.</summary>
    private void IndexNames()
    {
        for (var fileIndex = 0; fileIndex < files.Length; fileIndex++)
        {
            var file = files[fileIndex];
            aliases.AddRange(file.Aliases);
            for (var entryIndex = 0; entryIndex < file.Entries.Count; entryIndex++)
            {
                var name = file.Entries[entryIndex].BaseName;
                if (!positionsByBaseName.TryGetValue(name, out var positions))
                {
                    positions = [];
                    positionsByBaseName[name] = positions;
                }

                positions.Add(new(fileIndex, entryIndex));
            }
        }
    }

    /// <summary>Locates an entry by indexes, which stay valid after an edit that changes no name.</summary>
    private sealed record EntryPosition(int FileIndex, int EntryIndex);

    /// <summary>For <c>using S = Geometry.Shape;</c>, the name is <c>S</c> and the target is <c>Shape</c>.</summary>
    private sealed record UsingAlias(string Name, string Target);

    /// <summary>One name in a base list, and the declaration that has that list.</summary>
    private sealed record BaseListEntry(string BaseName, TypeDeclarationSyntax Declaration);

    /// <summary>The base list entries and <c>using</c> aliases of one file, in source order.</summary>
    private sealed class FileSummary
    {
        public FileSummary(SyntaxNode root)
        {
            var nodes = root.DescendantNodes(node =>
                node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax
            );
            foreach (var node in nodes)
            {
                if (node is UsingDirectiveSyntax { Alias: { } alias } directive)
                {
                    if (SimpleNameOf(directive.Name) is { } target)
                        Aliases.Add(new(alias.Name.Identifier.ValueText, target));
                }
                else if (node is TypeDeclarationSyntax { BaseList: { } baseList } declaration)
                {
                    foreach (var baseType in baseList.Types)
                    {
                        if (SimpleNameOf(baseType.Type) is { } name)
                            Entries.Add(new(name, declaration));
                    }
                }
            }
        }

        public List<BaseListEntry> Entries { get; } = [];

        public List<UsingAlias> Aliases { get; } = [];

        /// <summary>Whether two files have the same aliases and base names, in the same order.</summary>
        public bool HasSameNames(FileSummary other) =>
            Aliases.SequenceEqual(other.Aliases)
            && Entries.Select(entry => entry.BaseName).SequenceEqual(other.Entries.Select(entry => entry.BaseName));

        /// <summary>Returns <c>Box</c> for <c>A.B.Box&lt;int&gt;</c>, and null for a type with no such name.</summary>
        private static string? SimpleNameOf(TypeSyntax? type) =>
            type switch
            {
                SimpleNameSyntax simple => simple.Identifier.ValueText,
                QualifiedNameSyntax qualified => qualified.Right.Identifier.ValueText,
                AliasQualifiedNameSyntax qualified => qualified.Name.Identifier.ValueText,
                NullableTypeSyntax nullable => SimpleNameOf(nullable.ElementType),
                TypeSyntax or null => null,
            };
    }
}
