using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.Lowering;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>An edit that is known to compile.</summary>
internal sealed record Proposal(string Title, Draft Result);

/// <summary>
/// A reported place in a switch, in terms that hold while switches nested in its arms are edited: the clause, and the
/// span counted from the start of its pattern.
/// </summary>
internal sealed record Place(int Clause, TextSpan Span);

/// <summary>One action of the lightbulb. Fix All knows it by its key.</summary>
internal sealed record SwitchAction(string Key, Func<Draft, Analysis, IReadOnlyList<Place>, Proposal?> Propose);

/// <summary>Connects actions on one switch to the lightbulb and to Fix All.</summary>
internal sealed class SwitchFix(params SwitchAction[] actions)
{
    public FixAllProvider FixAll => FixAllProvider.Create(FixAllAsync);

    public FixAllProvider FixAllWithinProject =>
        FixAllProvider.Create(FixAllAsync, ImmutableArray.Create(FixAllScope.Document, FixAllScope.Project));

    public async Task RegisterAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            if (
                await SwitchAtAsync(context.Document, diagnostic, context.CancellationToken).ConfigureAwait(false)
                    is not { } node
                || await Draft.OpenAsync(context.Document, node, context.CancellationToken).ConfigureAwait(false)
                    is not { } draft
            )
            {
                continue;
            }

            var offered = new List<SourceText>();
            foreach (var action in actions)
            {
                if (
                    Propose(action, draft, draft, [diagnostic]) is not { Result.Text: var text } proposal
                    || offered.Exists(text.ContentEquals)
                )
                    continue;
                offered.Add(text);
                context.RegisterCodeFix(
                    CodeAction.Create(
                        proposal.Title,
                        _ => Task.FromResult(context.Document.WithText(text)),
                        action.Key
                    ),
                    diagnostic
                );
            }
        }
    }

    private static async Task<SyntaxNode?> SwitchAtAsync(
        Document document,
        Diagnostic diagnostic,
        CancellationToken cancellation
    )
    {
        var root = await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
        var start = diagnostic.Location.SourceSpan.Start;
        return root?.FullSpan.Contains(start) == true
            ? root.FindToken(start)
                .Parent?.AncestorsAndSelf()
                .FirstOrDefault(node =>
                    Match.KeywordOf(node) is { RawKind: not 0 } keyword && keyword.SpanStart <= start
                )
            : null;
    }

    private static Proposal? Propose(
        SwitchAction action,
        Draft draft,
        Draft reported,
        IEnumerable<Diagnostic> diagnostics
    ) =>
        Draft.WithinLimit(() =>
        {
            if (draft.Analysis is not { } analysis)
                return null;
            var patterns = Match.PatternsOf(reported.Node).ToList();
            var places =
                from span in diagnostics.Select(diagnostic => diagnostic.Location.SourceSpan)
                let clause = patterns.FindIndex(pattern => pattern.Span.Contains(span))
                where clause >= 0
                select new Place(clause, new(span.Start - patterns[clause].SpanStart, span.Length));
            return action.Propose(draft, analysis, [.. places]);
        });

    // From the last switch to the first: no edit then moves a keyword that is still to come, and a nested switch is
    // finished before the arm that holds it is copied or removed.
    private async Task<Document?> FixAllAsync(
        FixAllContext context,
        Document document,
        ImmutableArray<Diagnostic> diagnostics
    )
    {
        var action = actions.FirstOrDefault(action => action.Key == context.CodeActionEquivalenceKey) ?? actions[0];
        var located = new List<(SyntaxNode Node, Diagnostic Diagnostic)>();
        foreach (var diagnostic in diagnostics)
        {
            if (await SwitchAtAsync(document, diagnostic, context.CancellationToken).ConfigureAwait(false) is { } node)
                located.Add((node, diagnostic));
        }

        if (
            located.Count == 0
            || await Draft.OpenAsync(document, located[0].Node, context.CancellationToken).ConfigureAwait(false)
                is not { } original
        )
            return null;
        var current = original;
        foreach (
            var group in located
                .GroupBy(entry => entry.Node, entry => entry.Diagnostic)
                .OrderByDescending(group => Match.KeywordOf(group.Key).SpanStart)
        )
            current = Propose(action, current.At(group.Key), original.At(group.Key), group)?.Result ?? current;
        return current == original ? null : document.WithText(current.Text);
    }
}
