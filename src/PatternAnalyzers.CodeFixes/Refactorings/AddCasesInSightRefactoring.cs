using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Cases;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Reading;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>Writes the cases of a switch that no rule reports: one with no braces yet, with only a catch-all, or over an open type.</summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(AddCasesInSightRefactoring)), Shared]
public sealed class AddCasesInSightRefactoring : CodeRefactoringProvider
{
    public override Task ComputeRefactoringsAsync(CodeRefactoringContext context) =>
        SwitchRefactoring.OfferAsync(
            context,
            root =>
                Braces.BareKeywordAt(root, context.Span.Start)
                ?? SwitchRefactoring.KeywordAround(root, context.Span.Start, node => IsAsked(node, context.Span)),
            Offers
        );

    private static bool IsAsked(SyntaxNode node, TextSpan cursor) =>
        Match.KeywordOf(node).Span.Contains(cursor)
        || (Braces.AreMissing(node) && cursor.End <= Braces.EndOfHead(node))
        || Match.PatternsOf(node).Any(pattern => pattern is DefaultSwitchLabelSyntax && pattern.Span.Contains(cursor));

    private static IEnumerable<Offer> Offers(Draft written)
    {
        var draft = Braces.Completed(written);
        if (draft.Analysis is not { } analysis)
            return [];
        var coverage = InactiveClauses.Including(analysis);
        var missing =
            !analysis.Root.IsClosed && CasesInSight.OfOpenRoot(coverage) is { Each.Items.Count: > 0 } ofOpenType
                ? ofOpenType
            : (
                analysis.InvolvesClosedType
                    ? draft != written || HasSilentCatchAll(coverage)
                    : analysis.Match.Clauses.Count == 0 && !analysis.Match.IsExpression
            )
                ? MissingCases.In(coverage)
            : null;
        return missing?.Each.Items.Any(Passes.NamesSomething) == true
            ? AnyCases.Offer(
                draft,
                missing,
                nameof(AddCasesInSightRefactoring),
                $"Add {(missing.Each.IsAll ? "the " : "")}{missing.Each.Counted(missing.Each.Items.Count, "case")} in sight"
            )
            : [];
    }

    private static bool HasSilentCatchAll(Coverage coverage) =>
        coverage is { CatchAllSyntax: not null, Analysis.NamesACase: false, EndsInAssertion: false };
}
