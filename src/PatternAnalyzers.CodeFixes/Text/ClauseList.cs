using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Computes the text changes that add, copy, remove or replace the clauses of one switch, laid out as its author lays
/// out the others. It knows nothing of coverage: the caller chooses the patterns, and checks the result.
/// </summary>
/// <remarks>
/// <para>
/// Fixes edit text rather than syntax trees, and run no formatter, so the code around an edit stays as it was written.
/// New code takes its indentation, line breaks, commas and alignment from its neighbours. Take this switch:
/// </para>
/// <code>
/// color switch
/// {
///     Red   => 1,
///     Green => 2
/// }
/// </code>
/// <para>
/// <c>Append(["Blue"], "3")</c> returns two changes: a comma after the <c>2</c>, and a line above the closing brace.
/// The author lines up the arrows and writes no trailing comma, so the new arm does likewise:
/// </para>
/// <code>
/// color switch
/// {
///     Red   => 1,
///     Green => 2,
///     Blue  => 3
/// }
/// </code>
/// <para>
/// No method changes the list. Every change refers to the text that the list was created from, and the caller applies
/// them all at once, with <see cref="SwitchDraft.WithChanges(IEnumerable{TextChange})"/>. A further edit needs a new
/// list.
/// </para>
/// <para>
/// <see cref="Append"/> is given the body to write. <see cref="WaysToInsertCopies"/> and <see cref="ReplaceAll"/> reuse
/// the bodies of existing clauses, as each <see cref="ClauseCopy"/> describes. In a switch statement a copy can be a
/// whole section, or another label on the same section, and only the compiler knows which is valid. So
/// <see cref="WaysToInsertCopies"/> returns several alternative edits for the caller to try.
/// </para>
/// <para>
/// <see cref="ArmList"/> and <see cref="CommaFirstArmList"/> edit switch expressions, and <see cref="SectionList"/>
/// edits switch statements. In this folder, an "item" is what they lay out: an arm, a section or a label.
/// </para>
/// </remarks>
internal abstract class ClauseList(TextLayout layout)
{
    private const int MaxLinesToRepeat = 5;

    protected TextLayout Layout { get; } = layout;

    /// <summary>Creates the kind of list that suits the draft's switch and the position of its commas.</summary>
    public static ClauseList Create(SwitchDraft draft)
    {
        var layout = new TextLayout(draft.Text, Match.KeywordOf(draft.Node).SpanStart);
        if (draft.Node is not SwitchExpressionSyntax expression)
            return new SectionList((SwitchStatementSyntax)draft.Node, layout);
        return CommaFirstArmList.HasLeadingCommas(expression, layout)
            ? new CommaFirstArmList(expression, layout)
            : new ArmList(expression, layout);
    }

    /// <summary>
    /// Whether the clause is an arm that contains only part of an <c>#if</c> or a <c>#region</c>. Copying or removing
    /// such an arm would leave the directives unbalanced.
    /// </summary>
    public static bool HasUnbalancedDirective(Clause clause) =>
        clause.Syntax is SwitchExpressionArmSyntax arm && HasUnbalancedDirective(arm);

    /// <summary>
    /// Whether a node contains only part of an <c>#if</c> or a <c>#region</c>, such as an <c>#if</c> whose
    /// <c>#endif</c> comes after the node.
    /// </summary>
    public static bool HasUnbalancedDirective(SyntaxNode node) =>
        node.ContainsDirectives
        && node.DescendantTrivia()
            .Where(trivia => node.Span.Contains(trivia.Span))
            .Select(trivia => trivia.GetStructure())
            .OfType<DirectiveTriviaSyntax>()
            .Any(directive => directive.GetRelatedDirectives().Exists(related => !node.Span.Contains(related.Span)));

    /// <summary>
    /// Whether a clause's body has more than <see cref="MaxLinesToRepeat"/> lines. Such a body should not be copied for
    /// each case, since nobody would accept fifty copies of it in a review.
    /// </summary>
    public static bool IsTooLongToRepeat(Clause clause, SourceText text)
    {
        if (clause.Body.Count == 0)
            return false;
        var firstLine = text.Lines.IndexOf(clause.Body[0].Syntax.SpanStart);
        var lastLine = text.Lines.IndexOf(clause.Body[clause.Body.Count - 1].Syntax.Span.End);
        return lastLine - firstLine + 1 > MaxLinesToRepeat;
    }

