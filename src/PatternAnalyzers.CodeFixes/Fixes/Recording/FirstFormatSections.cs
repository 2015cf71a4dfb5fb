using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Adds lines to a <c>KnownCases.txt</c> in the format of release 0.2, without changing any line that is there.
/// </summary>
/// <remarks>
/// Git merges two insertions unless they fall between the same two lines. In one sorted list, the new subtypes of two
/// hierarchies often would. So each type has a section: a heading, which is a comment that names the type, and the
/// entries up to the next blank line.
/// <code>
/// # Shop.Payment
/// Shop.Card
/// Shop.Cash
///
/// # Shop.State
/// Shop.State.Draft
/// </code>
/// </remarks>
internal sealed class FirstFormatSections
{
    private readonly SourceText text;
    private readonly List<KnownCasesLine> lines;
    private readonly List<Section> sections = [];
    private readonly List<int> entryIndexesOutsideSections = [];

    private FirstFormatSections(SourceText text)
    {
        this.text = text;
        lines = [.. text.Lines.Select(line => KnownCasesLine.Parse(line.ToString()))];
        Section? current = null;
        for (var i = 0; i < lines.Count; i++)
        {
            if (lines[i].Kind == LineKind.Blank)
            {
                current = null;
            }
            else if (lines[i].IsEntry)
            {
                var indexes = current?.EntryIndexes ?? entryIndexesOutsideSections;
                indexes.Add(i);
            }
            else if (
                lines[i].Kind == LineKind.Comment
                && current is null
                && NameList.TryParseName(lines[i].Text) is { } typeName
            )
            {
                current = new(typeName, i);
                sections.Add(current);
            }
        }
    }

    /// <summary>
    /// The index of the line that appended text goes before. That is the empty line after a final line end or, if there
    /// is none, one past the last line.
    /// </summary>
    private int EndIndex => text.Lines[lines.Count - 1].Span.IsEmpty ? lines.Count - 1 : lines.Count;

    /// <summary>Returns the text with the lines of those entries that it does not have yet.</summary>
    public static SourceText Add(SourceText text, IEnumerable<KnownCaseEntry> entries)
    {
        var file = new FirstFormatSections(text);
        var seenLines = new HashSet<KnownCasesLine>(file.lines);
        var newEntries = entries
            .OrderBy(entry => entry.Heading, StringComparer.Ordinal)
            .ThenBy(entry => entry.Line.Kind)
            .ThenBy(entry => entry.Line.Text, StringComparer.Ordinal)
            .Where(entry => seenLines.Add(entry.Line))
            .ToList();
        return newEntries.Count == 0 ? text : text.WithChanges(file.CreateChanges(newEntries));
    }

    /// <summary>
    /// Orders the lines of a section: cases come before <c>partial</c> members, and each kind goes by name.
    /// </summary>
    private static int Compare(KnownCasesLine left, KnownCasesLine right) =>
        left.Kind == right.Kind ? string.CompareOrdinal(left.Text, right.Text) : left.Kind - right.Kind;

    /// <summary>
    /// Returns a key that similar lines share, for a list that its author keeps without headings. It is the qualifier
    /// of a case, such as <c>Shop.State.</c>. All <c>partial</c> lines have one key, which no case can have.
    /// </summary>
    private static string GetGroupKey(KnownCasesLine line) =>
        line.Kind == LineKind.Partial ? " " : line.Text.Substring(0, line.Text.LastIndexOf('.') + 1);

