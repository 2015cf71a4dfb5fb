using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Known;
using PatternAnalyzers.Options;

namespace PatternAnalyzers.Rules;

/// <summary>PAT011, once for each bad option value and each bad line of <c>KnownCases.txt</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OptionsAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.UnreadableOption, Descriptors.UnreadableLine);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics
        );
        context.RegisterCompilationAction(AnalyzeOptions);
        context.RegisterAdditionalFileAction(AnalyzeKnownCases);
    }

    private static void AnalyzeKnownCases(AdditionalFileAnalysisContext context)
    {
        var file = context.AdditionalFile;
        foreach (
            var line in KnownCasesFile.IsAt(file.Path)
                ? KnownCasesFile.Of(file, context.CancellationToken).Unreadable
                : []
        )
            context.ReportDiagnostic(
                Diagnostic.Create(
                    Descriptors.UnreadableLine,
                    Location.Create(file.Path, line.Span, line.Position),
                    Quotation.Of(SymbolDisplay.FormatLiteral(line.Text, quote: false))
                )
            );
    }

    // A config file has no locations, so the report stands on the first file that the value applies to.
    private static void AnalyzeOptions(CompilationAnalysisContext context)
    {
        var reported = new HashSet<UnreadableOption>();
        var provider = context.Options.AnalyzerConfigOptionsProvider;
        AnalyzerConfigOptions? previous = null;
        foreach (var tree in context.Compilation.SyntaxTrees)
            Report(provider.GetOptions(tree), () => tree.GetLocation(default));
        foreach (var file in context.Options.AdditionalFiles)
            Report(provider.GetOptions(file), () => Location.Create(file.Path, default, default));

        void Report(AnalyzerConfigOptions options, Func<Location> locate)
        {
            // Neighbouring files mostly share their options.
            if (options == previous)
                return;
            previous = options;
            foreach (var option in Settings.From(options, null).Unreadable.Where(reported.Add))
                context.ReportDiagnostic(
                    Diagnostic.Create(Descriptors.UnreadableOption, locate(), option.Name, option.Value, option.Accepts)
                );
        }
    }
}
