using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Binding;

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

    private static readonly ImmutableArray<SyntaxKind> StatementLists = ImmutableArray.Create(
        SyntaxKind.Block,
        SyntaxKind.SwitchSection,
        SyntaxKind.GlobalStatement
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
            Descriptors.InternalFailure,
            Descriptors.CouldBeClosed,
            Descriptors.NewCaseFallsThrough,
            Descriptors.UnneededLine
        );

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Rules;

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // Generated code is not analysed, so the host need not search each report's file for it again.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.ReportDiagnostics);
        Register(context, whereMapped: false);
        context.RegisterCompilationStartAction(CaseListReports.Register);
        var leastKept = EnabledRules.LeastKeptBy(context);
        context.RegisterCompilationStartAction(start => UnneededLineReports.Register(start, leastKept));
    }

    // An operation action would make the host build operations for methods that have no switch.
    internal static void Register(AnalysisContext context, bool whereMapped)
    {
        var leastKept = EnabledRules.LeastKeptBy(context);
        context.RegisterCompilationStartAction(start =>
        {
            var state = CompilationState.Of(start.Compilation);
            state.LeastKept = leastKept;
            start.RegisterSyntaxNodeAction(node => Analyze(node.Node, node, whereMapped, state), Kinds);
            start.RegisterSyntaxNodeAction(node => AnalyzeCodeAfterSwitches(node, whereMapped, state), StatementLists);
        });
    }

    /// <summary>
    /// A report can stand on the <c>throw</c> after a switch statement. An editor shows only the reports that lie inside
    /// the node which an action was called for, so that one is made for the node around both.
    /// </summary>
    private static void AnalyzeCodeAfterSwitches(
        SyntaxNodeAnalysisContext context,
        bool whereMapped,
        CompilationState state
    )
    {
        if (context.Node is GlobalStatementSyntax global)
        {
            if (
                global.GetFirstToken().GetPreviousToken().Parent is SwitchStatementSyntax before
                && MayEndIn(before, global.Statement)
            )
                Analyze(before, context, whereMapped, state);
            return;
        }

        var statements = (context.Node as BlockSyntax)?.Statements ?? ((SwitchSectionSyntax)context.Node).Statements;
        for (var i = 1; i < statements.Count; i++)
        {
            if (statements[i - 1] is SwitchStatementSyntax statement && MayEndIn(statement, statements[i]))
                Analyze(statement, context, whereMapped, state);
        }
    }

    private static bool MayEndIn(SwitchStatementSyntax statement, StatementSyntax next) =>
        Assertions.MayBe(next) && !statement.Sections.Any(section => section.Labels.Any(SyntaxKind.DefaultSwitchLabel));

    private static void Analyze(
        SyntaxNode node,
        SyntaxNodeAnalysisContext context,
        bool whereMapped,
        CompilationState state
    )
    {
        if (
            (node is IsPatternExpressionSyntax test && !OrChains.AreIn(test.Pattern))
            || IsMappedToAnotherFile(Match.KeywordOf(node), context.CancellationToken) != whereMapped
        )
            return;

        var isCalledForSwitch = context.Node == node;
        foreach (var diagnostic in ReportsOn(node, context, state))
        {
            if (node.Span.Contains(diagnostic.Location.SourceSpan) == isCalledForSwitch)
                context.ReportDiagnostic(diagnostic);
        }
    }

    private static IReadOnlyList<Diagnostic> ReportsOn(
        SyntaxNode node,
        SyntaxNodeAnalysisContext context,
        CompilationState state
    )
    {
        try
        {
            return state
                .Report(state.SiteOf(node, context.SemanticModel, context.Options, context.CancellationToken))
                .Diagnostics;
        }
        catch (Exception exception) when (Failures.IsOfOneSwitch(exception))
        {
            return [Failures.Internal(Match.KeywordOf(node).GetLocation(), exception)];
        }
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
