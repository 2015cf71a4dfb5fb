using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>What a project's <c>KnownCases.txt</c> lets through. A project that is given several takes them all.</summary>
internal sealed class KnownCases
{
    private static readonly ConditionalWeakTable<AnalyzerOptions, KnownCases> ByProject = new();

    // This outlives a compilation, and must not hold on to its symbols.
    private readonly ConditionalWeakTable<TypeCatalog, Answers> answers = new();

    private KnownCases(List<KnownCasesFile> files)
    {
        Files = files;
        Format = files.Exists(file => file.Format == FileFormat.First) ? FileFormat.First : FileFormat.Current;
        HasLinesOfMembers = files.Exists(file => file.HasLinesOfMembers);
    }

    public static KnownCases None { get; } = new([]);

    public IReadOnlyList<KnownCasesFile> Files { get; }

    public FileFormat Format { get; }

    public bool IsInUse => Files.Count > 0;

    public bool HasLinesOfMembers { get; }

    public static KnownCases For(AnalyzerOptions options, CancellationToken cancellation) =>
        ByProject.TryGetValue(options, out var known) ? known : Read(options, cancellation);

    /// <summary>The member that has some code, with its lines.</summary>
    public WatchedMember MemberAround(
        SyntaxNode node,
        SemanticModel model,
        TypeCatalog catalog,
        CancellationToken cancellation
    )
    {
        var (code, members) = (MemberCode.Around(node), AnswersFor(catalog).Members);
        return members.TryGetValue(code, out var known)
            ? known
            : members.GetOrAdd(
                code,
                new WatchedMember(code, MemberCode.SymbolOf(code, model, cancellation), this, catalog)
            );
    }

    /// <param name="case">A type, or any of the names of an enum's value.</param>
    /// <param name="catalog">The compilation and its options.</param>
    public CaseNames NamesOf(ISymbol @case, TypeCatalog catalog)
    {
        var cases = AnswersFor(catalog).Cases;
        return cases.TryGetValue(@case, out var known) ? known : cases[@case] = new(@case);
    }

    /// <summary>Whether a case may be left out anywhere: it has a line of its own, or is in <c>ignored_cases</c>.</summary>
    public bool LetsThroughEverywhere(ISymbol @case, TypeCatalog catalog)
    {
        for (var i = 0; i < Files.Count; i++)
        {
            if (!Files[i].Cases.IsEmpty && NamesOf(@case, catalog).HasFullNameIn(Files[i].Cases))
                return true;
        }

        return catalog.Settings.Ignores(@case);
    }

    private static KnownCases Read(AnalyzerOptions options, CancellationToken cancellation)
    {
        var files = options
            .AdditionalFiles.Where(file => KnownCasesFile.IsAt(file.Path))
            .Select(file => KnownCasesFile.Of(file, cancellation))
            .Where(file => file.Format is not null)
            .ToList();
        return ByProject.GetValue(options, _ => files.Count == 0 ? None : new(files));
    }

    private Answers AnswersFor(TypeCatalog catalog) => answers.GetValue(catalog, _ => new());

    private sealed class Answers
    {
        public ConcurrentDictionary<ISymbol, CaseNames> Cases { get; } = new(SymbolEqualityComparer.Default);

        public ConcurrentDictionary<SyntaxNode, WatchedMember> Members { get; } = new();
    }
}
