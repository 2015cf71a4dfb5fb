using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>A clause written again with another pattern.</summary>
/// <param name="Source">The clause whose guard and body are kept.</param>
/// <param name="Patterns">The new pattern; or several, which then share the one body.</param>
/// <param name="InBody">
/// Changes to the copied text, for a variable that the new pattern cannot declare as it was.
/// </param>
internal sealed record ClauseCopy(Clause Source, IReadOnlyList<string> Patterns, IReadOnlyList<TextChange> InBody)
{
    public ClauseCopy(Clause source, string pattern)
        : this(source, [pattern], []) { }
}

/// <summary>
/// The text edits on a switch's arms or sections, in the author's layout. It knows nothing of coverage.
/// </summary>
internal abstract class ClauseList(TextLayout layout)
{
    protected TextLayout Layout { get; } = layout;

    public static ClauseList Of(SwitchDraft draft)
    {
        var layout = new TextLayout(draft.Text, Match.KeywordOf(draft.Node).SpanStart);
        return draft.Node is not SwitchExpressionSyntax expression
                ? new SectionList((SwitchStatementSyntax)draft.Node, layout)
            : CommaFirstArmList.IsStyleOf(expression, layout) ? new CommaFirstArmList(expression, layout)
            : new ArmList(expression, layout);
    }

    /// <summary>
    /// Whether an arm holds only part of an <c>#if</c> or a <c>#region</c>, and so can be neither copied nor removed.
    /// </summary>
    public static bool IsCutByDirective(Clause clause) =>
        clause.Syntax is SwitchExpressionArmSyntax arm && IsCutByDirective(arm);

    /// <summary>Whether a node holds only part of an <c>#if</c> or a <c>#region</c>.</summary>
    public static bool IsCutByDirective(SyntaxNode node) =>
        node.ContainsDirectives
        && node.DescendantTrivia()
            .Where(trivia => node.Span.Contains(trivia.Span))
            .Select(trivia => trivia.GetStructure())
            .OfType<DirectiveTriviaSyntax>()
            .Any(directive => directive.GetRelatedDirectives().Exists(related => !node.Span.Contains(related.Span)));

    /// <summary>Nobody would merge a long body that is copied for each of fifty cases.</summary>
    public static bool IsTooLongToRepeat(Clause clause, SourceText text)
    {
        const int mostLines = 5;
        if (clause.Body.Count == 0)
            return false;
        var (first, last) = (clause.Body[0].Syntax, clause.Body[clause.Body.Count - 1].Syntax);
        return text.Lines.IndexOf(last.Span.End) - text.Lines.IndexOf(first.SpanStart) >= mostLines;
    }

    /// <summary>Adds a clause for each pattern after all the others.</summary>
    public abstract IEnumerable<TextChange> Append(IReadOnlyList<string> patterns, string body);

    /// <summary>Ways to have copies tried just before their source, best first. Not all of them need compile.</summary>
    /// <param name="copies">The copies, all of one source.</param>
    /// <param name="keepsSource">Whether the source stays.</param>
    /// <param name="mayGoEarly">Whether the copies overlap no other clause, and so can stand anywhere.</param>
    public abstract IEnumerable<IEnumerable<TextChange>> InsertCopies(
        IReadOnlyList<ClauseCopy> copies,
        bool keepsSource,
        bool mayGoEarly = false
    );

    public abstract IEnumerable<TextChange> Remove(IReadOnlyList<Clause> clauses);

    /// <summary>Replaces all clauses. Comments go with the first copy of their clause.</summary>
    public abstract TextChange ReplaceAll(IReadOnlyList<ClauseCopy> copies);

    /// <summary>Puts items before another: on lines of their own, above its comments, if it opens a line.</summary>
    protected TextChange InsertBefore(SyntaxNode next, IEnumerable<string> items, string gap) =>
        Layout.OpensLine(next)
            ? TextLayout.Insert(
                Layout.StartWithComments(next),
                string.Concat(items.Select(item => Layout.IndentAt(next.SpanStart) + item + Layout.NewLine + gap))
            )
            : TextLayout.Insert(next.SpanStart, string.Concat(items.Select(item => item + " ")));

