using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Edits the arms of a switch expression. It keeps aligned arrows aligned, and leaves a comma after the last arm only
/// if there was one before.
/// </summary>
internal class ArmList(SwitchExpressionSyntax node, TextLayout layout) : ClauseList(layout)
{
    private readonly SeparatedSyntaxList<SwitchExpressionArmSyntax> arms = node.Arms;
    private readonly int? alignedArrowOffset = FindAlignedArrowOffset(node.Arms, layout);

    /// <summary>
    /// Whether the last arm has a comma. For an empty switch, whether its closing brace starts a line.
    /// </summary>
    private bool UsesTrailingComma =>
        arms.Count == 0 ? Layout.StartsLine(node.CloseBraceToken.SpanStart) : arms.SeparatorCount == arms.Count;

    public override IEnumerable<TextChange> Append(IReadOnlyList<string> patterns, string body)
    {
        if (arms.Count > 0 && !UsesTrailingComma)
            yield return InsertCommaAfter(arms.Last());
        foreach (var comma in InsertCommasAfterInactiveArms())
            yield return comma;
        var newArms = patterns.Select(pattern => WriteArm(pattern, body)).ToList();
        yield return InsertLast(arms, node.CloseBraceToken, WithCommasAsLastArms(newArms));
    }

    public override IEnumerable<IEnumerable<TextChange>> WaysToInsertCopies(
        IReadOnlyList<ClauseCopy> copies,
        CopyPlacement placement
    )
    {
        var source = (SwitchExpressionArmSyntax)copies[0].Source.Syntax;
        var newArms = copies.Select(WriteCopy).ToList();
        var blankLine = Layout.BlankLineIfUsualBetween(arms);

        // Copies that replace the source stand below its comments, and the last takes over any comma after it.
        var change =
            placement != CopyPlacement.InsteadOfSource
                ? InsertBefore(source, WithCommaAfterEach(newArms), blankLine)
                : new TextChange(source.Span, string.Join("," + Layout.SeparatorBefore(source, blankLine), newArms));
        return
        [
            [change],
        ];
    }

    public override IEnumerable<TextChange> Remove(IReadOnlyList<Clause> clauses)
    {
        var removedArms = new HashSet<SyntaxNode>(clauses.Select(clause => clause.Syntax));
        var lastKeptIndex = arms.LastIndexOf(arm => !removedArms.Contains(arm));
        for (var i = 0; i < arms.Count; i++)
        {
            if (!removedArms.Contains(arms[i]))
                continue;
            yield return i > lastKeptIndex ? DeleteArmAtEnd(i) : Layout.DeleteItem(arms[i], CommaOrLastTokenOf(i));
        }

        // The arm that becomes the last loses its comma, unless an arm in an inactive #if branch may follow it.
        var hasNewLastArm = lastKeptIndex >= 0 && lastKeptIndex < arms.Count - 1;
        if (!UsesTrailingComma && hasNewLastArm && !FindInactiveText().Any())
            yield return new(arms.GetSeparator(lastKeptIndex).Span, "");
    }

    public override TextChange ReplaceAll(IReadOnlyList<ClauseCopy> copies)
    {
        var newArms = WithCommasAsLastArms([.. copies.Select(WriteCopy)]);
        return ReplaceItems(
            [.. arms.Select((arm, i) => ((SyntaxNode)arm, CommaOrLastTokenOf(i)))],
            newArms.Select((text, i) => (copies[i].Source.Syntax, text))
        );
    }

    /// <summary>Returns the text of a new arm, without a comma.</summary>
    protected string WriteArm(string pattern, string body) => $"{PadUpToArrow(pattern)}=> {body}";

    /// <summary>Returns the text of the copy's source arm with the new pattern, and without a comma.</summary>
    protected string WriteCopy(ClauseCopy copy)
    {
        var arm = (SwitchExpressionArmSyntax)copy.Source.Syntax;
        var pattern = string.Join(" or ", copy.Patterns);
        if (!Layout.AreOnOneLine(node.SwitchKeyword.SpanStart, arm.SpanStart))
            pattern = Layout.WrapPattern(pattern, arm.SpanStart);

        var spanBeforeArrow = TextSpan.FromBounds(arm.SpanStart, arm.EqualsGreaterThanToken.SpanStart);
        var patternChange =
            alignedArrowOffset is not null && arm.WhenClause is null
                ? new TextChange(spanBeforeArrow, PadUpToArrow(pattern))
                : new TextChange(arm.Pattern.Span, pattern);
        return Layout.TextWithChanges(arm.Span, [patternChange, .. copy.BodyChanges]);
    }

