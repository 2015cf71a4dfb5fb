using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Adds lines to a <c>KnownCases.txt</c> in the first format, and changes none that is there.</summary>
/// <remarks>
/// Git merges two insertions unless they fall between the same two lines. In one sorted list, the new subtypes of two
/// hierarchies often would, so each type has a section: a comment that names it, and its lines up to a blank one.
/// </remarks>
internal sealed class FirstFormatSections
{
    private readonly SourceText text;
    private readonly List<KnownCasesLine> lines;
    private readonly List<Section> sections = [];
    private readonly List<int> loose = [];

    private FirstFormatSections(SourceText text)
    {
        this.text = text;
        lines = [.. text.Lines.Select(line => KnownCasesLine.Parse(line.ToString()))];
        Section? current = null;
        for (var i = 0; i < lines.Count; i++)
        {
            if (lines[i].Kind == LineKind.Blank)
                current = null;
            else if (lines[i].IsEntry)
                (current?.Entries ?? loose).Add(i);
            else if (
                lines[i].Kind == LineKind.Comment
                && current is null
                && NameList.TryParseName(lines[i].Text) is { } name
            )
                sections.Add(current = new(name, i));
        }
    }

    public static SourceText Add(SourceText text, IEnumerable<KnownCaseEntry> entries)
    {
        var editor = new FirstFormatSections(text);
        var written = new HashSet<KnownCasesLine>(editor.lines);
        var added = entries
            .OrderBy(entry => entry.Heading, StringComparer.Ordinal)
            .ThenBy(entry => entry.Line.Kind)
            .ThenBy(entry => entry.Line.Text, StringComparer.Ordinal)
            .Where(entry => written.Add(entry.Line))
            .ToList();
        return added.Count == 0 ? text : text.WithChanges(editor.Insertions(added));
    }

    // Cases come before partial members.
    private static int Compare(KnownCasesLine left, KnownCasesLine right) =>
        left.Kind == right.Kind ? string.CompareOrdinal(left.Text, right.Text) : left.Kind - right.Kind;

    // In a list that its author keeps without headings, a line goes among those that it is most like.
    private static string KinOf(KnownCasesLine line) =>
        line.Kind == LineKind.Partial ? " " : line.Text.Substring(0, line.Text.LastIndexOf('.') + 1);

    private IEnumerable<TextChange> Insertions(List<KnownCaseEntry> entries)
    {
        var byHeading = sections.ToLookup(section => section.Heading);
        var byKin = loose.ToLookup(line => KinOf(lines[line]));
        var placed = new List<(int Before, KnownCasesLine Line)>();
        var homeless = new List<KnownCaseEntry>();
        foreach (var entry in entries)
        {
            if (byHeading[entry.Heading].FirstOrDefault() is { } section)
                placed.Add((PlaceAmong(section.Entries, entry.Line, section.Line + 1), entry.Line));
            else if (byKin.Contains(KinOf(entry.Line)))
                placed.Add((PlaceAmong(byKin[KinOf(entry.Line)], entry.Line, null), entry.Line));
            else
                homeless.Add(entry);
        }

        var newLine = new TextLayout(text, 0).NewLine;
        return placed
            .OrderBy(place => place.Line, Comparer<KnownCasesLine>.Create(Compare))
            .Select(place => (place.Before, Text: place.Line.ToString()))
            .Concat(NewSections(homeless, placed.Exists(place => place.Before == End)))
            .GroupBy(place => place.Before, place => place.Text)
            .OrderBy(group => group.Key)
            .Select(group =>
                group.Key < lines.Count
                    ? TextLayout.Insert(
                        text.Lines[group.Key].Start,
                        string.Concat(group.Select(line => line + newLine))
                    )
                    : TextLayout.Insert(text.Length, newLine + string.Concat(group.Select(line => line + newLine)))
            );
    }

    /// <summary>The line that text is appended before: the empty one after a final line end, if there is one.</summary>
    private int End => text.Lines[lines.Count - 1].Span.IsEmpty ? lines.Count - 1 : lines.Count;

    /// <summary>With no heading to start after, a comment above the first entry is taken for the heading.</summary>
    private int PlaceAmong(IEnumerable<int> entries, KnownCasesLine line, int? earliest)
    {
        var place = earliest;
        foreach (var entry in entries)
        {
            if (Compare(lines[entry], line) > 0)
                return place is { } after ? WithComments(entry, after) : entry;
            place = entry + 1;
        }

        return place ?? End;
    }

    /// <summary>A comment directly above a line speaks of that line.</summary>
    private int WithComments(int line, int earliest)
    {
        while (line > earliest && lines[line - 1].Kind == LineKind.Comment)
            line--;
        return line;
    }

    private IEnumerable<(int Before, string Text)> NewSections(List<KnownCaseEntry> entries, bool isEndTaken)
    {
        var needsGapAtEnd = isEndTaken || (End > 0 && lines[End - 1].Kind != LineKind.Blank);
        foreach (var group in entries.GroupBy(entry => entry.Heading, entry => entry.Line))
        {
            var next = sections.Find(section => string.CompareOrdinal(section.Heading, group.Key) > 0);
            List<string> section =
            [
                new KnownCasesLine(LineKind.Comment, group.Key).ToString(),
                .. group.Select(line => line.ToString()),
            ];
            if (next is not null)
                section.Add("");
            else if (needsGapAtEnd)
                section.Insert(0, "");
            needsGapAtEnd |= next is null;
            foreach (var line in section)
                yield return (next is null ? End : WithComments(next.Line, 0), line);
        }
    }

    private sealed record Section(string Heading, int Line)
    {
        public List<int> Entries { get; } = [];
    }
}
