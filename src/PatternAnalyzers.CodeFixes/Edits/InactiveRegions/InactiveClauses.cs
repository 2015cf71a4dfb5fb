using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// The clauses that <c>#if</c> leaves out here. Adding one of them again would break the build that has it.
/// </summary>
internal static class InactiveClauses
{
    private static readonly PatternSyntax NoValue = (
        (IsPatternExpressionSyntax)SyntaxFactory.ParseExpression("x is (not _)")
    ).Pattern;

    /// <summary>
    /// The switch as if it had those clauses too, so that its gaps are the ones that every configuration has.
    /// </summary>
    public static SwitchCoverage Including(SwitchAnalysis analysis)
    {
        var match = analysis.Match;
        var inactive = PatternsIn(match)
            .Where(pattern => match.CatchAll is null || pattern is not (DiscardPatternSyntax or VarPatternSyntax))
            .Select(pattern => UnwrittenPatterns.AsClause(Read(pattern, analysis), match))
            .ToList();
        return SwitchCoverage.Create(
            inactive.Count == 0 ? analysis : analysis.WithClauses([.. inactive, .. match.Clauses], match.CatchAll)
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

    /// <summary>
    /// A name that exists only under the other symbols matches no value here. What cannot be read may match any.
    /// </summary>
    private static PatternTest Read(PatternSyntax pattern, SwitchAnalysis analysis)
    {
        if (UnwrittenPatterns.Bind(pattern.ToString(), analysis) is not var (model, written))
            return PatternTest.Anything;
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
        var known = written.ReplaceNodes(unknown, (_, _) => NoValue);
        return UnwrittenPatterns.Read(known.ToString(), analysis) ?? PatternTest.Anything;
    }
}
