using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// The lines of a project's <c>KnownCases.txt</c>. A project that is given several such files takes them all.
/// </summary>
internal sealed class KnownCases
{
    private static readonly ConditionalWeakTable<AnalyzerOptions, KnownCases> ByProject = new();

    // This object outlives a compilation, so it holds that compilation's symbols only weakly.
    private readonly ConditionalWeakTable<TypeCatalog, SymbolCache> symbolCaches = new();

    private KnownCases(List<KnownCasesFile> files)
    {
        Files = files;
        Format = files.Exists(file => file.Format == FileFormat.First) ? FileFormat.First : FileFormat.Current;
        HasMemberLines = files.Exists(file => file.HasMemberLines);
    }

    /// <summary>The lines of a project that has no such file.</summary>
    public static KnownCases None { get; } = new([]);

    public IReadOnlyList<KnownCasesFile> Files { get; }

    /// <summary>The oldest format among the files.</summary>
    public FileFormat Format { get; }

    /// <summary>Whether the project has a file, even an empty one. Without one, nothing is watched.</summary>
    public bool IsInUse => Files.Count > 0;

    /// <summary>Whether any file has a <c>skips</c> or a <c>partial</c> line.</summary>
    public bool HasMemberLines { get; }

    public static KnownCases For(AnalyzerOptions options, CancellationToken cancellation) =>
        ByProject.TryGetValue(options, out var knownCases) ? knownCases : Read(options, cancellation);

    /// <summary>Returns the member that a node is in, with its lines.</summary>
    public WatchedMember MemberContaining(
        SyntaxNode node,
        SemanticModel model,
        TypeCatalog catalog,
        CancellationToken cancellation
    )
    {
        var syntax = MemberSyntax.Containing(node);
        var members = CacheFor(catalog).Members;
        if (members.TryGetValue(syntax, out var member))
            return member;

        var symbol = MemberSyntax.SymbolOf(syntax, model, cancellation);
        return members.GetOrAdd(syntax, new WatchedMember(syntax, symbol, this, catalog));
    }

    /// <summary>Returns the names of a case, which are built only once for each catalog.</summary>
    public CaseNames NamesOf(ISymbol @case, TypeCatalog catalog) =>
        CacheFor(catalog).CaseNames.GetOrAdd(@case, static symbol => new(symbol));

    /// <summary>Whether a case has a line with just its full name, or is in <c>ignored_cases</c>.</summary>
    public bool MayBeLeftOutAnywhere(ISymbol @case, TypeCatalog catalog)
    {
        for (var i = 0; i < Files.Count; i++)
        {
            if (
                !Files[i].CasesSkippedAnywhere.IsEmpty
                && NamesOf(@case, catalog).HasFullNameIn(Files[i].CasesSkippedAnywhere)
            )
                return true;
        }

        return catalog.Settings.Ignores(@case);
    }

    private static KnownCases Read(AnalyzerOptions options, CancellationToken cancellation)
    {
        var files = options
            .AdditionalFiles.Where(file => KnownCasesFile.HasKnownCasesName(file.Path))
            .Select(file => KnownCasesFile.Read(file, cancellation))
            .Where(file => file.Format is not null)
            .ToList();
        return ByProject.GetValue(options, _ => files.Count == 0 ? None : new(files));
    }

    private SymbolCache CacheFor(TypeCatalog catalog) => symbolCaches.GetValue(catalog, _ => new());

    private sealed class SymbolCache
    {
        public ConcurrentDictionary<ISymbol, CaseNames> CaseNames { get; } = new(SymbolEqualityComparer.Default);

        public ConcurrentDictionary<SyntaxNode, WatchedMember> Members { get; } = new();
    }
}
