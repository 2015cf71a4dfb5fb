using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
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
        // A guard's outcome is unknown, and arms cannot be moved across a directive.
        if (
            draft.Analysis is not { Match: var match } analysis
            || match.Clauses.Any(clause => clause.IsGuarded)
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
        var edited = draft.With([ClauseList.Of(draft).ReplaceAll(copies)]);
        if (
            !SyntaxFactory.AreEquivalent(edited.Node, draft.Node, topLevel: false)
            && !DeclaresALocalTwice(edited.Node)
            && Comments(edited).Count() >= Comments(draft).Count(comment => IsKept(comment, copies))
        )
            yield return new(
                nameof(CanonicalFormRefactoring),
                "Rewrite in canonical form: sort the cases, and remove overlaps",
                () => edited.Verified(draft)
            )
            {
                Extent = new(CaseLayout.Canonical, form.NameCount),
            };
    }

    // All sections are one scope, so a body that declares something cannot be written twice.
    private static bool DeclaresALocalTwice(SyntaxNode node) =>
        node.ChildNodes()
            .OfType<SwitchSectionSyntax>()
            .SelectMany(section => section.Statements)
            .SelectMany(NamesDeclaredBy)
            .GroupBy(name => name.ValueText)
            .Any(same => same.Count() > 1);

    private static IEnumerable<SyntaxToken> NamesDeclaredBy(StatementSyntax statement) =>
        statement switch
        {
            LocalDeclarationStatementSyntax locals => locals.Declaration.Variables.Select(local => local.Identifier),
            LocalFunctionStatementSyntax function => [function.Identifier],
            LabeledStatementSyntax labeled => [labeled.Identifier],
            StatementSyntax => [],
        };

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
