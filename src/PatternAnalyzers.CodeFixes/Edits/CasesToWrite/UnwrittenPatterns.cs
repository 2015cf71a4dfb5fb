using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>Reads a pattern as if it stood in a switch, without compiling the file again.</summary>
internal static class UnwrittenPatterns
{
    /// <summary>Null if the pattern does not bind.</summary>
    public static PatternTest? Read(string pattern, SwitchAnalysis analysis)
    {
        var reader = new PatternReader(analysis.Model.Compilation, analysis.Budget);
        return
            Bind(pattern, analysis) is var (model, bound)
            && model.GetOperation(bound.Ancestors().First(), analysis.Cancellation) is ISwitchExpressionArmOperation arm
            && reader.Read(arm.Pattern) is var test
            && !reader.Failed
            ? test
            : null;
    }

    /// <summary>The pattern's syntax, and a model that knows it.</summary>
    public static (SemanticModel Model, PatternSyntax Pattern)? Bind(string pattern, SwitchAnalysis analysis)
    {
        var node = analysis.Match.Syntax;
        var statement = SyntaxFactory.ParseStatement(
            $"object trial = ({Match.SwitchedExpressionOf(node)}) switch {{ {pattern} => null }};",
            options: node.SyntaxTree.Options
        );
        return
            analysis.Model.TryGetSpeculativeSemanticModel(node.SpanStart, statement, out var model)
            && statement.DescendantNodes().OfType<SwitchExpressionSyntax>().FirstOrDefault()?.Arms.FirstOrDefault()
                is { } arm
            ? (model, arm.Pattern)
            : null;
    }

    /// <summary>A clause that has a test and no code.</summary>
    public static Clause AsClause(PatternTest test, Match match) =>
        new(match.Syntax, match.Syntax, test, Guard: null, []);
}