    /// <summary>
    /// Returns the distance from the start of each arm to its <c>=></c> if the author aligns the arrows, or else null.
    /// Some arrow must have extra spaces before it, since patterns can have the same length by chance.
    /// </summary>
    private static int? FindAlignedArrowOffset(SeparatedSyntaxList<SwitchExpressionArmSyntax> arms, TextLayout layout)
    {
        var offsets = arms.Select(arm => arm.EqualsGreaterThanToken.SpanStart - arm.SpanStart).Distinct().ToList();
        var areAligned =
            offsets.Count == 1
            && arms.Any(arm => HasExtraSpaceBefore(arm.EqualsGreaterThanToken))
            && arms.All(arm => layout.AreOnOneLine(arm.SpanStart, arm.EqualsGreaterThanToken.SpanStart));
        return areAligned ? offsets[0] : null;

        static bool HasExtraSpaceBefore(SyntaxToken arrow) => arrow.SpanStart - arrow.GetPreviousToken().Span.End > 1;
    }

    private static IEnumerable<string> WithCommaAfterEach(List<string> newArms) => newArms.Select(arm => arm + ",");

    /// <summary>
    /// Adds the commas to arms that will end the switch. The last gets one only if <see cref="UsesTrailingComma"/>.
    /// </summary>
    private IEnumerable<string> WithCommasAsLastArms(List<string> newArms) =>
        UsesTrailingComma
            ? WithCommaAfterEach(newArms)
            : newArms.Select((arm, i) => i < newArms.Count - 1 ? arm + "," : arm);

    /// <summary>Adds a space to a pattern, or as many as it takes to reach the aligned arrows.</summary>
    private string PadUpToArrow(string pattern) => (pattern + " ").PadRight(alignedArrowOffset ?? 0);

    private SyntaxToken CommaOrLastTokenOf(int armIndex) =>
        armIndex < arms.SeparatorCount ? arms.GetSeparator(armIndex) : arms[armIndex].GetLastToken();

    /// <summary>
    /// Deletes an arm that no kept arm follows. In <c>{ A => 1, B => 2 }</c>, the space before <c>B</c> is deleted with
    /// it, and the space before the closing brace stays.
    /// </summary>
    private TextChange DeleteArmAtEnd(int armIndex)
    {
        var arm = arms[armIndex];
        var lastToken = CommaOrLastTokenOf(armIndex);
        var previousToken = arm.GetFirstToken().GetPreviousToken();
        var mustKeepTextBefore = previousToken.TrailingTrivia.Any(TextLayout.IsComment) || arm.ContainsDirectives;
        return TextLayout.EndsLine(lastToken) || mustKeepTextBefore
            ? Layout.DeleteItem(arm, lastToken)
            : TextLayout.Delete(previousToken.Span.End, lastToken.Span.End);
    }

    private TextChange InsertCommaAfter(SwitchExpressionArmSyntax arm)
    {
        var lastToken = arm.GetLastToken();
        var spacesAfter = string.Concat(
            lastToken.TrailingTrivia.TakeWhile(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia))
        );

        // The arm's result has not been typed yet, so leave room for it before the comma: "Square => ,".
        if (arm.Expression.IsMissing && Layout.StartsLine(node.CloseBraceToken.SpanStart))
            return TextLayout.Insert(lastToken.Span.End + spacesAfter.Length, ",");

        // Before a padded comment, the comma replaces a space, so that aligned comments stay aligned.
        var hasPaddedComment =
            spacesAfter.StartsWith("  ", StringComparison.Ordinal)
            && lastToken.TrailingTrivia.Any(TextLayout.IsComment);
        return new(new TextSpan(lastToken.Span.End, hasPaddedComment ? 1 : 0), ",");
    }

    /// <summary>
    /// Adds a comma to each inactive <c>#if</c> branch that ends in an arm without one. With other preprocessor symbols
    /// that arm is the last, and the appended arms follow it.
    /// </summary>
    private IEnumerable<TextChange> InsertCommasAfterInactiveArms()
    {
        foreach (var trivia in FindInactiveText())
        {
            var code = trivia.ToString();
            var lastToken = SyntaxFactory
                .ParseTokens(code)
                .LastOrDefault(token => !token.IsKind(SyntaxKind.EndOfFileToken));
            if (lastToken.Kind() is not (SyntaxKind.None or SyntaxKind.CommaToken) && code.Contains("=>"))
                yield return TextLayout.Insert(trivia.SpanStart + lastToken.Span.End, ",");
        }
    }

    /// <summary>Returns the inactive <c>#if</c> branches that stand before an arm or the closing brace.</summary>
    private IEnumerable<SyntaxTrivia> FindInactiveText() =>
        arms.SelectMany(arm => arm.GetLeadingTrivia())
            .Concat(node.CloseBraceToken.LeadingTrivia)
            .Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia));
}
