using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>The pattern under the caret, which is to be split: a wildcard, or a pattern that names a type.</summary>
/// <param name="Clause">The clause that contains the pattern.</param>
/// <param name="ClauseIndex">The index of that clause in the order of matching, in which a catch-all is last.</param>
/// <param name="Pattern">The clause's whole pattern, or a subpattern at any depth.</param>
internal sealed record SplitTarget(Clause Clause, int ClauseIndex, IPatternOperation Pattern)
{
    public SyntaxNode Syntax => Pattern.Syntax;

    /// <summary>The variable that the pattern declares for the whole value, or null.</summary>
    public ISymbol? Variable =>
        (Pattern as IDeclarationPatternOperation)?.DeclaredSymbol
        ?? (Pattern as IRecursivePatternOperation)?.DeclaredSymbol;

    /// <summary>Whether the pattern is <c>_</c> or <c>var x</c>.</summary>
    public bool IsWildcard => Pattern is IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true };

    /// <summary>The type to split: the one that the pattern names, or for a wildcard that of the value.</summary>
    public ITypeSymbol Type => (IsWildcard ? Pattern.InputType : Pattern.NarrowedType).UnwrapNullable();

    public bool IsUnderOr => EnclosingNodes.Any(node => node.IsKind(SyntaxKind.OrPattern));

    public bool IsUnderNot => EnclosingNodes.Any(node => node is UnaryPatternSyntax);

    /// <summary>The nodes around the pattern, up to the whole pattern of its clause.</summary>
    private IEnumerable<SyntaxNode> EnclosingNodes => Syntax.Ancestors().TakeWhile(Clause.Pattern.Contains);

    /// <summary>Returns the target at the caret. Returns null if there is none, or if no value reaches it.</summary>
    public static SplitTarget? Find(SwitchAnalysis analysis, TextSpan caret)
    {
        List<Clause> clauses = [.. analysis.Match.Clauses];
        if (analysis.Match.CatchAll is { } catchAll)
            clauses.Add(catchAll);

        var clauseIndex = clauses.FindIndex(clause => clause.Pattern.Span.Contains(caret));
        var pattern = analysis
            .Match.Operation.Descendants()
            .OfType<IPatternOperation>()
            .LastOrDefault(candidate => FindCaretSpan(candidate) is { } span && span.Contains(caret));
        if (clauseIndex < 0 || pattern is null)
            return null;

        var target = new SplitTarget(clauses[clauseIndex], clauseIndex, pattern);
        return target.IsReached(analysis) ? target : null;
    }

    /// <summary>
    /// Returns the part of a pattern that the caret must be on, or null if the pattern cannot be split. That is the
    /// <c>Shape</c> of <c>Shape { Area: 0 }</c>, and all of <c>_</c>, <c>var x</c>, <c>Shape</c> or <c>Shape x</c>.
    /// </summary>
    private static TextSpan? FindCaretSpan(IPatternOperation pattern) =>
        pattern.Syntax switch
        {
            RecursivePatternSyntax recursive => recursive.Type?.Span,
            DiscardPatternSyntax or DeclarationPatternSyntax => pattern.Syntax.Span,
            VarPatternSyntax { Designation: not ParenthesizedVariableDesignationSyntax } => pattern.Syntax.Span,
            SyntaxNode => pattern is ITypePatternOperation ? pattern.Syntax.Span : null,
        };

    /// <summary>
    /// Returns the text after the type of a recursive pattern, such as <c> { Area: 0 } x</c>; null if it has no type.
    /// </summary>
    public string? FindTextAfterType() =>
        FindCaretSpan(Pattern) is { } typeSpan ? Syntax.ToString().Substring(typeSpan.Length) : null;

    /// <summary>
    /// Whether some value reaches the pattern. For a catch-all, it must be a missing value other than null.
    /// </summary>
    private bool IsReached(SwitchAnalysis analysis)
    {
        var verdict = analysis.Verdict;
        if (Clause == analysis.Match.CatchAll)
        {
            var notNull = analysis.Root.TestedTypes.PatternOf(analysis.Root.Type.UnwrapNullable());
            return verdict.CheckEachForGaps([notNull], analysis.Budget)[0];
        }

        return !verdict.DeadArms.Contains(ClauseIndex)
            && !verdict.DeadAlternatives.Cast<SyntaxNode>().Any(alternative => alternative.Contains(Syntax));
    }
}
