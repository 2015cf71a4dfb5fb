using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>Rewrites a switch as disjoint arms in declaration order, where every value keeps its result.</summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(CanonicalFormRefactoring)), Shared]
public sealed class CanonicalFormRefactoring : CodeRefactoringProvider
{
    private static readonly SwitchRefactoring Refactoring = new(
        caret => caret.IsOnKeyword,
        (draft, _) => Offers(draft),
        earlier: AddCasesInSightRefactoring.Refactoring
    );

    public override Task ComputeRefactoringsAsync(CodeRefactoringContext context) =>
        Refactoring.RegisterAsync(context, Priority.Low);

    private static IEnumerable<ProposedAction> Offers(SwitchDraft draft)
    {
        // A guard's outcome is unknown, and arms cannot be moved across a directive. In half-typed code, it is not
        // yet clear where an arm ends.
        if (
            draft.Analysis is not { Match: var match } analysis
            || match.Clauses.Any(clause => clause.IsGuarded)
            || IsHalfTyped(draft.Node)
            || HasDirectivesInside(draft.Node)
            || HasTrailingComment(draft)
            || InactiveCode.MayHaveMoreCases(analysis)
            || draft.Coverage is not { } coverage
        )
            yield break;
        var asserts = match.CatchAll is not null && coverage.EndsInAssertion;
        var form = new CanonicalForm(analysis, asserts);
        if (
            coverage is { EndsInAssertion: true, IsCatchAllAnAlternative: true }
            || form.Copies() is not { Count: > 0 } copies
        )
            yield break;

        // A small edit that repeats a fix is found out by its text, which a large one does not have yet.
        var extent = new EditSize(CaseLayout.Canonical, form.NameCount);
        if (extent.IsLarge && OnlyNamesCasesOfCatchAll(copies, match))
            yield break;
        var edited = draft.With([ClauseList.Of(draft).ReplaceAll(copies)]);
        if (
            !SyntaxFactory.AreEquivalent(edited.Node, draft.Node, topLevel: false)
            && !DeclaresALocalTwice(edited.Node)
            && KeepsComments(edited, draft, copies)
        )
            yield return new(
                nameof(CanonicalFormRefactoring),
                "Rewrite in canonical form: sort the cases, and remove overlaps",
                () => edited.Verified(draft)
            )
            {
                Extent = extent,
                BuildSample = () => draft.With([ClauseList.Of(draft).ReplaceAll(SampleOf(copies))]).Verified(draft),
            };
    }

    /// <summary>If the other clauses and the catch-all stay as they are, the edit is that of PAT004's fix.</summary>
    private static bool OnlyNamesCasesOfCatchAll(List<ClauseCopy> copies, Match match) =>
        match.CatchAll is { } catchAll
        && copies.Count > match.Clauses.Count + 1
        && Enumerable.Range(0, match.Clauses.Count).All(i => CanonicalForm.IsUnchanged(copies[i], match.Clauses[i]))
        && copies.Skip(match.Clauses.Count).All(copy => copy.Source == catchAll)
        && CanonicalForm.IsUnchanged(copies[copies.Count - 1], catchAll);

    /// <summary>The first and the last of each run of copies of one clause, with short patterns.</summary>
    private static List<ClauseCopy> SampleOf(List<ClauseCopy> copies)
    {
        return
        [
            .. copies
                .Where((copy, i) => SourceAt(i - 1) != copy.Source || SourceAt(i + 1) != copy.Source)
                .Select(copy => copy with { Patterns = [.. copy.Patterns.Select(WithFirstAlternatives)] }),
        ];

        Clause? SourceAt(int i) => copies.ElementAtOrDefault(i)?.Source;
    }

    /// <summary>Turns <c>(A or B, X or Y)</c> into <c>(A, X)</c>.</summary>
    private static string WithFirstAlternatives(string pattern)
    {
        const string subject = "x is ";
        var test = SyntaxFactory.ParseExpression(subject + pattern);
        var alternatives = test.DescendantNodes(node => node is not UnaryPatternSyntax)
            .OfType<BinaryPatternSyntax>()
            .Where(binary => binary.IsKind(SyntaxKind.OrPattern));
        return test.ReplaceNodes(alternatives, (_, shortened) => shortened.Left).ToString().Substring(subject.Length);
    }

    // All sections are one scope, so a body that declares something cannot be written twice.
    private static bool DeclaresALocalTwice(SyntaxNode node) =>
        node.ChildNodes()
            .OfType<SwitchSectionSyntax>()
            .SelectMany(SectionScope.NamesDeclaredBy)
            .GroupBy(name => name.ValueText)
            .Any(same => same.Count() > 1);

    private static bool IsHalfTyped(SyntaxNode node) =>
        node.ContainsDiagnostics
        || node.ChildNodes().Any(child => child is SwitchSectionSyntax { Statements.Count: 0 });

    private static bool HasDirectivesInside(SyntaxNode node) =>
        node.DescendantTrivia(node.Span).Any(trivia => trivia.IsDirective && node.Span.Contains(trivia.Span));

    // It would move with the section below it, and no longer say what it did.
    private static bool HasTrailingComment(SwitchDraft draft)
    {
        var layout = new TextLayout(draft.Text, draft.Node.SpanStart);
        return draft
            .Node.ChildNodes()
            .OfType<SwitchSectionSyntax>()
            .Any(section => section.GetLeadingTrivia().Any(trivia => layout.TrailsPreviousSection(trivia, section)));
    }

    private static bool KeepsComments(SwitchDraft edited, SwitchDraft original, List<ClauseCopy> copies)
    {
        var written = Comments(edited).ToLookup(comment => comment.ToString());
        return Comments(original)
            .Where(comment => IsKept(comment, copies))
            .GroupBy(comment => comment.ToString())
            .All(same => written[same.Key].Count() >= same.Count());
    }

    private static IEnumerable<SyntaxTrivia> Comments(SwitchDraft draft) =>
        draft.Node.DescendantTrivia().Where(TextLayout.IsComment);

    // A comment inside a pattern or beside a label has no place in the rewritten switch, and is not ours to drop.
    private static bool IsKept(SyntaxTrivia comment, List<ClauseCopy> copies) =>
        comment.Token.Parent?.FirstAncestorOrSelf<SyntaxNode>(node =>
            node is SwitchExpressionArmSyntax or SwitchSectionSyntax
        )
            is not { } item
            ? !comment.Token.IsKind(SyntaxKind.CommaToken) || comment.SpanStart < comment.Token.SpanStart
            : copies.Exists(copy => item.Contains(copy.Source.Syntax) || copy.Source.Syntax.Contains(item));
}
