using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Says what becomes of a value that no section of a switch statement takes. That decides whether new sections throw or
/// break, and whether the statement needs a <c>default</c>.
/// </summary>
internal static class CodeAfterSwitch
{
    /// <summary>Whether a node is a method, constructor, operator, accessor, local function or lambda.</summary>
    public static bool IsFunction(SyntaxNode? node) =>
        node
            is BaseMethodDeclarationSyntax
                or LocalFunctionStatementSyntax
                or AccessorDeclarationSyntax
                or AnonymousFunctionExpressionSyntax;

    /// <summary>Whether the switch is the last thing to run in a function that has to return a value.</summary>
    public static bool EndsFunctionThatNeedsResult(SwitchAnalysis analysis)
    {
        var statement = analysis.Match.Syntax;
        if (FindFunctionEndedBy(statement) is not { } function)
            return false;

        var symbol = analysis.Model.GetEnclosingSymbol(statement.SpanStart, analysis.Cancellation);
        if (symbol is not IMethodSymbol { ReturnsVoid: false } method)
            return false;

        var isAsyncWithoutResult = method is { IsAsync: true, ReturnType: INamedTypeSymbol { Arity: 0 } };
        return !isAsyncWithoutResult && !IsIterator(function);
    }

    /// <summary>
    /// Whether only the lack of a <c>default</c> lets the compiler reach the end of a function without a result.
    /// </summary>
    /// <param name="analysis">The switch, perhaps before sections that throw were added.</param>
    /// <param name="draft">The switch as it is now.</param>
    public static bool NeedsDefault(SwitchAnalysis analysis, SwitchDraft draft) =>
        analysis.Match.IsStatement
        && EndsFunctionThatNeedsResult(analysis)
        && AllSectionsReturnOrThrow(analysis)
        && draft.Model.AnalyzeControlFlow(draft.Node) is { Succeeded: true, EndPointIsReachable: true };

    /// <summary>
    /// Whether the code shows that no value is meant to get past the sections, so that a new section should throw.
    /// Otherwise the code after the switch may be dealing with such values, and must go on doing so.
    /// </summary>
    public static bool IsGapAnOversight(SwitchAnalysis analysis)
    {
        if (EndsFunctionThatNeedsResult(analysis))
            return true;
        if (analysis.Match.Clauses.Count == 0 || !AllSectionsReturnOrThrow(analysis))
            return false;

        // Some section must return. If they all throw, getting past them is the only way for the function to succeed.
        var statement = analysis.Match.Syntax;
        var endsFunctionAndReturns =
            FindFunctionEndedBy(statement) is not null
            && analysis.Model.AnalyzeControlFlow(statement) is { ReturnStatements.IsEmpty: false };
        return endsFunctionAndReturns || SwitchLocator.FindStatementAfter(statement) is ThrowStatementSyntax;
    }

    private static bool IsIterator(SyntaxNode function) =>
        function
            .DescendantNodes(node => node == function || !IsFunction(node))
            .Any(node => node is YieldStatementSyntax);

    /// <summary>Whether every section ends in a return or a throw, itself or in the section that it goes to.</summary>
    private static bool AllSectionsReturnOrThrow(SwitchAnalysis analysis) =>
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

    /// <summary>Returns the function whose end comes right after a statement, or null if other code does.</summary>
    private static SyntaxNode? FindFunctionEndedBy(SyntaxNode statement)
    {
        var parent = statement.Parent;
        if (IsFunction(parent))
            return parent;

        if (parent is BlockSyntax block)
        {
            var lastToRun = block.Statements.LastOrDefault(other =>
                other is not (LocalFunctionStatementSyntax or EmptyStatementSyntax)
            );
            return lastToRun == statement ? FindFunctionEndedBy(block) : null;
        }

        return parent is not null && EndsWhenItsBodyEnds(parent) ? FindFunctionEndedBy(parent) : null;
    }

    /// <summary>Whether control leaves a statement or clause at the end of its body, as it does not a loop.</summary>
    private static bool EndsWhenItsBodyEnds(SyntaxNode node) =>
        node
            is IfStatementSyntax
                or ElseClauseSyntax
                or UsingStatementSyntax
                or LockStatementSyntax
                or TryStatementSyntax
                or CatchClauseSyntax
                or CheckedStatementSyntax
                or UnsafeStatementSyntax
                or FixedStatementSyntax
                or LabeledStatementSyntax;
}
