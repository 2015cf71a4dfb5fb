using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Edits the sections and labels of a switch statement. This class decides where new code goes, and
/// <see cref="SectionWriter"/> writes its text.
/// </summary>
internal sealed class SectionList(SwitchStatementSyntax node, TextLayout layout) : ClauseList(layout)
{
    private readonly SyntaxList<SwitchSectionSyntax> sections = node.Sections;
    private readonly SectionWriter writer = new(node, layout);

    public override IEnumerable<TextChange> Append(IReadOnlyList<string> patterns, string body)
    {
        var bodyText = writer.WriteNewBody(_ => body);
        var newSections = writer.WriteNewLabels(patterns).Select(label => label + bodyText);
        return [InsertLast(sections, node.CloseBraceToken, newSections)];
    }

    /// <summary>Returns the change that adds one section after all the existing ones.</summary>
    /// <param name="patterns">The pattern of each of the section's labels.</param>
    /// <param name="statements">Statements from outside the switch, which are copied as the section's body.</param>
    /// <param name="ending">A statement to add after those, such as <c>return;</c>, or null.</param>
    public TextChange AppendSection(
        IReadOnlyList<string> patterns,
        IReadOnlyList<StatementSyntax> statements,
        string? ending
    )
    {
        var labelIndent = IndentOfAppendedItem(sections, node.CloseBraceToken);
        var hasLinePerLabel = sections.Count == 0 || Layout.IsFirstCodeOnLine(sections.Last());
        var labels = string.Join(hasLinePerLabel ? Layout.NewLine + labelIndent : " ", writer.WriteNewLabels(patterns));
        return InsertLast(sections, node.CloseBraceToken, [labels + writer.WriteNewBody(JoinStatements)]);

        string JoinStatements(string separator)
        {
            var indent = separator == " " ? labelIndent : separator.Substring(Layout.NewLine.Length);
            var texts = statements.Select(statement => MultilineText.Reindent(statement, indent));
            return string.Join(separator, ending is null ? texts : texts.Append(ending));
        }
    }

    /// <inheritdoc/>
    /// <remarks>
    /// There are up to three alternatives: a section for each copy, more labels for the source's body, and a section
    /// for each copy with the body in braces.
    /// </remarks>
    public override IEnumerable<IEnumerable<TextChange>> WaysToInsertCopies(
        IReadOnlyList<ClauseCopy> copies,
        CopyPlacement placement
    )
    {
        var label = (SwitchLabelSyntax)copies[0].Source.Syntax;
        var section = writer.SectionOf(copies[0].Source);
        var isDefault = label is DefaultSwitchLabelSyntax;
        var isOnlyLabel = section.Labels.Count == 1;
        var isLastInSwitch = section == sections.Last() && label == section.Labels.Last();

        // "default" is matched last wherever it stands, but its copies are case labels, which are matched in order.
        var mustFollowAllCases = isDefault && placement != CopyPlacement.BeforeSourceInAnyOrder;
        var keepsSource = placement != CopyPlacement.InsteadOfSource;

        // 1. Give each copy a section of its own.
        var newSections = copies.Select(copy => writer.WriteCopiedSection([copy], [])).ToList();
        if (mustFollowAllCases && !(isLastInSwitch && isOnlyLabel))
            yield return [InsertLast(sections, node.CloseBraceToken, newSections)];
        else if (isOnlyLabel && !keepsSource)
            yield return [ReplaceSection(section, copies, bodyChanges: [], suffix: "")];
        else if (isOnlyLabel || isDefault)
            yield return [InsertBefore(section, newSections, Layout.BlankLineIfUsualBetween(sections))];

        // 2. Let the copies share the source's body, if none needs to change it. This also works for a body that
        // declares a local or a goto label, which cannot be repeated because all the sections are one scope.
        if (copies.All(copy => copy.BodyChanges.Count == 0))
        {
            var newLabels = copies.SelectMany(writer.WriteCopiedLabels).ToList();
            if (mustFollowAllCases && !isLastInSwitch)
                yield return Append([.. copies.SelectMany(copy => copy.Patterns)], "goto default;");
            else if (keepsSource)
                yield return [InsertBefore(label, newLabels, blankLine: "")];
            else
                yield return [new TextChange(label.Span, string.Join(Layout.SeparatorBefore(label), newLabels))];
        }

        // 3. Labels cannot share a body that uses their variables, so repeat it in braces, which give it its own scope.
        if (isOnlyLabel && !isDefault && section.Statements.Count > 0)
        {
            yield return keepsSource
                ? InsertCopiesInBlocks(section, copies)
                : [ReplaceWithCopiesInBlocks(section, copies)];
        }
    }

