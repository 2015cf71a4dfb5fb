using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Reads the text of a pattern as if it were an arm of a switch. It uses a speculative semantic model, so the file is
/// not compiled again.
/// </summary>
internal static class UnwrittenPatterns
{
    /// <summary>Returns the test that a pattern makes of the switched value, or null if it does not bind.</summary>
    public static PatternTest? Read(string pattern, SwitchAnalysis analysis)
    {
        if (Bind(pattern, analysis) is not var (model, syntax))
            return null;

        var armSyntax = syntax.Ancestors().First();
        if (model.GetOperation(armSyntax, analysis.Cancellation) is not ISwitchExpressionArmOperation arm)
            return null;

        var reader = new PatternReader(analysis.Model.Compilation, analysis.Budget);
        var test = reader.Read(arm.Pattern);
        return reader.Failed ? null : test;
    }

    /// <summary>
    /// Returns the syntax of a pattern, and a model in which it is matched against the switched value. Returns null if
    /// there can be no such model. The pattern may have errors.
    /// </summary>
    public static (SemanticModel Model, PatternSyntax Pattern)? Bind(string pattern, SwitchAnalysis analysis)
    {
        var switchNode = analysis.Match.Syntax;
        var statement = SyntaxFactory.ParseStatement(
            $"object trial = ({Match.SwitchedExpressionOf(switchNode)}) switch {{ {pattern} => null }};",
            options: switchNode.SyntaxTree.Options
        );
        if (!analysis.Model.TryGetSpeculativeSemanticModel(switchNode.SpanStart, statement, out var model))
            return null;

        var arm = statement.DescendantNodes().OfType<SwitchExpressionSyntax>().FirstOrDefault()?.Arms.FirstOrDefault();
        return arm is null ? null : (model, arm.Pattern);
    }

    /// <summary>
    /// Returns a clause with a test, but no guard and no body. It is not in the source, so the whole switch stands in
    /// as its syntax.
    /// </summary>
    public static Clause CreateClause(PatternTest test, Match match) =>
        new(match.Syntax, match.Syntax, test, Guard: null, []);
}
