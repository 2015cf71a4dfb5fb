using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>What analyzers and suppressor share within one compilation. It dies with the compilation.</summary>
internal sealed class CompilationState
{
    private static readonly ConditionalWeakTable<Compilation, CompilationState> States = new();

    private readonly SubtypeIndex subtypes;
    private readonly ConcurrentDictionary<Settings, TypeCatalog> catalogs = new();
    private readonly ConcurrentDictionary<SyntaxNode, Entry> reports = new();

    private CompilationState(Compilation compilation) => subtypes = new(compilation);

    /// <summary>The least severity that the host keeps. It tells the analyzer as a compilation starts, and never the suppressor.</summary>
    public DiagnosticSeverity LeastKept { get; set; }

    public static CompilationState Of(Compilation compilation) =>
        States.GetValue(compilation, compilation => new(compilation));

    public TypeCatalog Catalog(Settings settings) =>
        catalogs.TryGetValue(settings, out var catalog)
            ? catalog
            : catalogs.GetOrAdd(settings, new TypeCatalog(subtypes, settings));

    public SwitchContext SiteOf(
        SyntaxNode node,
        SemanticModel model,
        AnalyzerOptions options,
        CancellationToken cancellation
    ) =>
        new(
            node,
            model,
            Catalog(Settings.For(Match.KeywordOf(node), options)),
            KnownCases.For(options, cancellation),
            new(LeastKept, node.SyntaxTree, subtypes.Compilation.Options, options),
            cancellation
        );

    /// <summary>Analyses a switch once, and keeps the verdict for the suppressor.</summary>
    public SwitchReport Report(SwitchContext site)
    {
        if (FastPath.Of(site) is not { } settled)
            return Analysed(site);
        if (settled.IsComplete is not null)
            reports[site.Node] = new() { Report = settled, MadeUnder = Inputs.Of(site) };
        return settled;
    }

    /// <summary>A build may have let go of the bound code by the time that it asks, so the model is asked for only if it must be.</summary>
    public bool IsComplete(
        SyntaxNode node,
        AnalyzerOptions options,
        Func<SemanticModel> getModel,
        CancellationToken cancellation
    )
    {
        if (reports.TryGetValue(node, out var entry))
        {
            lock (entry)
            {
                if (
                    entry.Report?.IsComplete is { } known
                    && entry.MadeUnder?.Settings == Settings.For(Match.KeywordOf(node), options)
                )
                    return known;
            }
        }

        // The suppressor shows no message, so it builds none.
        var catalog = Catalog(Settings.For(Match.KeywordOf(node), options));
        return SwitchAnalysis.Of(node, getModel(), catalog, cancellation) is { } analysis && SwitchCoverage.Of(analysis).IsProvenComplete;
    }

    private SwitchReport Analysed(SwitchContext site)
    {
        var entry = reports.GetOrAdd(site.Node, _ => new());
        lock (entry)
        {
            if (entry.Report is null || entry.MadeUnder != Inputs.Of(site))
                (entry.Report, entry.MadeUnder) = (SwitchReport.Of(site), Inputs.Of(site));
            return entry.Report;
        }
    }

    // An edit to an option or to KnownCases.txt may leave the compilation as it is.
    private sealed record Inputs(Settings Settings, KnownCases Known, DiagnosticSeverity LeastKept)
    {
        public static Inputs Of(SwitchContext site) => new(site.Catalog.Settings, site.Known, site.Audience.Least);
    }

    // Not a Lazy, which would remember a cancellation as the result.
    private sealed class Entry
    {
        public SwitchReport? Report { get; set; }

        public Inputs? MadeUnder { get; set; }
    }
}
