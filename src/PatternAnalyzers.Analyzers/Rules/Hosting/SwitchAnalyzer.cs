using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace PatternAnalyzers.Rules;

/// <summary>
/// The entry point for most rules. It reports on the switches, <c>is</c> patterns and lists of cases in code that is
/// not generated.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SwitchAnalyzer : DiagnosticAnalyzer
{
    internal static ImmutableArray<DiagnosticDescriptor> Rules { get; } =
        ImmutableArray.CreateRange([
            .. SwitchRule.All.Select(rule => rule.ReportedDescriptor),
            NotCheckedRule.WorkLimitDescriptor,
            NotCheckedRule.BugDescriptor,
            UnneededLineRule.Descriptor,
        ]);

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Rules;

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // Generated code is not analysed. Allowing reports in it only spares the host a search of each report's file.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.ReportDiagnostics);

        var minimumSeverity = EnabledRules.MinimumSeverityOf(context);
        context.RegisterCompilationStartAction(start =>
        {
            SwitchCallbacks.Register(start, SwitchOrigin.OwnFile, minimumSeverity);
            LeftOutCaseRule.RegisterForLists(start);
            UnneededLineRule.Register(start, minimumSeverity);
        });
    }
}
