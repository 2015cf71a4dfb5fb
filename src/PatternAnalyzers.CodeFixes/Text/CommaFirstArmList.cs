using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>The arms of a switch expression whose author starts each line with the comma.</summary>
internal sealed class CommaFirstArmList(SwitchExpressionSyntax node, TextLayout layout) : ArmList(node, layout)
{
    private readonly SeparatedSyntaxList<SwitchExpressionArmSyntax> arms = node.Arms;
    private readonly SyntaxToken closeBrace = node.CloseBraceToken;

    /// <summary>What stands before an arm on its line: the indentation, the comma and the space after it.</summary>
    private string Lead =>
        Layout.IndentAt(arms.GetSeparator(0).SpanStart)
        + ","
        + arms.GetSeparator(0).TrailingTrivia.FirstOrDefault(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia));

    private string Separator => Layout.NewLine + Lead;

    public static bool IsStyleOf(SwitchExpressionSyntax node, TextLayout layout) =>
        node.Arms.Count > 1
        && node.Arms.SeparatorCount < node.Arms.Count
        && node.Arms.GetSeparators().All(comma => layout.StartsLine(comma.SpanStart) && !TextLayout.EndsLine(comma));

    public override IEnumerable<TextChange> Append(IReadOnlyList<string> patterns, string body)
    {
        var texts = patterns.Select(pattern => $"{Padded(pattern)}=> {body}");
        yield return Layout.StartsLine(closeBrace.SpanStart)
            ? InsertLines(Layout.LineStart(closeBrace.SpanStart), texts)
            : TextLayout.Insert(arms.Last().Span.End, string.Concat(texts.Select(text => Separator + text)));
    }

    public override IEnumerable<IEnumerable<TextChange>> InsertCopies(
        IReadOnlyList<ClauseCopy> copies,
        bool keepsSource,
        bool mayGoEarly = false
    )
    {
        var source = (SwitchExpressionArmSyntax)copies[0].Source.Syntax;
        var (index, texts) = (arms.IndexOf(source), copies.Select(Write));
        yield return
        [
            !keepsSource ? new(source.Span, string.Join(Separator, texts))
            : index == 0 ? TextLayout.Insert(source.SpanStart, string.Concat(texts.Select(text => text + Separator)))
            : InsertLines(Layout.StartWithComments(arms.GetSeparator(index - 1)), texts),
        ];
    }

    public override IEnumerable<TextChange> Remove(IReadOnlyList<Clause> clauses)
    {
        var removed = new HashSet<SyntaxNode>(clauses.Select(clause => clause.Syntax));
        foreach (var arm in arms.Where(removed.Contains))
        {
            var (index, last) = (arms.IndexOf(arm), arm.GetLastToken());
            yield return index == 0
                ? Layout.DeleteItem(arm, last)
                : TextLayout.Delete(Layout.StartWithComments(arms.GetSeparator(index - 1)), last.FullSpan.End);
        }

        if (arms.IndexOf(arm => !removed.Contains(arm)) is > 0 and var firstKept)
            yield return new(arms.GetSeparator(firstKept - 1).Span, " ");
    }

    public override TextChange ReplaceAll(IReadOnlyList<ClauseCopy> copies) =>
        new(arms.Span, string.Join(Separator, copies.Select(Write)));

    private TextChange InsertLines(int at, IEnumerable<string> texts) =>
        TextLayout.Insert(at, string.Concat(texts.Select(text => Lead + text + Layout.NewLine)));
}
