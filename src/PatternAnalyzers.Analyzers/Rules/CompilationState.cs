using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Known;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Options;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Rules;

/// <summary>What analyzers and suppressor share within one compilation. It dies with the compilation.</summary>
internal sealed class CompilationState
{
    private static readonly ConditionalWeakTable<Compilation, CompilationState> States = new();

    private readonly SubtypeIndex subtypes;
    private readonly ConcurrentDictionary<Settings, TypeCatalog> catalogs = new();
    private readonly ConcurrentDictionary<SyntaxNode, Entry> reports = new();

    private CompilationState(Compilation compilation) => subtypes = new(compilation);

    public static CompilationState Of(Compilation compilation) =>
        States.GetValue(compilation, compilation => new(compilation));

    public TypeCatalog Catalog(Settings settings) => catalogs.GetOrAdd(settings, settings => new(subtypes, settings));

    /// <summary>Analyses a switch once, whoever asks first.</summary>
    public SwitchReport Report(
        SyntaxNode node,
        AnalyzerOptions options,
        Func<SemanticModel> getModel,
        CancellationToken cancellation
    )
    {
        var (settings, known) = (Settings.For(Match.KeywordOf(node), options), KnownCases.For(options, cancellation));
        var entry = reports.GetOrAdd(node, _ => new());
        lock (entry)
        {
            // An edit to an option or to KnownCases.txt may leave the compilation as it is.
            if (entry.Report is null || entry.MadeUnder != (settings, known))
                (entry.Report, entry.MadeUnder) = (
                    SwitchReport.Of(node, getModel(), Catalog(settings), known, cancellation),
                    (settings, known)
                );
            return entry.Report;
        }
    }

    // Not a Lazy, which would remember a cancellation as the result.
    private sealed class Entry
    {
        public SwitchReport? Report { get; set; }

        public (Settings, KnownCases)? MadeUnder { get; set; }
    }
}