    /// <summary>
    /// Returns the changes that put each entry into the section with its heading, or else among similar lines that are
    /// in no section, or else into a new section.
    /// </summary>
    private IEnumerable<TextChange> CreateChanges(List<KnownCaseEntry> entries)
    {
        var sectionsByHeading = sections.ToLookup(section => section.Heading);
        var groups = entryIndexesOutsideSections.ToLookup(index => GetGroupKey(lines[index]));
        var placed = new List<(int Index, KnownCasesLine Line)>();
        var needingSection = new List<KnownCaseEntry>();
        foreach (var entry in entries)
        {
            var line = entry.Line;
            if (sectionsByHeading[entry.Heading].FirstOrDefault() is { } section)
                placed.Add((FindSortedIndex(line, section.EntryIndexes, section.HeadingIndex + 1), line));
            else if (groups.Contains(GetGroupKey(line)))
                placed.Add((FindSortedIndex(line, groups[GetGroupKey(line)], indexAfterHeading: null), line));
            else
                needingSection.Add(entry);
        }

        var insertions = placed
            .OrderBy(placement => placement.Line, Comparer<KnownCasesLine>.Create(Compare))
            .Select(placement => new Insertion(placement.Index, placement.Line.ToString()))
            .ToList();
        AddNewSections(needingSection, insertions);

        var newLine = new TextLayout(text, 0).NewLine;
        foreach (var atSameIndex in insertions.GroupBy(insertion => insertion.Index).OrderBy(group => group.Key))
        {
            var inserted = string.Concat(atSameIndex.Select(insertion => insertion.Text + newLine));
            yield return atSameIndex.Key < lines.Count
                ? TextLayout.Insert(text.Lines[atSameIndex.Key].Start, inserted)
                : TextLayout.Insert(text.Length, newLine + inserted);
        }
    }

    /// <summary>
    /// Returns the index at which to insert a line among some entries: before the first that sorts after it, and before
    /// that entry's comments. If the entries have no heading, a comment above the first is taken for one, and stays on
    /// top.
    /// </summary>
    private int FindSortedIndex(KnownCasesLine line, IEnumerable<int> entryIndexes, int? indexAfterHeading)
    {
        var minIndex = indexAfterHeading;
        foreach (var entryIndex in entryIndexes)
        {
            if (Compare(lines[entryIndex], line) > 0)
                return FindStartOfComments(entryIndex, minIndex ?? entryIndex);
            minIndex = entryIndex + 1;
        }

        return minIndex ?? EndIndex;
    }

    /// <summary>
    /// Returns the index of the first of the comments directly above a line, or of the line itself if there are none.
    /// Such comments are about that line, so nothing may be inserted between.
    /// </summary>
    private int FindStartOfComments(int index, int minIndex)
    {
        while (index > minIndex && lines[index - 1].Kind == LineKind.Comment)
            index--;
        return index;
    }

    /// <summary>
    /// Adds the insertions for a new section for each heading of the entries. It goes before the first section that
    /// sorts after it, or else at the end, and a blank line separates it from its neighbour.
    /// </summary>
    private void AddNewSections(List<KnownCaseEntry> entries, List<Insertion> insertions)
    {
        var needsBlankLineAtEnd =
            insertions.Exists(insertion => insertion.Index == EndIndex)
            || (EndIndex > 0 && lines[EndIndex - 1].Kind != LineKind.Blank);
        foreach (var group in entries.GroupBy(entry => entry.Heading, entry => entry.Line))
        {
            var heading = new KnownCasesLine(LineKind.Comment, group.Key);
            List<string> sectionLines = [heading.ToString(), .. group.Select(line => line.ToString())];
            var index = EndIndex;
            if (sections.Find(section => string.CompareOrdinal(section.Heading, group.Key) > 0) is { } nextSection)
            {
                index = FindStartOfComments(nextSection.HeadingIndex, minIndex: 0);
                sectionLines.Add("");
            }
            else
            {
                if (needsBlankLineAtEnd)
                    sectionLines.Insert(0, "");
                needsBlankLineAtEnd = true;
            }

            insertions.AddRange(sectionLines.Select(line => new Insertion(index, line)));
        }
    }

    /// <summary>A new line, and the index of the existing line that it goes before.</summary>
    private sealed record Insertion(int Index, string Text);

    /// <summary>The type name in a heading, and the indexes of the lines of that heading and of its entries.</summary>
    private sealed record Section(string Heading, int HeadingIndex)
    {
        public List<int> EntryIndexes { get; } = [];
    }
}
