using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.Rules;

/// <summary>Where the user wrote a switch.</summary>
internal enum SwitchOrigin
{
    /// <summary>In the file that is compiled.</summary>
    OwnFile,

    /// <summary>In another file, such as a Razor page, to which a <c>#line</c> directive maps it.</summary>
    MappedFile,
}

/// <summary>
/// The analyzer actions that find the switches of one origin, and hand their diagnostics to the host.
/// </summary>
internal sealed class SwitchCallbacks
{
    private static readonly ImmutableArray<SyntaxKind> SwitchKinds = ImmutableArray.Create(
        SyntaxKind.SwitchExpression,
        SyntaxKind.SwitchStatement,
        SyntaxKind.IsPatternExpression
    );

    private static readonly ImmutableArray<SyntaxKind> StatementContainerKinds = ImmutableArray.Create(
        SyntaxKind.Block,
        SyntaxKind.SwitchSection,
        SyntaxKind.GlobalStatement
    );

    private readonly SwitchReportCache cache;
    private readonly SwitchOrigin origin;

    private SwitchCallbacks(SwitchReportCache cache, SwitchOrigin origin)
    {
        this.cache = cache;
        this.origin = origin;
    }

    public static void Register(
        CompilationStartAnalysisContext context,
        SwitchOrigin origin,
        DiagnosticSeverity minimumSeverity
    )
    {
        var cache = SwitchReportCache.For(context.Compilation);
        cache.MinimumSeverity = minimumSeverity;

        // These are syntax actions, because an operation action would make the host build the operations of every
        // method, with a switch or without.
        var callbacks = new SwitchCallbacks(cache, origin);
        context.RegisterSyntaxNodeAction(callbacks.ReportInsideSwitch, SwitchKinds);
        context.RegisterSyntaxNodeAction(callbacks.ReportAfterSwitches, StatementContainerKinds);
    }

    private static SwitchOrigin OriginOf(SyntaxToken keyword, CancellationToken cancellation)
    {
        if (keyword.SyntaxTree is not { } tree || !tree.GetRoot(cancellation).ContainsDirectives)
            return SwitchOrigin.OwnFile;

        var mapped = tree.GetMappedLineSpan(keyword.Span, cancellation);
        var isMapped =
            mapped.HasMappedPath
            && mapped.Path != tree.FilePath
            && tree.GetLineVisibility(keyword.SpanStart, cancellation) != LineVisibility.Hidden;
        return isMapped ? SwitchOrigin.MappedFile : SwitchOrigin.OwnFile;
    }

    private void ReportInsideSwitch(SyntaxNodeAnalysisContext context)
    {
        // The only rule for an "is" pattern is about the alternatives of an "or".
        if (context.Node is IsPatternExpressionSyntax test && !OrChains.HasOrOutsideNot(test.Pattern))
            return;

        var diagnostics = GetDiagnostics(context.Node, context);
        for (var i = 0; i < diagnostics.Count; i++)
        {
            if (context.Node.Span.Contains(diagnostics[i].Location.SourceSpan))
                context.ReportDiagnostic(diagnostics[i]);
        }
    }

    /// <summary>
    /// Reports the diagnostics that stand on the <c>throw</c> after a switch statement. An editor shows a diagnostic
    /// only if it lies inside the node that the action was called for, so these cannot be reported with the switch.
    /// </summary>
    private void ReportAfterSwitches(SyntaxNodeAnalysisContext context)
    {
        if (context.Node is GlobalStatementSyntax global)
        {
            if (global.GetFirstToken().GetPreviousToken().Parent is SwitchStatementSyntax previous)
                ReportAfterSwitch(previous, global.Statement, context);
            return;
        }

        var statements = context.Node is BlockSyntax block
            ? block.Statements
            : ((SwitchSectionSyntax)context.Node).Statements;
        for (var i = 1; i < statements.Count; i++)
        {
            if (statements[i - 1] is SwitchStatementSyntax previous)
                ReportAfterSwitch(previous, statements[i], context);
        }
    }

    private void ReportAfterSwitch(
        SwitchStatementSyntax @switch,
        StatementSyntax next,
        SyntaxNodeAnalysisContext context
    )
    {
        if (
            !Assertions.MayBeAssertion(next)
            || @switch.Sections.Any(section => section.Labels.Any(SyntaxKind.DefaultSwitchLabel))
        )
            return;

        foreach (var diagnostic in GetDiagnostics(@switch, context))
        {
            if (!@switch.Span.Contains(diagnostic.Location.SourceSpan))
                context.ReportDiagnostic(diagnostic);
        }
    }

    /// <summary>Returns all the diagnostics of a switch, or none if it is for the other analyzer.</summary>
    private IReadOnlyList<Diagnostic> GetDiagnostics(SyntaxNode node, SyntaxNodeAnalysisContext context)
    {
        var keyword = Match.KeywordOf(node);
        if (OriginOf(keyword, context.CancellationToken) != origin)
            return [];

        try
        {
            var switchContext = cache.CreateContext(
                node,
                context.SemanticModel,
                context.Options,
                context.CancellationToken
            );
            return cache.GetReport(switchContext).Diagnostics;
        }
        catch (Exception exception) when (NotCheckedRule.CanReport(exception))
        {
            return [NotCheckedRule.ForBug(keyword.GetLocation(), exception)];
        }
    }
}
