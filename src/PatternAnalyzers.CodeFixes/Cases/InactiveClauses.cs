using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Reading;

namespace PatternAnalyzers.CodeFixes.Cases;

/// <summary>The clauses that <c>#if</c> leaves out here. Adding one of them again would break the build that has it.</summary>
internal static class InactiveClauses
{
    private static readonly PatternSyntax NoValue = (
        (IsPatternExpressionSyntax)SyntaxFactory.ParseExpression("x is (not _)")
    ).Pattern;

    /// <summary>The switch as if it had those clauses too, so that its gaps are the ones that every configuration has.</summary>
    public static Coverage Including(Analysis analysis)
    {
        var match = analysis.Match;
        var inactive = PatternsIn(match)
            .Where(pattern => match.CatchAll is null || pattern is not (DiscardPatternSyntax or VarPatternSyntax))
            .Select(pattern => new Clause(match.Syntax, match.Syntax, Read(pattern, analysis), Guard: null, []))
            .ToList();
        return Coverage.Of(
            inactive.Count == 0 ? analysis : analysis.With([.. inactive, .. match.Clauses], match.CatchAll)
        );
    }

    private static IEnumerable<PatternSyntax> PatternsIn(Match match) =>
        from trivia in match.Syntax.DescendantTrivia(inner => inner.ContainsDirectives)
        where
            trivia.IsKind(SyntaxKind.DisabledTextTrivia)
            && match.Syntax.Span.Contains(trivia.Span)
            && trivia.Token.Parent?.FirstAncestorOrSelf<SyntaxNode>(outer => outer.RawKind == match.Syntax.RawKind)
                == match.Syntax
        let parsed = match.IsExpression
            ? SyntaxFactory.ParseExpression($"x switch {{\n{trivia.ToString().TrimStart().TrimStart(',')}}}")
            : (SyntaxNode)SyntaxFactory.ParseStatement($"switch (x) {{\n{trivia}}}")
        from pattern in Match.PatternsOf(parsed)
        where
            pattern.Parent
                is CaseSwitchLabelSyntax
                    or CasePatternSwitchLabelSyntax { WhenClause: null }
                    or SwitchExpressionArmSyntax { WhenClause: null, EqualsGreaterThanToken.IsMissing: false }
        select pattern as PatternSyntax ?? SyntaxFactory.ConstantPattern((ExpressionSyntax)pattern);

    /// <summary>A name that exists only under the other symbols matches no value here. What cannot be read may match any.</summary>
    private static Test Read(PatternSyntax pattern, Analysis analysis)
    {
        if (Bind(pattern, analysis) is not var (model, written))
            return Test.Anything;
        var unknown = written
            .DescendantNodesAndSelf()
            .OfType<PatternSyntax>()
            .Where(inner =>
                inner
                    .ChildNodes()
                    .OfType<ExpressionSyntax>()
                    .SelectMany(name => name.DescendantNodesAndSelf())
                    .OfType<SimpleNameSyntax>()
                    .Any(name => model.GetSymbolInfo(name, analysis.Cancellation).Symbol is null)
            );
        var reader = new PatternReader(analysis.Model.Compilation, analysis.Budget);
        return
            Bind(written.ReplaceNodes(unknown, (_, _) => NoValue), analysis) is var (again, known)
            && again.GetOperation(known.Ancestors().First(), analysis.Cancellation) is ISwitchExpressionArmOperation arm
            && reader.Read(arm.Pattern) is var test
            && !reader.Failed
            ? test
            : Test.Anything;
    }

    private static (SemanticModel Model, PatternSyntax Pattern)? Bind(PatternSyntax pattern, Analysis analysis)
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
}
