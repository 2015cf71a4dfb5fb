using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Lowering;

namespace PatternAnalyzers.CodeFixes.Editing;

/// <summary>The sections of a switch statement.</summary>
internal sealed class SectionList(SwitchStatementSyntax node, Layout layout) : ClauseList(layout)
{
    private readonly SyntaxList<SwitchSectionSyntax> sections = node.Sections;

    public override IEnumerable<TextChange> Append(IReadOnlyList<string> patterns, string body)
    {
        var separator = SeparatorBeforeBody();
        return
        [
            InsertLast(sections, node.CloseBraceToken, patterns.Select(pattern => $"case {pattern}:{separator}{body}")),
        ];
    }

    public override IEnumerable<IEnumerable<TextChange>> InsertCopies(
        IReadOnlyList<Copy> copies,
        bool keepsSource,
        bool mayGoEarly = false
    )
    {
        var label = (SwitchLabelSyntax)copies[0].Source.Syntax;
        var section = SectionOf(label);
        var isDefault = label is DefaultSwitchLabelSyntax;
        var isAlone = section.Labels.Count == 1;

        // "default" is tried last wherever it stands, but its copies are tried in order.
        var isLast = section == sections.Last() && label == section.Labels.Last();
        var copied = copies.Select(WriteSection).ToList();
        if (isDefault && !mayGoEarly && !(isLast && isAlone))
            yield return [InsertLast(sections, node.CloseBraceToken, copied)];
        else if (isAlone && !keepsSource)
            yield return
            [
                new(section.Span, string.Join(SeparatorBefore(section, Layout.GapBetween(sections)), copied)),
            ];
        else if (isAlone || isDefault)
            yield return [InsertBefore(section, copied, Layout.GapBetween(sections))];

        // A body that declares a local or a label cannot be copied, since all sections are one scope.
        if (copies.Any(copy => copy.InBody.Count > 0))
            yield break;
        var labels = copies.SelectMany(WriteLabels).ToList();
        if (isDefault && !mayGoEarly && !isLast)
            yield return Append([.. copies.SelectMany(copy => copy.Patterns)], "goto default;");
        else
            yield return
            [
                keepsSource
                    ? InsertBefore(label, labels, "")
                    : new(label.Span, string.Join(SeparatorBefore(label, ""), labels)),
            ];
    }

    public override IEnumerable<TextChange> Remove(IReadOnlyList<Clause> clauses) =>
        clauses
            .Select(clause => (SwitchLabelSyntax)clause.Syntax)
            .GroupBy(SectionOf)
            .SelectMany(group => group.Count() == group.Key.Labels.Count ? [group.Key] : group.Cast<SyntaxNode>())
            .Select(item => Layout.DeleteItem(item, item.GetLastToken()));

    public override TextChange ReplaceAll(IReadOnlyList<Copy> copies)
    {
        // Neighbours with one body share a section, unless a label declares a variable.
        var runs = new List<List<Copy>>();
        foreach (var copy in copies)
        {
            if (
                runs.LastOrDefault() is { } run
                && run[0].Source.Syntax.Parent == copy.Source.Syntax.Parent
                && !Variables.IsAnyUsed(copy.Source)
            )
                run.Add(copy);
            else
                runs.Add([copy]);
        }

        return Rewrite(
            [.. sections.Select(section => ((SyntaxNode)section, section.GetLastToken()))],
            runs.Select(run => ((SyntaxNode)SectionOf((SwitchLabelSyntax)run[0].Source.Syntax), WriteSection(run)))
        );
    }

    private SwitchSectionSyntax SectionOf(SwitchLabelSyntax label) =>
        label.Parent as SwitchSectionSyntax ?? sections[0];

    private string SeparatorBefore(SyntaxNode item, string gap) =>
        Layout.OpensLine(item) ? Layout.NewLine + gap + Layout.IndentAt(item.SpanStart) : " ";

    private string SeparatorBeforeBody()
    {
        if (sections.LastOrDefault() is not { Statements.Count: > 0 } last)
            return Layout.StartsLine(node.CloseBraceToken.SpanStart)
                ? Layout.NewLine + OneLevelIn(Layout.IndentInside(node.CloseBraceToken.SpanStart))
                : " ";
        var model = sections.LastOrDefault(section => section.Statements.FirstOrDefault() is not (null or BlockSyntax));
        return model is not null ? SeparatorBefore(model.Statements[0], "")
            : Layout.OpensLine(last) ? Layout.NewLine + OneLevelIn(Layout.IndentAt(last.SpanStart))
            : " ";

        string OneLevelIn(string indent) =>
            indent + Layout.IndentInside(node.SpanStart).Substring(Layout.IndentAt(node.SpanStart).Length);
    }

    /// <summary>A copy with no pattern stands for the label as it is.</summary>
    private IEnumerable<string> WriteLabels(Copy copy) =>
        copy.Patterns.Count == 0
            ? [copy.Source.Syntax.ToString()]
            : copy.Patterns.Select(pattern =>
                copy.Source.Syntax is DefaultSwitchLabelSyntax
                    ? $"case {pattern}:"
                    : Layout.Edited(copy.Source.Syntax.Span, [new(copy.Source.Pattern.Span, pattern), .. copy.InBody])
            );

    private string WriteSection(Copy copy) => WriteSection([copy]);

    private string WriteSection(List<Copy> copies)
    {
        var section = SectionOf((SwitchLabelSyntax)copies[0].Source.Syntax);
        var colon = section.Labels.Last().GetLastToken();

        // A comment beside the label speaks of that label, not of the copy.
        var bodyStart = Layout.EndsLine(colon) ? colon.TrailingTrivia.Last().SpanStart : colon.Span.End;
        return string.Join(SeparatorBefore(section, ""), copies.SelectMany(WriteLabels))
            + Layout.Edited(TextSpan.FromBounds(bodyStart, section.Span.End), copies[0].InBody);
    }
}