    /// <summary>
    /// Returns the changes that add a clause for each pattern, after all the existing ones. The
    /// <paramref name="body"/> of each is an expression for an arm, or a statement with its semicolon for a section.
    /// </summary>
    public abstract IEnumerable<TextChange> Append(IReadOnlyList<string> patterns, string body);

    /// <summary>
    /// Returns alternative edits, best first, that each insert the copies where they are matched before their source.
    /// An edit may not compile, so the caller must check the one that it takes.
    /// </summary>
    /// <param name="copies">One or more copies, all of the same source clause.</param>
    /// <param name="placement">Whether that clause stays.</param>
    public abstract IEnumerable<IEnumerable<TextChange>> WaysToInsertCopies(
        IReadOnlyList<ClauseCopy> copies,
        CopyPlacement placement
    );

    /// <summary>
    /// Returns the changes that delete some clauses. A section is deleted too if it loses all its labels.
    /// </summary>
    public abstract IEnumerable<TextChange> Remove(IReadOnlyList<Clause> clauses);

    /// <summary>
    /// Returns the change that replaces all the clauses with the copies, in the order given. The comments above and
    /// beside an arm or a section go with its first copy.
    /// </summary>
    public abstract TextChange ReplaceAll(IReadOnlyList<ClauseCopy> copies);

    /// <summary>
    /// Inserts items before <paramref name="next"/>. If that is first on its line, each gets a line above its comments,
    /// followed by <paramref name="blankLine"/>, which is a line break or empty. Otherwise they share its line.
    /// </summary>
    protected TextChange InsertBefore(SyntaxNode next, IEnumerable<string> items, string blankLine)
    {
        if (!Layout.IsFirstCodeOnLine(next))
            return TextLayout.Insert(next.SpanStart, string.Concat(items.Select(item => item + " ")));

        var indent = Layout.IndentAt(next.SpanStart);
        var lines = items.Select(item => indent + item + Layout.NewLine + blankLine);
        return TextLayout.Insert(Layout.LineStartIncludingComments(next), string.Concat(lines));
    }

    /// <summary>
    /// Returns the indentation for a new last item on a line of its own: that of the present last item if it is first
    /// on its line, and otherwise one level more than the closing brace's line.
    /// </summary>
    protected string IndentOfAppendedItem(IReadOnlyList<SyntaxNode> existingItems, SyntaxToken closeBrace)
    {
        var lastItem = LastOrNull(existingItems);
        return lastItem is not null && Layout.IsFirstCodeOnLine(lastItem)
            ? Layout.IndentAt(lastItem.SpanStart)
            : Layout.IndentInside(closeBrace.SpanStart);
    }

    /// <summary>
    /// Inserts items after all the existing ones. If the closing brace starts a line, they go above that line, and so
    /// below any <c>#endif</c>. Otherwise they follow the token before the brace, and any comments after that token.
    /// </summary>
    protected TextChange InsertLast(
        IReadOnlyList<SyntaxNode> existingItems,
        SyntaxToken closeBrace,
        IEnumerable<string> newItems
    )
    {
        var lastItem = LastOrNull(existingItems);
        var indent = IndentOfAppendedItem(existingItems, closeBrace);
        if (Layout.StartsLine(closeBrace.SpanStart))
        {
            var blankLine = Layout.BlankLineIfUsualBetween(existingItems);
            var lines = string.Concat(newItems.Select(item => blankLine + indent + item + Layout.NewLine));
            var blankLinesAboveBrace = Layout.BlankLinesAbove(closeBrace.SpanStart);

            // Empty braces contain a blank line only because the caret is there, so the first items replace it.
            return lastItem is null
                ? new TextChange(blankLinesAboveBrace, lines)
                : TextLayout.Insert(blankLinesAboveBrace.Start, lines);
        }

        var tokenBeforeBrace = closeBrace.GetPreviousToken();
        var separator = lastItem is not null && Layout.IsFirstCodeOnLine(lastItem) ? Layout.NewLine + indent : " ";
        var bracesTouch = lastItem is null && tokenBeforeBrace.Span.End == closeBrace.SpanStart;
        return TextLayout.Insert(
            TextLayout.EndIncludingComments(tokenBeforeBrace),
            string.Concat(newItems.Select(item => separator + item)) + (bracesTouch ? " " : "")
        );
    }

