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
        AnalyzerConfigOptions? previous = null;
        foreach (var tree in context.Compilation.SyntaxTrees)
        {
            // Neighbouring files mostly share their options.
            var options = context.Options.AnalyzerConfigOptionsProvider.GetOptions(tree);
            if (options == previous)
                continue;
            previous = options;
            foreach (var option in Settings.For(tree, context.Options).Unreadable)
            {
                if (reported.Add(option))
                    context.ReportDiagnostic(
                        Diagnostic.Create(
                            Descriptors.UnreadableOption,
                            tree.GetLocation(default),
                            option.Name,
                            option.Value,
                            option.Accepts
                        )
                    );
            }
        }
    }
}
