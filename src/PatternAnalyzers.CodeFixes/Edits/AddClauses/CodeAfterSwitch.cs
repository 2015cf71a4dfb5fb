using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>What becomes of a value that no section of a switch statement takes.</summary>
internal static class CodeAfterSwitch
{
    public static bool IsFunction(SyntaxNode? node) =>
        node
            is BaseMethodDeclarationSyntax
                or LocalFunctionStatementSyntax
                or AccessorDeclarationSyntax
                or AnonymousFunctionExpressionSyntax;

    /// <summary>Whether it would reach the end of a function that has to return a value.</summary>
    public static bool LacksResult(SwitchAnalysis analysis) =>
        FunctionEndedBy(analysis.Match.Syntax) is { } function
        && analysis.Model.GetEnclosingSymbol(analysis.Match.Syntax.SpanStart, analysis.Cancellation)
            is IMethodSymbol { ReturnsVoid: false } method
        && !(method.IsAsync && method.ReturnType is INamedTypeSymbol { Arity: 0 })
        && !function
            .DescendantNodes(inner => inner == function || !IsFunction(inner))
            .Any(inner => inner is YieldStatementSyntax);

    /// <summary>
    /// Whether only the lack of a <c>default</c> lets the compiler reach the end of a function without a result.
    /// </summary>
    /// <param name="analysis">The switch, perhaps before sections that throw were added.</param>
    /// <param name="draft">The switch as it is now.</param>
    public static bool NeedsDefault(SwitchAnalysis analysis, SwitchDraft draft) =>
        analysis.Match.IsStatement
        && LacksResult(analysis)
        && AllSectionsLeave(analysis)
        && draft.Model.AnalyzeControlFlow(draft.Node) is { Succeeded: true, EndPointIsReachable: true };

    /// <summary>
    /// Whether a new section should throw. Where code after the switch deals with the other values, it must go on doing
    /// so.
    /// </summary>
    /// <remarks>If the sections only throw, falling out is the one way in which the function succeeds.</remarks>
    public static bool IsAnOversight(SwitchAnalysis analysis) =>
        LacksResult(analysis)
        || (
            analysis.Match.Clauses.Count > 0
            && AllSectionsLeave(analysis)
            && (
                (
                    FunctionEndedBy(analysis.Match.Syntax) is not null
                    && analysis.Model.AnalyzeControlFlow(analysis.Match.Syntax) is { ReturnStatements.IsEmpty: false }
                )
                || SwitchLocator.FindStatementAfter(analysis.Match.Syntax) is ThrowStatementSyntax
            )
        );

    /// <summary>Whether every section ends in a return or a throw, itself or in the section that it goes to.</summary>
    private static bool AllSectionsLeave(SwitchAnalysis analysis) =>
        analysis.Match.Operation is ISwitchOperation statement
        && !statement.IsLeftByBreakIn(statement)
        && analysis.Model.AnalyzeControlFlow(statement.Syntax) is { Succeeded: true } flow
        && flow.ExitPoints.All(exit =>
            exit.Kind()
                is SyntaxKind.ReturnStatement
                    or SyntaxKind.YieldBreakStatement
                    or SyntaxKind.YieldReturnStatement
                    or SyntaxKind.GotoCaseStatement
                    or SyntaxKind.GotoDefaultStatement
        );

    /// <summary>The function whose end comes right after a statement, or null.</summary>
    private static SyntaxNode? FunctionEndedBy(SyntaxNode statement) =>
        IsFunction(statement.Parent) ? statement.Parent
        : statement.Parent is BlockSyntax block
            ? (
                block.Statements.LastOrDefault(other =>
                    other is not (LocalFunctionStatementSyntax or EmptyStatementSyntax)
                ) == statement
                    ? FunctionEndedBy(block)
                    : null
            )
        : statement.Parent
            is IfStatementSyntax
                or ElseClauseSyntax
                or UsingStatementSyntax
                or LockStatementSyntax
                or TryStatementSyntax
                or CatchClauseSyntax
                or CheckedStatementSyntax
                or UnsafeStatementSyntax
                or FixedStatementSyntax
                or LabeledStatementSyntax
            ? FunctionEndedBy(statement.Parent)
        : null;
}