    /// <summary>
    /// Replaces all the existing items with new ones. The comments above and beside an existing item move to the first
    /// new item that is made from it.
    /// </summary>
    /// <param name="existingItems">Each arm or section with its last token, which for an arm may be its comma.</param>
    /// <param name="newItems">The text of each new item, with the existing item that it is made from.</param>
    protected TextChange ReplaceItems(
        IReadOnlyList<(SyntaxNode Item, SyntaxToken LastToken)> existingItems,
        IEnumerable<(SyntaxNode Source, string Text)> newItems
    )
    {
        var firstItem = existingItems[0].Item;
        var lastToken = existingItems[existingItems.Count - 1].LastToken;
        var isMultiline = Layout.IsFirstCodeOnLine(firstItem) && TextLayout.EndsLine(lastToken);
        var indent = Layout.IndentAt(firstItem.SpanStart);
        var commentOffset = isMultiline
            ? Layout.OffsetOfAlignedComments(existingItems.Select(existing => existing.LastToken))
            : 0;
        var widthBeforeComment = Math.Max(0, commentOffset - indent.Length - 1);

        var lastTokensOfUnusedSources = existingItems.ToDictionary(
            existing => existing.Item,
            existing => existing.LastToken
        );
        var texts = new List<string>();
        foreach (var (source, text) in newItems)
        {
            if (lastTokensOfUnusedSources.TryGetValue(source, out var sourceLastToken))
            {
                lastTokensOfUnusedSources.Remove(source);
                texts.Add(
                    WriteLeadingComments(source, indent)
                        + WithTrailingComments(text, sourceLastToken, widthBeforeComment)
                );
            }
            else
                texts.Add(text);
        }

        var separator = isMultiline
            ? Layout.NewLine
                + Layout.BlankLineIfUsualBetween([.. existingItems.Select(existing => existing.Item)])
                + indent
            : " ";
        var start = firstItem
            .GetLeadingTrivia()
            .Where(TextLayout.IsComment)
            .Select(comment => comment.FullSpan.Start)
            .DefaultIfEmpty(firstItem.SpanStart)
            .First();
        return new(
            TextSpan.FromBounds(start, TextLayout.EndIncludingComments(lastToken)),
            string.Join(separator, texts)
        );
    }

    private static SyntaxNode? LastOrNull(IReadOnlyList<SyntaxNode> items) =>
        items.Count == 0 ? null : items[items.Count - 1];

    /// <summary>
    /// Returns an item's text followed by the comments that follow <paramref name="token"/>. If there are any, the text
    /// is first padded to <paramref name="width"/>, so that aligned comments stay aligned.
    /// </summary>
    private static string WithTrailingComments(string text, SyntaxToken token, int width)
    {
        var comments = string.Concat(token.TrailingTrivia.Where(TextLayout.IsComment).Select(comment => " " + comment));
        return comments.Length == 0 ? text : text.PadRight(width) + comments;
    }

    /// <summary>
    /// Returns the comments before an item. One that starts on the item's line is followed by a space, and any other by
    /// a line break and <paramref name="indent"/>.
    /// </summary>
    private string WriteLeadingComments(SyntaxNode item, string indent)
    {
        return string.Concat(item.GetLeadingTrivia().Where(TextLayout.IsComment).Select(WriteComment));

        string WriteComment(SyntaxTrivia comment)
        {
            var separator = Layout.AreOnOneLine(comment.SpanStart, item.SpanStart) ? " " : Layout.NewLine + indent;
            return comment.ToFullString().TrimEnd() + separator;
        }
    }
}
