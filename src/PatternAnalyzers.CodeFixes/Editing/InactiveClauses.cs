using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Lowering;

namespace PatternAnalyzers.CodeFixes.Editing;

/// <summary>The clauses that <c>#if</c> leaves out here. Adding one of them again would break the build that has it.</summary>
internal sealed class InactiveClauses
{
    private readonly List<HashSet<string>> patterns;

    public InactiveClauses(Match match)
    {
        var node = match.Syntax;
        patterns =
        [
            .. from trivia in node.DescendantTrivia(inner => inner.ContainsDirectives)
            where
                trivia.IsKind(SyntaxKind.DisabledTextTrivia)
                && trivia.Token.Parent?.FirstAncestorOrSelf<SyntaxNode>(outer => outer.RawKind == node.RawKind) == node
            let parsed = match.IsExpression
                ? SyntaxFactory.ParseExpression($"x switch {{\n{trivia}}}")
                : (SyntaxNode)SyntaxFactory.ParseStatement($"switch (x) {{\n{trivia}}}")
            from pattern in Match.PatternsOf(parsed)
            where
                pattern is not DefaultSwitchLabelSyntax
                && pattern.Parent
                    is SwitchLabelSyntax
                        or SwitchExpressionArmSyntax { EqualsGreaterThanToken.IsMissing: false }
            select WordsOf(pattern.DescendantTokens()),
        ];
        HasCatchAll =
            match.CatchAll is null
            && patterns.Exists(words => words.Count == 0 || words.Contains("var") && words.Count == 2);
    }

    private bool HasCatchAll { get; }

    /// <summary>Inactive code is not bound, so patterns are compared by their words.</summary>
    public bool MayHave(string pattern) =>
        patterns.Count > 0 && (HasCatchAll || patterns.Exists(WordsOf(SyntaxFactory.ParseTokens(pattern)).IsSubsetOf));

    private static HashSet<string> WordsOf(IEnumerable<SyntaxToken> tokens) =>
        [.. tokens.Select(token => token.ValueText).Where(word => word.Any(char.IsLetterOrDigit))];
}
