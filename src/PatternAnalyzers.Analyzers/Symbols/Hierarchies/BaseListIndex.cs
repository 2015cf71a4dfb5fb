using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Which type declarations have which names in their base lists. It holds syntax only, so it can outlive a compilation:
/// most edits change no base list, and then cost one comparison for each file.
/// </summary>
internal sealed class BaseListIndex
{
    private static readonly ConditionalWeakTable<SyntaxTree, FileSummary> Summaries = new();

    // A project's latest index hangs on its first file, and goes when that does.
    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<BaseListIndex?>> Latest = new();

    private readonly SyntaxTree[] trees;
    private readonly FileSummary[] files;
    private readonly Dictionary<string, List<Place>> byBaseName = [];
    private readonly List<Alias> aliases = [];

    private BaseListIndex(SyntaxTree[] trees, BaseListIndex? earlier, CancellationToken cancellation)
    {
        this.trees = trees;
        files = new FileSummary[trees.Length];
        var hasSameNames = earlier is not null;
        for (var file = 0; file < trees.Length; file++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (earlier?.trees[file] == trees[file])
            {
                files[file] = earlier.files[file];
                continue;
            }

            files[file] = Summaries.GetValue(trees[file], tree => new(tree.GetRoot()));
            hasSameNames &= earlier?.files[file].HasSameNames(files[file]) == true;
        }

        if (hasSameNames && earlier is not null)
            (byBaseName, aliases) = (earlier.byBaseName, earlier.aliases);
        else
            IndexNames();
    }

    public static BaseListIndex Of(SyntaxTree[] trees, CancellationToken cancellation)
    {
        var latest = trees.Length == 0 ? new() : Latest.GetOrCreateValue(trees[0]);
        var earlier = latest.Value;
        return latest.Value = new(trees, earlier?.trees.Length == trees.Length ? earlier : null, cancellation);
    }

    /// <summary>False if no base list has this name or an alias of it, as for most types.</summary>
    public bool MayHave(string baseName)
    {
        foreach (var alias in aliases)
        {
            if (alias.Target == baseName)
                return true;
        }

        return byBaseName.ContainsKey(baseName);
    }

    /// <summary>The declarations that list this name or an alias of it, in the order of the files.</summary>
    public IEnumerable<TypeDeclarationSyntax> Naming(string baseName)
    {
        var names = new List<string> { baseName };
        for (var i = 0; i < names.Count && aliases.Count > 0; i++)
            names.AddRange([
                .. aliases.Where(alias => alias.Target == names[i]).Select(alias => alias.Name).Except(names),
            ]);
        var places = names.SelectMany(name => byBaseName.TryGetValue(name, out var own) ? own : []);
        return (names.Count == 1 ? places : places.OrderBy(place => place.File).ThenBy(place => place.Entry)).Select(
            place => files[place.File].Bases[place.Entry].Type
        );
    }

    private void IndexNames()
    {
        for (var file = 0; file < files.Length; file++)
        {
            aliases.AddRange(files[file].Aliases);
            for (var entry = 0; entry < files[file].Bases.Count; entry++)
            {
                var name = files[file].Bases[entry].BaseName;
                if (!byBaseName.TryGetValue(name, out var places))
                    byBaseName[name] = places = [];
                places.Add(new(file, entry));
            }
        }
    }

    private sealed record Place(int File, int Entry);

    private sealed record Alias(string Name, string Target);

    private sealed record ListedBase(string BaseName, TypeDeclarationSyntax Type);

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
                    Aliases.Add(new(alias.Name.Identifier.ValueText, target));
                if (node is not TypeDeclarationSyntax { BaseList: { } baseList } type)
                    continue;
                foreach (var entry in baseList.Types)
                {
                    if (LastName(entry.Type) is { } name)
                        Bases.Add(new(name, type));
                }
            }
        }

        public List<ListedBase> Bases { get; } = [];

        public List<Alias> Aliases { get; } = [];

        public bool HasSameNames(FileSummary other) =>
            Aliases.SequenceEqual(other.Aliases)
            && Bases.Select(entry => entry.BaseName).SequenceEqual(other.Bases.Select(entry => entry.BaseName));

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
