using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Printing;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>Rewrites a switch as disjoint arms in declaration order, where every value keeps its result.</summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(CanonicalFormRefactoring)), Shared]
public sealed class CanonicalFormRefactoring : CodeRefactoringProvider
{
    public override async Task ComputeRefactoringsAsync(CodeRefactoringContext context)
    {
        var (document, span, cancellation) = (context.Document, context.Span, context.CancellationToken);
        var root = await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
        if (
            root?.FindToken(span.Start)
                is { Parent: (SwitchExpressionSyntax or SwitchStatementSyntax) and var node } token
            && token.IsKind(SyntaxKind.SwitchKeyword)
            && token.Span.Contains(span)
        )
            await SwitchRefactoring
                .OfferAsync(context, node, nameof(CanonicalFormRefactoring), draft =>
                    Rewrite(draft) is { } result ? new("Rewrite in canonical form", result) : null
                )
                .ConfigureAwait(false);
    }

    private static Draft? Rewrite(Draft draft)
    {
        // A guard's outcome is unknown, and arms cannot be moved across a directive.
        if (
            draft.Analysis is not { Match: var match } analysis
            || match.Clauses.Any(clause => clause.IsGuarded)
            || HasDirectivesInside(draft.Node)
            || HasTrailingComment(draft)
            || OtherConfigurations.MayHaveMoreCases(analysis)
        )
            return null;
        List<Clause> clauses = [.. match.Clauses, .. match.CatchAll is null ? Array.Empty<Clause>() : [match.CatchAll]];
        if (
            Copies(
                analysis.With(clauses, catchAll: null),
                match.CatchAll,
                AuthorsNames.In(analysis, draft.Cancellation)
            )
            is not { Count: > 0 } copies
        )
            return null;
        var edited = draft.With([ClauseList.Of(draft).ReplaceAll(copies)]);
        var isUnchanged = SyntaxFactory.AreEquivalent(edited.Node, draft.Node, topLevel: false);
        return isUnchanged || Comments(edited).Count() < Comments(draft).Count(comment => IsKept(comment, copies))
            ? null
            : edited.Verified(draft);
    }

    private static bool HasDirectivesInside(SyntaxNode node) =>
        node.DescendantTrivia(node.Span).Any(trivia => trivia.IsDirective && node.Span.Contains(trivia.Span));

    // It would move with the section below it, and no longer say what it did.
    private static bool HasTrailingComment(Draft draft)
    {
        var layout = new Layout(draft.Text, draft.Node.SpanStart);
        return draft
            .Node.ChildNodes()
            .OfType<SwitchSectionSyntax>()
            .Any(section => section.GetLeadingTrivia().Any(trivia => layout.TrailsPreviousSection(trivia, section)));
    }

    private static IEnumerable<SyntaxTrivia> Comments(Draft draft) =>
        draft.Node.DescendantTrivia().Where(Layout.IsComment);

    // A comment inside a pattern or beside a label has no place in the rewritten switch, and is not ours to drop.
    private static bool IsKept(SyntaxTrivia comment, List<Copy> copies) =>
        comment.Token.Parent?.FirstAncestorOrSelf<SyntaxNode>(node =>
            node is SwitchExpressionArmSyntax or SwitchSectionSyntax
        )
            is not { } item
            ? !comment.Token.IsKind(SyntaxKind.CommaToken)
            : copies.Exists(copy => item.Contains(copy.Source.Syntax) || copy.Source.Syntax.Contains(item));

    private static List<Copy>? Copies(Analysis analysis, Clause? catchAll, Names names)
    {
        var regions = analysis.Verdict.CanonicalForm(analysis.Budget).Take(MissingCases.Limit + 1).ToList();
        if (regions.Count > MissingCases.Limit)
            return null;
        var sources = regions.ConvertAll(region => analysis.Match.Clauses[region.Arm.GetValueOrDefault()]);
        var lastOfOthers = sources.FindLastIndex(source => source != catchAll);
        var copies = new List<Copy>();
        for (var i = 0; i < regions.Count; i++)
        {
            // With no cases to name, what the catch-all takes is only ever "the rest".
            if (sources[i] == catchAll && !analysis.InvolvesClosedType)
                continue;
            var uses = Variables.Uses(sources[i]);
            List<WantedVariable> variables =
            [
                .. analysis
                    .BindingsOf(sources[i])
                    .Where(binding => uses.Contains(binding.Variable))
                    .Select(binding => new WantedVariable(binding, Variables.MayNarrow(uses[binding.Variable]))),
            ];
            var printed = RegionPrinter.Print(new(regions[i]), analysis.Root, names, Widening.None, variables);

            // What is left at the end, such as an enum's unnamed values, reads best as the catch-all that took it.
            if (i > lastOfOthers && (printed.IsRemainder || !printed.IsExact))
                return [.. copies, AsItIs(sources[i])];
            if (!printed.IsExact || !printed.BindsAll || variables.Count < uses.Count)
                return null;
            copies.Add(new(sources[i], printed.Pattern.Text));
        }

        // A statement may need its default to compile.
        return
            catchAll is not null
            && (
                catchAll.Syntax is DefaultSwitchLabelSyntax
                || (!analysis.InvolvesClosedType && sources.Contains(catchAll))
            )
            ? [.. copies, AsItIs(catchAll)]
            : copies;

        static Copy AsItIs(Clause clause) =>
            clause.Syntax is DefaultSwitchLabelSyntax ? new(clause, [], []) : new(clause, clause.Pattern.ToString());
    }
}
