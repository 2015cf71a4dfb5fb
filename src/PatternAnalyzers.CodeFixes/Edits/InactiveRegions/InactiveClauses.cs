using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Reads the clauses of a switch that <c>#if</c> leaves out of this compilation. Adding one of them again would break
/// the build that has it.
/// </summary>
internal static class InactiveClauses
{
    private static readonly PatternSyntax MatchesNothing = (
        (IsPatternExpressionSyntax)SyntaxFactory.ParseExpression("x is (not _)")
    ).Pattern;

    /// <summary>
    /// Returns the coverage of the switch as if its inactive clauses were active too, so that its gaps are the ones
    /// that every configuration has.
    /// </summary>
    public static SwitchCoverage CreateCoverageIncludingThem(SwitchAnalysis analysis)
    {
        var match = analysis.Match;

        // If the switch has a catch-all here, an inactive one is only its counterpart, and names no case.
        var inactiveClauses = FindUnguardedPatterns(match)
            .Where(pattern => match.CatchAll is null || pattern is not (DiscardPatternSyntax or VarPatternSyntax))
            .Select(pattern => UnwrittenPatterns.CreateClause(ReadTest(pattern, analysis), match))
            .ToList();
        if (inactiveClauses.Count == 0)
            return SwitchCoverage.Create(analysis);
        return SwitchCoverage.Create(analysis.WithClauses([.. inactiveClauses, .. match.Clauses], match.CatchAll));
    }

    /// <summary>Returns the pattern of each inactive arm or <c>case</c> label that has no guard.</summary>
    private static IEnumerable<PatternSyntax> FindUnguardedPatterns(Match match) =>
        from trivia in match.Syntax.DescendantTrivia(node => node.ContainsDirectives)
        where trivia.IsKind(SyntaxKind.DisabledTextTrivia) && IsDirectlyIn(match.Syntax, trivia)
        from pattern in Match.PatternsOf(ParseAsSwitch(trivia, match))
        where
            pattern.Parent
                is CaseSwitchLabelSyntax
                    or CasePatternSwitchLabelSyntax { WhenClause: null }
                    or SwitchExpressionArmSyntax { WhenClause: null, EqualsGreaterThanToken.IsMissing: false }
        select pattern as PatternSyntax ?? SyntaxFactory.ConstantPattern((ExpressionSyntax)pattern);

    /// <summary>Whether trivia is inside a switch, and not inside a nested switch of the same kind.</summary>
    private static bool IsDirectlyIn(SyntaxNode switchNode, SyntaxTrivia trivia) =>
        switchNode.Span.Contains(trivia.Span)
        && trivia.Token.Parent?.FirstAncestorOrSelf<SyntaxNode>(node => node.RawKind == switchNode.RawKind)
            == switchNode;

    /// <summary>Parses inactive text as the clauses of a switch of the same kind as the given one.</summary>
    private static SyntaxNode ParseAsSwitch(SyntaxTrivia inactiveText, Match match)
    {
        if (!match.IsExpression)
            return SyntaxFactory.ParseStatement($"switch (x) {{\n{inactiveText}}}");

        var arms = inactiveText.ToString().TrimStart().TrimStart(',');
        return SyntaxFactory.ParseExpression($"x switch {{\n{arms}}}");
    }

    /// <summary>
    /// Returns the test that an inactive pattern would make here. A subpattern with a name that exists only under other
    /// symbols matches no value. A pattern that still cannot be read is taken to match every value.
    /// </summary>
    private static PatternTest ReadTest(PatternSyntax inactivePattern, SwitchAnalysis analysis)
    {
        if (UnwrittenPatterns.Bind(inactivePattern.ToString(), analysis) is not var (model, pattern))
            return PatternTest.Anything;

        var unresolved = pattern.DescendantNodesAndSelf().OfType<PatternSyntax>().Where(HasUnresolvedName);
        var readable = pattern.ReplaceNodes(unresolved, (_, _) => MatchesNothing);
        return UnwrittenPatterns.Read(readable.ToString(), analysis) ?? PatternTest.Anything;

        // This looks at the subpattern's own type or constant, and not into the patterns inside it.
        bool HasUnresolvedName(PatternSyntax subpattern) =>
            subpattern
                .ChildNodes()
                .OfType<ExpressionSyntax>()
                .SelectMany(expression => expression.DescendantNodesAndSelf())
                .OfType<SimpleNameSyntax>()
                .Any(name => model.GetSymbolInfo(name, analysis.Cancellation).Symbol is null);
    }
}
