using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Reading;

namespace PatternAnalyzers.Rules;

/// <summary>Reports on switches, <c>is</c> patterns and other lists of cases in code that is not generated.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SwitchAnalyzer : DiagnosticAnalyzer
{
    private static readonly ImmutableArray<SyntaxKind> Kinds = ImmutableArray.Create(
        SyntaxKind.SwitchExpression,
        SyntaxKind.SwitchStatement,
        SyntaxKind.IsPatternExpression
    );

    internal static ImmutableArray<DiagnosticDescriptor> Rules { get; } =
        ImmutableArray.Create(
            Descriptors.MissingArms,
            Descriptors.MissingLabels,
            Descriptors.AssertionReached,
            Descriptors.CatchAllReached,
            Descriptors.DeadArm,
            Descriptors.DeadAlternative,
            Descriptors.DeadCatchAll,
            Descriptors.WorkLimitReached,
            Descriptors.CouldBeClosed,
            Descriptors.NewCaseFallsThrough
        );

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Rules;

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // Generated code is not analysed, so the host need not search each report's file for it again.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.ReportDiagnostics);
        Register(context, whereMapped: false);
        context.RegisterCompilationStartAction(CaseListReports.Register);
    }

    // An operation action would make the host build operations for methods that have no switch.
    internal static void Register(AnalysisContext context, bool whereMapped)
    {
        var leastKept = Audience.LeastKeptBy(context);
        context.RegisterCompilationStartAction(start =>
        {
            var state = CompilationState.Of(start.Compilation);
            state.LeastKept = leastKept;
            start.RegisterSyntaxNodeAction(node => Analyze(node, whereMapped, state), Kinds);
        });
    }

    private static void Analyze(SyntaxNodeAnalysisContext context, bool whereMapped, CompilationState state)
    {
        var (node, cancellation) = (context.Node, context.CancellationToken);
        if (
            (node is IsPatternExpressionSyntax test && !OrChains.AreIn(test.Pattern))
            || IsMappedToAnotherFile(Match.KeywordOf(node), cancellation) != whereMapped
        )
            return;
        var report = state.Report(state.SiteOf(node, context.SemanticModel, context.Options, cancellation));
        foreach (var diagnostic in report.Diagnostics)
            context.ReportDiagnostic(diagnostic);
    }

    private static bool IsMappedToAnotherFile(SyntaxToken token, CancellationToken cancellation) =>
        token.SyntaxTree is { } tree
        && tree.GetRoot(cancellation).ContainsDirectives
        && tree.GetMappedLineSpan(token.Span, cancellation) is { HasMappedPath: true } mapped
        && mapped.Path != tree.FilePath
        && tree.GetLineVisibility(token.SpanStart, cancellation) != LineVisibility.Hidden;
}

/// <summary>
/// Reports on the switches that <c>#line</c> maps to a user's file, such as Razor's. Roslyn 4.3 does not tell an action
/// whether its code is generated, so the host's own judgement is used through two analyzers that split the switches.
/// </summary>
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
        SwitchAnalyzer.Register(context, whereMapped: true);
    }
}
