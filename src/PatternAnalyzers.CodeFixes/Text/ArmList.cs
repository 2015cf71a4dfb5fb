using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>The arms of a switch expression.</summary>
internal class ArmList(SwitchExpressionSyntax node, TextLayout layout) : ClauseList(layout)
{
    private readonly SeparatedSyntaxList<SwitchExpressionArmSyntax> arms = node.Arms;
    private readonly int? arrowColumn = AlignedArrowColumn(node.Arms, layout);

    private bool HasTrailingComma =>
        arms.Count == 0 ? Layout.StartsLine(node.CloseBraceToken.SpanStart) : arms.SeparatorCount == arms.Count;

    public override IEnumerable<TextChange> Append(IReadOnlyList<string> patterns, string body)
    {
        if (arms.Count > 0 && !HasTrailingComma)
            yield return CommaAfter(arms.Last());
        foreach (var comma in CommasForInactiveArms())
            yield return comma;
        yield return InsertLast(
            arms,
            node.CloseBraceToken,
            WithCommas([.. patterns.Select(pattern => $"{Padded(pattern)}=> {body}")], HasTrailingComma)
        );
    }

    public override IEnumerable<IEnumerable<TextChange>> InsertCopies(
        IReadOnlyList<ClauseCopy> copies,
        bool keepsSource,
        bool mayGoEarly = false
    )
    {
        var source = (SwitchExpressionArmSyntax)copies[0].Source.Syntax;
        var texts = copies.Select(Write).ToList();
        if (keepsSource)
            return
            [
                [InsertBefore(source, WithCommas(texts, afterLast: true), Layout.GapBetween(arms))],
            ];

        // Written over the source, the copies stand under its comments.
        var separator = Layout.OpensLine(source)
            ? Layout.NewLine + Layout.GapBetween(arms) + Layout.IndentAt(source.SpanStart)
            : " ";
        return
        [
            [new TextChange(source.Span, string.Join(separator, WithCommas(texts, afterLast: false)))],
        ];
    }

    public override IEnumerable<TextChange> Remove(IReadOnlyList<Clause> clauses)
    {
        var removed = new HashSet<SyntaxNode>(clauses.Select(clause => clause.Syntax));
        var lastKept = arms.LastIndexOf(arm => !removed.Contains(arm));
        for (var i = 0; i < arms.Count; i++)
        {
            if (!removed.Contains(arms[i]))
                continue;

            // At the end of the list, the space before the closing brace stays and the space before the arm goes.
            var previous = arms[i].GetFirstToken().GetPreviousToken();
            yield return i > lastKept
            && !TextLayout.EndsLine(LastTokenOf(i))
            && !previous.TrailingTrivia.Any(TextLayout.IsComment)
            && !arms[i].ContainsDirectives
                ? TextLayout.Delete(previous.Span.End, LastTokenOf(i).Span.End)
                : Layout.DeleteItem(arms[i], LastTokenOf(i));
        }

        if (!HasTrailingComma && lastKept >= 0 && lastKept < arms.Count - 1 && !InactiveText().Any())
            yield return new(arms.GetSeparator(lastKept).Span, "");
    }

    public override TextChange ReplaceAll(IReadOnlyList<ClauseCopy> copies) =>
        Rewrite(
            [.. arms.Select((arm, i) => ((SyntaxNode)arm, LastTokenOf(i)))],
            WithCommas([.. copies.Select(Write)], HasTrailingComma).Select((text, i) => (copies[i].Source.Syntax, text))
        );

    private static IEnumerable<string> WithCommas(List<string> texts, bool afterLast) =>
        texts.Select((text, i) => afterLast || i < texts.Count - 1 ? text + "," : text);

    /// <summary>How far from the start of an arm its arrow stands, if the author lines arrows up.</summary>
    private static int? AlignedArrowColumn(SeparatedSyntaxList<SwitchExpressionArmSyntax> arms, TextLayout layout)
    {
        var offsets = arms.Select(arm => arm.EqualsGreaterThanToken.SpanStart - arm.SpanStart).Distinct().ToList();
        var isPadded = arms.Any(arm =>
            arm.EqualsGreaterThanToken is var arrow && arrow.SpanStart - arrow.GetPreviousToken().Span.End > 1
        );
        return
            offsets.Count == 1
            && isPadded
            && arms.All(arm => layout.AreOnOneLine(arm.SpanStart, arm.EqualsGreaterThanToken.SpanStart))
            ? offsets[0]
            : null;
    }

    private TextChange CommaAfter(SwitchExpressionArmSyntax arm)
    {
        var last = arm.GetLastToken();
        var spaces = string.Concat(last.TrailingTrivia.TakeWhile(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia)));

        // The result is yet to be typed, and its place is before the comma: "Square => ,".
        if (arm.Expression.IsMissing && Layout.StartsLine(node.CloseBraceToken.SpanStart))
            return TextLayout.Insert(last.Span.End + spaces.Length, ",");

        // The comma takes the place of a space, so that comments that are lined up stay so.
        var isPadded =
            spaces.StartsWith("  ", StringComparison.Ordinal) && last.TrailingTrivia.Any(TextLayout.IsComment);
        return new(new(last.Span.End, isPadded ? 1 : 0), ",");
    }

    private SyntaxToken LastTokenOf(int arm) =>
        arm < arms.SeparatorCount ? arms.GetSeparator(arm) : arms[arm].GetLastToken();

    protected string Padded(string pattern) => (pattern + " ").PadRight(arrowColumn ?? 0);

    protected string Write(ClauseCopy copy)
    {
        var arm = (SwitchExpressionArmSyntax)copy.Source.Syntax;
        var pattern = string.Join(" or ", copy.Patterns);
        if (!Layout.AreOnOneLine(node.SwitchKeyword.SpanStart, arm.SpanStart))
            pattern = Layout.Wrapped(pattern, arm.SpanStart);
        var change =
            arrowColumn is not null && arm.WhenClause is null
                ? new TextChange(
                    TextSpan.FromBounds(arm.SpanStart, arm.EqualsGreaterThanToken.SpanStart),
                    Padded(pattern)
                )
                : new TextChange(arm.Pattern.Span, pattern);
        return Layout.Edited(arm.Span, [change, .. copy.InBody]);
    }

    private IEnumerable<SyntaxTrivia> InactiveText() =>
        arms.SelectMany(arm => arm.GetLeadingTrivia())
            .Concat(node.CloseBraceToken.LeadingTrivia)
            .Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia));

    // Under other symbols another arm is the last, and needs its comma too.
    private IEnumerable<TextChange> CommasForInactiveArms() =>
        from trivia in InactiveText()
        let last = SyntaxFactory
            .ParseTokens(trivia.ToString())
            .LastOrDefault(token => !token.IsKind(SyntaxKind.EndOfFileToken))
        where last.RawKind != 0 && !last.IsKind(SyntaxKind.CommaToken) && trivia.ToString().Contains("=>")
        select TextLayout.Insert(trivia.SpanStart + last.Span.End, ",");
}