    /// <summary>The indentation of an item that comes last, on a line of its own.</summary>
    protected string IndentOfNext(IReadOnlyList<SyntaxNode> existing, SyntaxToken closeBrace) =>
        existing.Count > 0 && existing[existing.Count - 1] is var last && Layout.OpensLine(last)
            ? Layout.IndentAt(last.SpanStart)
            : Layout.IndentInside(closeBrace.SpanStart);

    /// <summary>
    /// Puts items last: above the closing brace, and so below any <c>#endif</c>, if that brace opens a line.
    /// </summary>
    protected TextChange InsertLast(
        IReadOnlyList<SyntaxNode> existing,
        SyntaxToken closeBrace,
        IEnumerable<string> items
    )
    {
        var last = existing.Count == 0 ? null : existing[existing.Count - 1];
        var gap = Layout.GapBetween(existing);
        var indent = IndentOfNext(existing, closeBrace);
        if (Layout.StartsLine(closeBrace.SpanStart))
        {
            // Empty braces have a blank line only because the caret is there, so the first items take its place.
            var blankLines = Layout.BlankLinesAbove(closeBrace.SpanStart);
            return new(
                last is null ? blankLines : new(blankLines.Start, 0),
                string.Concat(items.Select(item => gap + indent + item + Layout.NewLine))
            );
        }

        var previous = closeBrace.GetPreviousToken();
        var separator = last is not null && Layout.OpensLine(last) ? Layout.NewLine + indent : " ";
        var padding = last is null && previous.Span.End == closeBrace.SpanStart ? " " : "";
        var end = previous.TrailingTrivia.LastOrDefault(TextLayout.IsComment) is { RawKind: not 0 } comment
            ? comment.Span.End
            : previous.Span.End;
        return TextLayout.Insert(end, string.Concat(items.Select(item => separator + item)) + padding);
    }

    /// <summary>
    /// Writes new items over the old ones, each with the comments of the old one that it is the first to come from.
    /// </summary>
    protected TextChange Rewrite(
        IReadOnlyList<(SyntaxNode Item, SyntaxToken Last)> existing,
        IEnumerable<(SyntaxNode From, string Text)> items
    )
    {
        var (first, last) = (existing[0].Item, existing[existing.Count - 1].Last);
        var isMultiline = Layout.OpensLine(first) && TextLayout.EndsLine(last);
        var uncommented = existing.ToDictionary(entry => entry.Item, entry => entry.Last);
        var indent = Layout.IndentAt(first.SpanStart);
        var commentColumn = isMultiline ? Layout.ColumnOfLinedUpComments(existing.Select(entry => entry.Last)) : 0;
        var texts = items
            .Select(item =>
            {
                if (!uncommented.TryGetValue(item.From, out var end) || !uncommented.Remove(item.From))
                    return item.Text;
                var before = string.Concat(
                    item.From.GetLeadingTrivia()
                        .Where(TextLayout.IsComment)
                        .Select(comment =>
                            comment.ToFullString().TrimEnd()
                            + (
                                Layout.AreOnOneLine(comment.Span.Start, item.From.SpanStart)
                                    ? " "
                                    : Layout.NewLine + indent
                            )
                        )
                );
                var after = string.Concat(
                    end.TrailingTrivia.Where(TextLayout.IsComment).Select(comment => " " + comment)
                );
                var width = after.Length == 0 ? 0 : commentColumn - indent.Length - 1;
                return before + item.Text.PadRight(Math.Max(0, width)) + after;
            })
            .ToList();
        var separator = isMultiline
            ? Layout.NewLine + Layout.GapBetween([.. existing.Select(entry => entry.Item)]) + indent
            : " ";
        var start = first
            .GetLeadingTrivia()
            .Where(TextLayout.IsComment)
            .Select(comment => comment.FullSpan.Start)
            .DefaultIfEmpty(first.SpanStart)
            .First();
        var stop = last
            .TrailingTrivia.Where(TextLayout.IsComment)
            .Select(comment => comment.Span.End)
            .DefaultIfEmpty(last.Span.End)
            .Last();
        return new(TextSpan.FromBounds(start, stop), string.Join(separator, texts));
    }
}
