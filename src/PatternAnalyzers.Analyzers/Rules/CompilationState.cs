using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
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
        Settings settings,
        Func<SemanticModel> getModel,
        CancellationToken cancellation
    )
    {
        var entry = reports.GetOrAdd(node, _ => new());
        lock (entry)
        {
            if (entry.Report is null || entry.Settings != settings)
                (entry.Report, entry.Settings) = (
                    SwitchReport.Of(node, getModel(), Catalog(settings), cancellation),
                    settings
                );
            return entry.Report;
        }
    }

    // Not a Lazy, which would remember a cancellation as the result.
    private sealed class Entry
    {
        public SwitchReport? Report { get; set; }

        public Settings? Settings { get; set; }
    }
}
