using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Known;

/// <summary>What a project's <c>KnownCases.txt</c> lets through. A project that is given several takes them all.</summary>
internal sealed class KnownCases
{
    private static readonly ConditionalWeakTable<AnalyzerOptions, KnownCases> ByProject = new();

    private readonly List<KnownCasesFile> files;

    // This outlives a compilation, and must not hold on to its symbols.
    private readonly ConditionalWeakTable<TypeCatalog, ConcurrentDictionary<ISymbol, bool>> answers = new();

    private KnownCases(List<KnownCasesFile> files) => this.files = files;

    public static KnownCases None { get; } = new([]);

    public bool IsInUse => files.Count > 0;

    public bool HasPartialMembers => files.Exists(file => !file.PartialMembers.IsEmpty);

    public static KnownCases For(AnalyzerOptions options, CancellationToken cancellation) =>
        ByProject.TryGetValue(options, out var known) ? known : Read(options, cancellation);

    /// <summary>Whether a case is neither listed nor ignored.</summary>
    /// <param name="case">A type, or any of the names of an enum's value.</param>
    /// <param name="catalog">The compilation and its options.</param>
    public bool IsNew(ISymbol @case, TypeCatalog catalog)
    {
        var known = answers.GetValue(catalog, _ => new(SymbolEqualityComparer.Default));
        return known.TryGetValue(@case, out var isNew)
            ? isNew
            : known[@case] = !Lists(@case) && !catalog.Settings.Ignores(@case);
    }

    public bool IsPartial(string member) => files.Exists(file => file.PartialMembers.Contains(member));

    private static KnownCases Read(AnalyzerOptions options, CancellationToken cancellation)
    {
        var files = options
            .AdditionalFiles.Where(file => KnownCasesFile.IsAt(file.Path))
            .Select(file => KnownCasesFile.Of(file, cancellation))
            .ToList();
        return ByProject.GetValue(options, _ => files.Count == 0 ? None : new(files));
    }

    private bool Lists(ISymbol @case)
    {
        var names = @case is IFieldSymbol member ? EnumMembers.AliasesOf(member) : (IReadOnlyList<ISymbol>)[@case];
        for (var i = 0; i < names.Count; i++)
        {
            foreach (var file in files)
            {
                if (file.Cases.Contains(names[i]))
                    return true;
            }
        }

        return false;
    }
}
