using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Options;

namespace PatternAnalyzers.Rules;

/// <summary>PAT011, once for each bad value. A config file has no locations, so it stands on the first file that the value applies to.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OptionsAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.UnreadableOption);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics
        );
        context.RegisterCompilationAction(Analyze);
    }

    private static void Analyze(CompilationAnalysisContext context)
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