    public override IEnumerable<TextChange> Remove(IReadOnlyList<Clause> clauses)
    {
        foreach (var clausesOfSection in clauses.GroupBy(writer.SectionOf))
        {
            var section = clausesOfSection.Key;
            var losesAllLabels = clausesOfSection.Count() == section.Labels.Count;
            var items = losesAllLabels ? [section] : clausesOfSection.Select(clause => clause.Syntax);
            foreach (var item in items)
                yield return Layout.DeleteItem(item, item.GetLastToken());
        }
    }

    public override TextChange ReplaceAll(IReadOnlyList<ClauseCopy> copies) =>
        ReplaceItems(
            [.. sections.Select(section => ((SyntaxNode)section, section.GetLastToken()))],
            GroupIntoSections(copies)
                .Select(group => ((SyntaxNode)writer.SectionOf(group[0].Source), writer.WriteCopiedSection(group, [])))
        );

    /// <summary>
    /// Groups the copies that can be labels of one section: consecutive copies whose sources are in the same section. A
    /// copy always starts a new group if its clause uses a variable of its pattern.
    /// </summary>
    private static List<List<ClauseCopy>> GroupIntoSections(IReadOnlyList<ClauseCopy> copies)
    {
        var groups = new List<List<ClauseCopy>>();
        foreach (var copy in copies)
        {
            var lastGroup = groups.LastOrDefault();
            if (lastGroup is not null && CanJoin(lastGroup, copy.Source))
                lastGroup.Add(copy);
            else
                groups.Add([copy]);
        }

        return groups;

        static bool CanJoin(List<ClauseCopy> group, Clause source) =>
            group[0].Source.Syntax.Parent == source.Syntax.Parent && !PatternVariableUses.IsAnyUsed(source);
    }

    /// <summary>
    /// Inserts a section for each copy before the source section, with braces around every body, the source's included.
    /// </summary>
    private IEnumerable<TextChange> InsertCopiesInBlocks(SwitchSectionSyntax section, IReadOnlyList<ClauseCopy> copies)
    {
        var (insertOpenBrace, closeBraceText) = CreateBracesForBody(section);
        var newSections = copies.Select(copy => writer.WriteCopiedSection([copy], [insertOpenBrace]) + closeBraceText);

        // A closing brace on a line of its own goes after any comment that ends the body's last line.
        var lastToken = section.GetLastToken();
        var bodyEnd =
            Layout.IsFirstCodeOnLine(section.Statements[0]) && TextLayout.EndsLine(lastToken)
                ? lastToken.TrailingTrivia.Last().SpanStart
                : lastToken.Span.End;
        return
        [
            InsertBefore(section, newSections, Layout.BlankLineIfUsualBetween(sections)),
            insertOpenBrace,
            TextLayout.Insert(bodyEnd, closeBraceText),
        ];
    }

    /// <summary>Replaces a section with one for each copy, with braces around every body.</summary>
    private TextChange ReplaceWithCopiesInBlocks(SwitchSectionSyntax section, IReadOnlyList<ClauseCopy> copies)
    {
        var (insertOpenBrace, closeBraceText) = CreateBracesForBody(section);
        return ReplaceSection(section, copies, [insertOpenBrace], closeBraceText);
    }

    /// <summary>
    /// Returns the change that puts <c>{</c> before a section's body, and the text that puts <c>}</c> after it. The
    /// braces get lines of their own if the body starts on a new line.
    /// </summary>
    private (TextChange InsertOpenBrace, string CloseBraceText) CreateBracesForBody(SwitchSectionSyntax section)
    {
        var separator = Layout.IsFirstCodeOnLine(section.Statements[0])
            ? Layout.NewLine + Layout.IndentAt(section.SpanStart)
            : " ";
        return (TextLayout.Insert(SectionWriter.BodyStart(section), separator + "{"), separator + "}");
    }

    /// <summary>
    /// Replaces a section with one for each copy, of which the last keeps any comment beside the label. Each body gets
    /// the <paramref name="bodyChanges"/>, and is followed by <paramref name="suffix"/>.
    /// </summary>
    private TextChange ReplaceSection(
        SwitchSectionSyntax section,
        IReadOnlyList<ClauseCopy> copies,
        List<TextChange> bodyChanges,
        string suffix
    )
    {
        var bodyStart = SectionWriter.BodyStart(section);
        var labelComment = Layout.TextBetween(section.Labels.Last().Span.End, bodyStart);
        List<TextChange> lastBodyChanges = [TextLayout.Insert(bodyStart, labelComment), .. bodyChanges];
        var newSections = copies.Select(
            (copy, i) =>
                writer.WriteCopiedSection([copy], i < copies.Count - 1 ? bodyChanges : lastBodyChanges) + suffix
        );
        var separator = Layout.SeparatorBefore(section, Layout.BlankLineIfUsualBetween(sections));
        return new(section.Span, string.Join(separator, newSections));
    }
}
