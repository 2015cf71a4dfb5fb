using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Writes the text of new and copied labels and bodies for a switch statement, in the style of its existing sections.
/// </summary>
internal sealed class SectionWriter(SwitchStatementSyntax node, TextLayout layout)
{
    private readonly SyntaxList<SwitchSectionSyntax> sections = node.Sections;

    /// <summary>
    /// Returns the position from which a section's body is copied. That is the end of the last label's line if the
    /// statements start below it, since a comment there is about that label and not about a copy. Otherwise it is the
    /// end of the label.
    /// </summary>
    public static int BodyStart(SwitchSectionSyntax section)
    {
        var colon = section.Labels.Last().GetLastToken();
        return section.Statements.Count > 0 && TextLayout.EndsLine(colon)
            ? colon.TrailingTrivia.Last().SpanStart
            : colon.Span.End;
    }

    /// <summary>Returns the section that contains a clause's label.</summary>
    public SwitchSectionSyntax SectionOf(Clause clause) => clause.Syntax.Parent as SwitchSectionSyntax ?? sections[0];

    /// <summary>
    /// Returns a label for each pattern, for the end of the switch. C# has no <c>case _:</c>, so a discard becomes
    /// <c>default:</c> if it is the last pattern. Elsewhere that would mean something else, and it becomes
    /// <c>case var _:</c>.
    /// </summary>
    public IEnumerable<string> WriteNewLabels(IReadOnlyList<string> patterns) =>
        patterns.Select(
            (pattern, i) =>
                pattern switch
                {
                    "_" when i == patterns.Count - 1 => "default:",
                    "_" => "case var _:",
                    _ => WrapIfTooLong($"case {pattern}:", sections.LastOrDefault()),
                }
        );

    /// <summary>
    /// Returns the text after the colon of a new section: its statements, in braces if most sections have braces.
    /// </summary>
    /// <param name="joinStatements">
    /// Returns the statements, given the separator to put between them: a space, or a line break with indentation.
    /// </param>
    public string WriteNewBody(Func<string, string> joinStatements)
    {
        var blocks = sections
            .Select(section => section.Statements.FirstOrDefault())
            .OfType<BlockSyntax>()
            .Where(block => block.Statements.Count > 0)
            .ToList();
        var mostHaveBraces = blocks.Count * 2 > sections.Count;
        if (!mostHaveBraces)
            return WriteStatements(SeparatorBeforeUnbracedStatement());

        var lastBlock = blocks[blocks.Count - 1];
        var closeBraceStart = lastBlock.CloseBraceToken.SpanStart;
        var beforeOpenBrace = layout.SeparatorBefore(lastBlock);
        var statements = WriteStatements(layout.SeparatorBefore(lastBlock.Statements[0]));
        var beforeCloseBrace = layout.StartsLine(closeBraceStart)
            ? layout.NewLine + layout.IndentAt(closeBraceStart)
            : " ";
        return beforeOpenBrace + "{" + statements + beforeCloseBrace + "}";

        string WriteStatements(string separator) => separator + joinStatements(separator);
    }

    /// <summary>
    /// Returns a label for each of a copy's patterns, with the source's guard. If the copy has no patterns, returns the
    /// source label unchanged.
    /// </summary>
    public IEnumerable<string> WriteCopiedLabels(ClauseCopy copy) =>
        copy.Patterns.Count == 0
            ? [copy.Source.Syntax.ToString()]
            : copy.Patterns.Select(pattern => WriteCopiedLabel(copy, pattern));

    /// <summary>
    /// Returns one section with the labels of all the copies, and the body of the first copy's source. The body gets
    /// the <paramref name="bodyChanges"/> as well as that copy's own changes.
    /// </summary>
    public string WriteCopiedSection(List<ClauseCopy> copies, IEnumerable<TextChange> bodyChanges)
    {
        var section = SectionOf(copies[0].Source);
        var labels = string.Join(layout.SeparatorBefore(section), copies.SelectMany(WriteCopiedLabels));
        var bodySpan = TextSpan.FromBounds(BodyStart(section), section.Span.End);
        return labels + layout.TextWithChanges(bodySpan, [.. bodyChanges, .. copies[0].BodyChanges]);
    }

    private string WriteCopiedLabel(ClauseCopy copy, string pattern)
    {
        var label = copy.Source.Syntax;
        var section = label.Parent as SwitchSectionSyntax;
        if (label is DefaultSwitchLabelSyntax)
            return WrapIfTooLong($"case {pattern}:", section);

        var patternChange = new TextChange(copy.Source.Pattern.Span, WrapIfTooLong(pattern, section));
        return layout.TextWithChanges(label.Span, [patternChange, .. copy.BodyChanges]);
    }

    /// <summary>
    /// Breaks a long label or pattern into lines, for the indentation of <paramref name="neighbour"/>. The text stays
    /// on one line if there is no such section, or if it is not first on its line.
    /// </summary>
    private string WrapIfTooLong(string text, SwitchSectionSyntax? neighbour) =>
        neighbour is not null && layout.IsFirstCodeOnLine(neighbour)
            ? layout.WrapPattern(text, neighbour.SpanStart)
            : text;

    /// <summary>
    /// Returns the space, or the line break and indentation, before each statement of a new body that has no braces. It
    /// is taken from the last such body where possible.
    /// </summary>
    private string SeparatorBeforeUnbracedStatement()
    {
        var lastSection = sections.LastOrDefault();
        if (lastSection is null || lastSection.Statements.Count == 0)
        {
            var closeBraceStart = node.CloseBraceToken.SpanStart;
            return layout.StartsLine(closeBraceStart)
                ? layout.NewLine + AddIndentLevel(layout.IndentInside(closeBraceStart))
                : " ";
        }

        var lastUnbraced = sections.LastOrDefault(section =>
            section.Statements.FirstOrDefault() is not (null or BlockSyntax)
        );
        if (lastUnbraced is not null)
            return layout.SeparatorBefore(lastUnbraced.Statements[0]);
        return layout.IsFirstCodeOnLine(lastSection)
            ? layout.NewLine + AddIndentLevel(layout.IndentAt(lastSection.SpanStart))
            : " ";

        string AddIndentLevel(string indent) => indent + layout.FindIndentStepNear(node.SpanStart);
    }
}
