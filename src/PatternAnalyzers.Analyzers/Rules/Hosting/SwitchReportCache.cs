using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>
/// Keeps the report on each switch of one compilation, so that the analyzers and the suppressor analyse it only once
/// between them. The cache is collected with its compilation.
/// </summary>
internal sealed class SwitchReportCache
{
    private static readonly ConditionalWeakTable<Compilation, SwitchReportCache> ByCompilation = new();

    private readonly Compilation compilation;
    private readonly ConcurrentDictionary<SyntaxNode, Entry> entries = new();

    private SwitchReportCache(Compilation compilation) => this.compilation = compilation;

    /// <summary>
    /// The least severity that the host shows. The host tells only an analyzer, which sets it here for all.
    /// </summary>
    public DiagnosticSeverity MinimumSeverity { get; set; }

    public static SwitchReportCache For(Compilation compilation) =>
        ByCompilation.GetValue(compilation, static key => new(key));

    public SwitchContext CreateContext(
        SyntaxNode node,
        SemanticModel model,
        AnalyzerOptions options,
        CancellationToken cancellation
    ) =>
        new(
            node,
            model,
            TypeCatalogs.For(compilation, Settings.For(Match.KeywordOf(node), options)),
            KnownCases.For(options, cancellation),
            new EnabledRules(MinimumSeverity, node.SyntaxTree, compilation.Options, options),
            cancellation
        );

    public SwitchReport GetReport(SwitchContext context)
    {
        if (FastPath.TrySettle(context) is not { } settled)
            return GetFullReport(context);

        // The fast path is cheap to take again, so its result is kept only if the suppressor can use it.
        if (settled.IsComplete is not null)
            entries[context.Node] = new() { Report = settled, Inputs = Inputs.From(context) };
        return settled;
    }

    /// <summary>
    /// Whether a switch is proven complete. By the time that a build runs the suppressors, it may have dropped the
    /// bound code, so <paramref name="getModel"/> is called only if no report has the answer.
    /// </summary>
    public bool IsProvenComplete(
        SyntaxNode node,
        AnalyzerOptions options,
        Func<SemanticModel> getModel,
        CancellationToken cancellation
    )
    {
        var settings = Settings.For(Match.KeywordOf(node), options);
        if (entries.TryGetValue(node, out var entry))
        {
            lock (entry)
            {
                if (entry.Report?.IsComplete is { } isComplete && entry.Inputs?.Settings == settings)
                    return isComplete;
            }
        }

        // The suppressor shows no message, so no rule is run.
        var analysis = SwitchAnalysis.Create(node, getModel(), TypeCatalogs.For(compilation, settings), cancellation);
        return analysis is not null && SwitchCoverage.Create(analysis).Completeness == Completeness.Proven;
    }

    private SwitchReport GetFullReport(SwitchContext context)
    {
        var inputs = Inputs.From(context);
        var entry = entries.GetOrAdd(context.Node, _ => new());
        lock (entry)
        {
            if (entry.Report is null || entry.Inputs != inputs)
            {
                entry.Report = SwitchReport.Create(context);
                entry.Inputs = inputs;
            }

            return entry.Report;
        }
    }

    /// <summary>
    /// What a report depends on besides the compilation. An edit to an option or to <c>KnownCases.txt</c> changes only
    /// this.
    /// </summary>
    private sealed record Inputs(Settings Settings, KnownCases KnownCases, DiagnosticSeverity MinimumSeverity)
    {
        public static Inputs From(SwitchContext context) =>
            new(context.Catalog.Settings, context.KnownCases, context.EnabledRules.MinimumSeverity);
    }

    // This is not a Lazy, which would remember a cancellation as the result.
    private sealed class Entry
    {
        public SwitchReport? Report { get; set; }

        public Inputs? Inputs { get; set; }
    }
}
