using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>The sections of a switch statement.</summary>
internal sealed class SectionList(SwitchStatementSyntax node, TextLayout layout) : ClauseList(layout)
{
    private readonly SyntaxList<SwitchSectionSyntax> sections = node.Sections;

    public override IEnumerable<TextChange> Append(IReadOnlyList<string> patterns, string body)
    {
        var rest = AfterLabel(_ => body);
        return [InsertLast(sections, node.CloseBraceToken, LabelsFor(patterns).Select(label => label + rest))];
    }

    /// <summary>
    /// Adds one section after all the others, with a copy of some statements from outside the switch.
    /// </summary>
    /// <param name="patterns">One for each of its labels.</param>
    /// <param name="statements">The statements.</param>
    /// <param name="ending">One more statement, such as <c>return;</c>, or null.</param>
    public TextChange AppendSection(
        IReadOnlyList<string> patterns,
        IReadOnlyList<StatementSyntax> statements,
        string? ending
    )
    {
        var labelIndent = IndentOfNext(sections, node.CloseBraceToken);
        var isOnOwnLines = sections.Count == 0 || Layout.OpensLine(sections.Last());
        var labels = string.Join(isOnOwnLines ? Layout.NewLine + labelIndent : " ", LabelsFor(patterns));
        return InsertLast(sections, node.CloseBraceToken, [labels + AfterLabel(Body)]);

        string Body(string separator)
        {
            var indent = separator == " " ? labelIndent : separator.Substring(Layout.NewLine.Length);
            var texts = statements.Select(statement => TextLayout.Reindented(statement, indent));
            return string.Join(separator, ending is null ? texts : texts.Append(ending));
        }
    }

