using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Edits the arms of a switch expression whose author puts each comma at the start of a line:
/// <code>
/// color switch
///     { Red => 1
///     , Green => 2
///     }
/// </code>
/// </summary>
internal sealed class CommaFirstArmList(SwitchExpressionSyntax node, TextLayout layout) : ArmList(node, layout)
{
    private readonly SeparatedSyntaxList<SwitchExpressionArmSyntax> arms = node.Arms;
    private readonly SyntaxToken closeBrace = node.CloseBraceToken;

    /// <summary>The text before an arm on its line: the indentation, the comma and the space after it.</summary>
    private string LinePrefix
    {
        get
        {
            var firstComma = arms.GetSeparator(0);
            var space = firstComma.TrailingTrivia.FirstOrDefault(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia));
            return Layout.IndentAt(firstComma.SpanStart) + "," + space;
        }
    }

    /// <summary>The text between the end of one arm and the start of the next.</summary>
    private string Separator => Layout.NewLine + LinePrefix;

    /// <summary>
    /// Whether a switch has this layout: it has several arms, and every comma starts the line of the arm after it.
    /// </summary>
    public static bool HasLeadingCommas(SwitchExpressionSyntax node, TextLayout layout) =>
        node.Arms.Count > 1
        && node.Arms.SeparatorCount < node.Arms.Count
        && node.Arms.GetSeparators().All(comma => layout.StartsLine(comma.SpanStart) && !TextLayout.EndsLine(comma));

    public override IEnumerable<TextChange> Append(IReadOnlyList<string> patterns, string body)
    {
        var newArms = patterns.Select(pattern => WriteArm(pattern, body));
        yield return Layout.StartsLine(closeBrace.SpanStart)
            ? InsertArmLines(Layout.LineStart(closeBrace.SpanStart), newArms)
            : TextLayout.Insert(arms.Last().Span.End, string.Concat(newArms.Select(arm => Separator + arm)));
    }

    public override IEnumerable<IEnumerable<TextChange>> WaysToInsertCopies(
        IReadOnlyList<ClauseCopy> copies,
        CopyPlacement placement
    )
    {
        var source = (SwitchExpressionArmSyntax)copies[0].Source.Syntax;
        var newArms = copies.Select(WriteCopy);
        if (placement != CopyPlacement.InsteadOfSource)
            yield return [InsertArmsBefore(source, newArms)];
        else
            yield return [new TextChange(source.Span, string.Join(Separator, newArms))];
    }

    public override IEnumerable<TextChange> Remove(IReadOnlyList<Clause> clauses)
    {
        var removedArms = new HashSet<SyntaxNode>(clauses.Select(clause => clause.Syntax));
        foreach (var arm in arms.Where(removedArms.Contains))
        {
            var index = arms.IndexOf(arm);
            var lastToken = arm.GetLastToken();
            yield return index == 0
                ? Layout.DeleteItem(arm, lastToken)
                : TextLayout.Delete(Layout.LineStartIncludingComments(CommaBefore(index)), lastToken.FullSpan.End);
        }

        // The arm that becomes the first loses its comma. A space keeps it aligned with the others.
        var firstKeptIndex = arms.IndexOf(arm => !removedArms.Contains(arm));
        if (firstKeptIndex > 0)
            yield return new(CommaBefore(firstKeptIndex).Span, " ");
    }

    /// <summary>
    /// Returns the change that replaces all the arms with the copies. Comments between the arms are not carried over.
    /// </summary>
    public override TextChange ReplaceAll(IReadOnlyList<ClauseCopy> copies) =>
        new(arms.Span, string.Join(Separator, copies.Select(WriteCopy)));

    private SyntaxToken CommaBefore(int armIndex) => arms.GetSeparator(armIndex - 1);

    private TextChange InsertArmsBefore(SwitchExpressionArmSyntax next, IEnumerable<string> newArms)
    {
        var index = arms.IndexOf(next);
        return index == 0
            ? TextLayout.Insert(next.SpanStart, string.Concat(newArms.Select(arm => arm + Separator)))
            : InsertArmLines(Layout.LineStartIncludingComments(CommaBefore(index)), newArms);
    }

    private TextChange InsertArmLines(int lineStart, IEnumerable<string> newArms) =>
        TextLayout.Insert(lineStart, string.Concat(newArms.Select(arm => LinePrefix + arm + Layout.NewLine)));
}
