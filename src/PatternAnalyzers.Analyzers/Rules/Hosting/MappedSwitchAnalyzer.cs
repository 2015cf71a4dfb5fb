using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace PatternAnalyzers.Rules;

/// <summary>
/// Reports on the switches in generated code that <c>#line</c> maps to a user's file, such as Razor's.
/// </summary>
/// <remarks>
/// Roslyn 4.3 does not tell an action whether its code is generated. So there are two analyzers: this one is given all
/// code and takes the mapped switches, and <see cref="SwitchAnalyzer"/> is given no generated code and takes the
/// others.
/// </remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MappedSwitchAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => SwitchAnalyzer.Rules;

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics
        );

        var minimumSeverity = EnabledRules.MinimumSeverityOf(context);
        context.RegisterCompilationStartAction(start =>
            SwitchCallbacks.Register(start, SwitchOrigin.MappedFile, minimumSeverity)
        );
    }
}
