using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>Rewrites a switch as disjoint arms in declaration order. Every value keeps its result.</summary>
/// <remarks>
/// <code>
/// before: (size, isIced) switch { (Large, _) => 3, (_, true) => 2, _ => 1 }
/// after:  (size, isIced) switch { (Small or Medium, true) => 2, (Small or Medium, false) => 1, (Large, _) => 3 }
/// </code>
/// <para><see cref="CanonicalForm"/> works out the new clauses, and <see cref="CommentPreservation"/> checks that the
/// rewrite loses no comment.</para>
/// </remarks>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(CanonicalFormRefactoring)), Shared]
public sealed class CanonicalFormRefactoring : CodeRefactoringProvider
{
    private const string Title = "Rewrite in canonical form: sort the cases, and remove overlaps";

    private static readonly SwitchRefactoring Refactoring = new(
        caret => caret.IsOnKeyword,
        (draft, _) => Propose(draft),
        earlier: AddCasesInSightRefactoring.Refactoring
    );

    public override Task ComputeRefactoringsAsync(CodeRefactoringContext context) =>
        Refactoring.RegisterAsync(context, Priority.Low);

    private static IEnumerable<ProposedAction> Propose(SwitchDraft draft)
    {
        if (draft.Analysis is not { } analysis || !CanReorderClauses(draft, analysis))
            yield break;

        // The rewrite would drop the "_" of "A or _ => throw ...", and no refactoring may drop an assertion.
        if (draft.Coverage is not { } coverage || coverage is { EndsInAssertion: true, IsCatchAllAnAlternative: true })
            yield break;

        var form = new CanonicalForm(analysis, coverage);
        if (form.CreateCopies() is not { Count: > 0 } copies)
            yield break;

        // The menu drops a small edit that repeats a fix by comparing their texts, but builds no text for a large one.
        var size = new EditSize(CaseLayout.Canonical, form.NameCount);
        if (size.IsLarge && OnlyNamesCasesOfCatchAll(copies, analysis.Match))
            yield break;

        var edited = ReplaceClauses(draft, copies);
        if (SyntaxFactory.AreEquivalent(edited.Node, draft.Node, topLevel: false))
            yield break;
        if (DeclaresALocalTwice(edited.Node) || !CommentPreservation.KeepsComments(edited, draft, copies))
            yield break;

        yield return new(nameof(CanonicalFormRefactoring), Title, () => edited.VerifyAgainst(draft))
        {
            Size = size,
            BuildSample = () => ReplaceClauses(draft, TakeSample(copies)).VerifyAgainst(draft),
        };
    }

    /// <summary>
    /// Whether the clauses can safely be moved. A guard's outcome is unknown, a clause cannot move across a directive,
    /// and a case that exists only under other <c>#if</c> symbols would be left out of the new patterns.
    /// </summary>
    private static bool CanReorderClauses(SwitchDraft draft, SwitchAnalysis analysis) =>
        !analysis.Match.Clauses.Any(clause => clause.IsGuarded)
        && !IsHalfTyped(draft.Node)
        && !HasDirectivesInside(draft.Node)
        && !CommentPreservation.HasCommentAtEndOfSection(draft)
        && !InactiveCode.MayHaveMoreCases(analysis);

    /// <summary>Whether a syntax error or an empty section leaves it unclear where a clause ends.</summary>
    private static bool IsHalfTyped(SyntaxNode switchNode) =>
        switchNode.ContainsDiagnostics
        || switchNode.ChildNodes().Any(child => child is SwitchSectionSyntax { Statements.Count: 0 });

    private static bool HasDirectivesInside(SyntaxNode node) =>
        node.DescendantTrivia(node.Span).Any(trivia => trivia.IsDirective && node.Span.Contains(trivia.Span));

    /// <summary>
    /// Whether the existing clauses all stay as they are, and only copies of the catch-all are added before it. That is
    /// the same edit as PAT004's fix.
    /// </summary>
    private static bool OnlyNamesCasesOfCatchAll(List<ClauseCopy> copies, Match match)
    {
        var clauses = match.Clauses;
        if (match.CatchAll is not { } catchAll || copies.Count <= clauses.Count + 1)
            return false;
        return Enumerable.Range(0, clauses.Count).All(i => CanonicalForm.IsUnchanged(copies[i], clauses[i]))
            && copies.Skip(clauses.Count).All(copy => copy.Source == catchAll)
            && CanonicalForm.IsUnchanged(copies[copies.Count - 1], catchAll);
    }

    private static SwitchDraft ReplaceClauses(SwitchDraft draft, List<ClauseCopy> copies) =>
        draft.WithChanges([ClauseList.Create(draft).ReplaceAll(copies)]);

    /// <summary>
    /// Whether the sections declare some name twice. They are all one scope, so that happens if a body that declares
    /// something is copied.
    /// </summary>
    private static bool DeclaresALocalTwice(SyntaxNode switchNode) =>
        switchNode
            .ChildNodes()
            .OfType<SwitchSectionSyntax>()
            .SelectMany(SectionScope.NamesDeclaredBy)
            .GroupBy(name => name.ValueText)
            .Any(declarations => declarations.Count() > 1);

    /// <summary>
    /// Returns a few copies that compile quickly in place of a large edit: the first and the last of each run of copies
    /// of one clause, with shortened patterns.
    /// </summary>
    private static List<ClauseCopy> TakeSample(List<ClauseCopy> copies)
    {
        return
        [
            .. copies
                .Where((copy, i) => SourceAt(i - 1) != copy.Source || SourceAt(i + 1) != copy.Source)
                .Select(copy => copy with { Patterns = [.. copy.Patterns.Select(KeepFirstAlternatives)] }),
        ];

        Clause? SourceAt(int index) => copies.ElementAtOrDefault(index)?.Source;
    }

    /// <summary>
    /// Turns <c>(A or B, X or Y)</c> into <c>(A, X)</c>. An <c>or</c> under a <c>not</c> stays whole.
    /// </summary>
    private static string KeepFirstAlternatives(string pattern)
    {
        const string prefix = "x is ";
        var expression = SyntaxFactory.ParseExpression(prefix + pattern);
        var orPatterns = expression
            .DescendantNodes(node => node is not UnaryPatternSyntax)
            .OfType<BinaryPatternSyntax>()
            .Where(binary => binary.IsKind(SyntaxKind.OrPattern));
        return expression
            .ReplaceNodes(orPatterns, (_, shortened) => shortened.Left)
            .ToString()
            .Substring(prefix.Length);
    }
}
