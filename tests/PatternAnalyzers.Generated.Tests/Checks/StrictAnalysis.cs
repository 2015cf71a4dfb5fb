using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Generated.Tests.Running;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Generated.Tests.Checks;

/// <summary>
/// Runs the analyzers with every rule raised to a warning, reads every message, and fails the test where they fail.
/// PAT009 is a failure too: it reports an exception on one switch, and no generated switch is near the work limit.
/// </summary>
internal sealed partial class StrictAnalysis(int seed, Findings findings)
{
    private static readonly ImmutableArray<DiagnosticAnalyzer> Analyzers =
    [
        new SwitchAnalyzer(),
        new ForeignCaseAnalyzer(),
        new OptionsAnalyzer(),
        new CompleteSwitchSuppressor(),
    ];

    private static readonly ImmutableDictionary<string, ReportDiagnostic> EveryRuleRaised = Analyzers
        .SelectMany(analyzer => analyzer.SupportedDiagnostics)
        .DistinctBy(rule => rule.Id)
        .ToImmutableDictionary(rule => rule.Id, _ => ReportDiagnostic.Warn);

    [GeneratedRegex(@"\w+Exception")]
    private static partial Regex ExceptionName { get; }

    public Task<ImmutableArray<Diagnostic>> RunAsync(Compilation compilation) =>
        RunAsync(compilation, knownCases: null);

    /// <summary>An empty <c>KnownCases.txt</c> lets no case be skipped, so it gives the most reports.</summary>
    public Task<ImmutableArray<Diagnostic>> RunWithKnownCasesAsync(Compilation compilation) =>
        RunAsync(compilation, knownCases: "");

    private static string CodeAround(Location location) =>
        location.SourceTree?.GetRoot().FindToken(location.SourceSpan.Start).Parent.Parent.ToString();

    private async Task<ImmutableArray<Diagnostic>> RunAsync(Compilation compilation, string knownCases)
    {
        var raised = compilation.WithOptions(compilation.Options.WithSpecificDiagnosticOptions(EveryRuleRaised));
        var diagnostics = await Batch.AnalyzeAsync(raised, knownCases, Analyzers);
        foreach (var diagnostic in diagnostics.Where(one => !one.Id.StartsWith("CS", StringComparison.Ordinal)))
            Read(diagnostic);
        return diagnostics;
    }

    private void Read(Diagnostic diagnostic)
    {
        var message = diagnostic.GetMessage(CultureInfo.InvariantCulture);
        if (diagnostic.Id is "AD0001" or "PAT009")
        {
            var kind = $"{diagnostic.Id} {ExceptionName.Match(message).Value}".TrimEnd();
            findings.Fail(kind, seed, $"{diagnostic}\n{CodeAround(diagnostic.Location)}");
        }
        else if (message.Contains("{0}", StringComparison.Ordinal))
        {
            // Roslyn catches a FormatException, and returns the format instead.
            findings.Fail("a message lacks its arguments", seed, diagnostic.ToString());
        }
    }
}