    public override IEnumerable<IEnumerable<TextChange>> InsertCopies(
        IReadOnlyList<ClauseCopy> copies,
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
            yield return [Replace(section, copies, [], "")];
        else if (isAlone || isDefault)
            yield return [InsertBefore(section, copied, Layout.GapBetween(sections))];

        // A body that declares a local or a label cannot be copied as it is, since all sections are one scope.
        if (copies.All(copy => copy.InBody.Count == 0))
        {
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

        // Labels cannot share a body that uses their variables, so each body gets a scope of its own.
        if (isAlone && !isDefault && section.Statements.Count > 0)
            yield return InsertInBlocks(section, copies, keepsSource);
    }

    public override IEnumerable<TextChange> Remove(IReadOnlyList<Clause> clauses) =>
        clauses
            .Select(clause => (SwitchLabelSyntax)clause.Syntax)
            .GroupBy(SectionOf)
            .SelectMany(group => group.Count() == group.Key.Labels.Count ? [group.Key] : group.Cast<SyntaxNode>())
            .Select(item => Layout.DeleteItem(item, item.GetLastToken()));

    public override TextChange ReplaceAll(IReadOnlyList<ClauseCopy> copies)
    {
        // Neighbours with one body share a section, unless a label declares a variable.
        var runs = new List<List<ClauseCopy>>();
        foreach (var copy in copies)
        {
            if (
                runs.LastOrDefault() is { } run
                && run[0].Source.Syntax.Parent == copy.Source.Syntax.Parent
                && !PatternVariableUses.IsAnyUsed(copy.Source)
            )
                run.Add(copy);
            else
                runs.Add([copy]);
        }

        return Rewrite(
            [.. sections.Select(section => ((SyntaxNode)section, section.GetLastToken()))],
            runs.Select(run => ((SyntaxNode)SectionOf((SwitchLabelSyntax)run[0].Source.Syntax), WriteSection(run, [])))
        );
    }

    private IEnumerable<TextChange> InsertInBlocks(
        SwitchSectionSyntax section,
        IReadOnlyList<ClauseCopy> copies,
        bool keepsSource
    )
    {
        var separator = Layout.OpensLine(section.Statements[0])
            ? Layout.NewLine + Layout.IndentAt(section.SpanStart)
            : " ";
        var open = TextLayout.Insert(BodyStart(section), separator + "{");
        var copied = copies.Select(copy => WriteSection([copy], [open]) + separator + "}");
        var gap = Layout.GapBetween(sections);
        var last = section.GetLastToken();
        var end = separator != " " && TextLayout.EndsLine(last) ? last.TrailingTrivia.Last().SpanStart : last.Span.End;
        return keepsSource
            ? [InsertBefore(section, copied, gap), open, TextLayout.Insert(end, separator + "}")]
            : [Replace(section, copies, [open], separator + "}")];
    }

    /// <summary>Writes copies over their section. The last one keeps any comment beside the label.</summary>
    private TextChange Replace(
        SwitchSectionSyntax section,
        IReadOnlyList<ClauseCopy> copies,
        List<TextChange> inBody,
        string ending
    )
    {
        var labelEnd = section.Labels.Last().Span.End;
        var keepingComment = TextLayout.Insert(BodyStart(section), Layout.Between(labelEnd, BodyStart(section)));
        var texts = copies.Select(
            (copy, i) => WriteSection([copy], i < copies.Count - 1 ? inBody : [keepingComment, .. inBody]) + ending
        );
        return new(section.Span, string.Join(SeparatorBefore(section, Layout.GapBetween(sections)), texts));
    }

    /// <summary>After any comment beside the label, which speaks of that label and not of a copy.</summary>
    private static int BodyStart(SwitchSectionSyntax section) =>
        section.Labels.Last().GetLastToken() is var colon && section.Statements.Count > 0 && TextLayout.EndsLine(colon)
            ? colon.TrailingTrivia.Last().SpanStart
            : colon.Span.End;

    private SwitchSectionSyntax SectionOf(SwitchLabelSyntax label) =>
        label.Parent as SwitchSectionSyntax ?? sections[0];

    private string SeparatorBefore(SyntaxNode item, string gap) =>
        Layout.OpensLine(item) ? Layout.NewLine + gap + Layout.IndentAt(item.SpanStart) : " ";

    private string Wrapped(string label, SwitchSectionSyntax? beside) =>
        beside is not null && Layout.OpensLine(beside) ? Layout.Wrapped(label, beside.SpanStart) : label;

    // A label cannot be a bare discard, and "default" means the same only in the last place.
    private IEnumerable<string> LabelsFor(IReadOnlyList<string> patterns) =>
        patterns.Select(
            (pattern, i) =>
                pattern switch
                {
                    "_" when i == patterns.Count - 1 => "default:",
                    "_" => "case var _:",
                    _ => Wrapped($"case {pattern}:", sections.LastOrDefault()),
                }
        );

    /// <summary>A new section's statements, in braces if most of the others have them.</summary>
    /// <param name="body">Writes them, given the space or the line break that stands before each.</param>
    private string AfterLabel(Func<string, string> body)
    {
        var blocks = sections
            .Select(section => section.Statements.FirstOrDefault())
            .OfType<BlockSyntax>()
            .Where(block => block.Statements.Count > 0)
            .ToList();
        if (blocks.Count * 2 <= sections.Count)
            return Led(SeparatorBeforeBody());
        var model = blocks[blocks.Count - 1];
        var close = model.CloseBraceToken.SpanStart;
        var beforeClose = Layout.StartsLine(close) ? Layout.NewLine + Layout.IndentAt(close) : " ";
        return SeparatorBefore(model, "") + "{" + Led(SeparatorBefore(model.Statements[0], "")) + beforeClose + "}";

        string Led(string separator) => separator + body(separator);
    }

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
    private IEnumerable<string> WriteLabels(ClauseCopy copy) =>
        copy.Patterns.Count == 0
            ? [copy.Source.Syntax.ToString()]
            : copy.Patterns.Select(pattern =>
                copy.Source.Syntax is DefaultSwitchLabelSyntax
                    ? Wrapped($"case {pattern}:", copy.Source.Syntax.Parent as SwitchSectionSyntax)
                    : Layout.Edited(
                        copy.Source.Syntax.Span,
                        [
                            new(
                                copy.Source.Pattern.Span,
                                Wrapped(pattern, copy.Source.Syntax.Parent as SwitchSectionSyntax)
                            ),
                            .. copy.InBody,
                        ]
                    )
            );

    private string WriteSection(ClauseCopy copy) => WriteSection([copy], []);

    private string WriteSection(List<ClauseCopy> copies, IEnumerable<TextChange> inBody)
    {
        var section = SectionOf((SwitchLabelSyntax)copies[0].Source.Syntax);
        return string.Join(SeparatorBefore(section, ""), copies.SelectMany(WriteLabels))
            + Layout.Edited(
                TextSpan.FromBounds(BodyStart(section), section.Span.End),
                [.. inBody, .. copies[0].InBody]
            );
    }
}
