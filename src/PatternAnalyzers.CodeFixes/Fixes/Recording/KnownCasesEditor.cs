using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Adds lines to the text of a <c>KnownCases.txt</c> in sorted order, and removes others. It keeps the comments, the
/// line ends and the encoding.
/// </summary>
internal static class KnownCasesEditor
{
    /// <summary>
    /// Returns the text with the lines added and removed. A line that is already there is not added again. A file that
    /// cannot be edited safely is returned as it is, and one in the first format never loses a line.
    /// </summary>
    public static SourceText Edit(SourceText text, IReadOnlyList<KnownCaseEntry> added, ISet<KnownCasesLine> removed)
    {
        var file = new KnownCasesFile(text, default);
        if (!file.CanBeEdited || MisreadEncoding.TryRecoverText(text) is not { } decoded)
            return text;
        if (file.Format == FileFormat.First)
            return FirstFormatSections.Add(decoded, added);

        var newLine = new TextLayout(decoded, 0).NewLine;
        var lines = ReadLines(decoded);
        var toInsert = new Queue<KnownCasesLine>(
            added
                .Select(entry => entry.Line)
                .Except(lines.Select(line => line.Parsed))
                .OrderBy(line => line, LineOrder.Instance)
        );
        if (toInsert.Count == 0 && !lines.Exists(line => removed.Contains(line.Parsed)))
            return text;

        AddVersionIfMissing(lines);
        var editedText = string.Concat(
            Merge(lines, toInsert, removed).Select(line => line.Text + (line.LineEnd ?? newLine))
        );
        return SourceText.From(editedText, decoded.Encoding, decoded.ChecksumAlgorithm);
    }

    /// <summary>Returns the lines of a text, without the empty one that follows the last line end.</summary>
    private static List<Line> ReadLines(SourceText text) =>
        [
            .. from line in text.Lines
            where !line.SpanIncludingLineBreak.IsEmpty
            let lineEnd = text.ToString(TextSpan.FromBounds(line.End, line.EndIncludingLineBreak))
            select new Line(
                KnownCasesLine.Parse(line.ToString()),
                line.ToString(),
                lineEnd.Length > 0 ? lineEnd : null
            ),
        ];

    /// <summary>
    /// Adds the <c>version</c> line at the end of a file that has only comments, and else at the top.
    /// </summary>
    private static void AddVersionIfMissing(List<Line> lines)
    {
        if (lines.Exists(line => line.Parsed.Kind == LineKind.Version))
            return;
        var hasOnlyComments = lines.TrueForAll(line => line.Parsed.Kind is LineKind.Comment or LineKind.Blank);
        lines.Insert(hasOnlyComments ? lines.Count : 0, Line.Create(KnownCasesLine.CurrentVersion));
    }

    /// <summary>
    /// Returns the lines without the removed ones, and with each of the sorted new lines before the first entry that
    /// sorts after it. The existing lines keep their order, even if they are not sorted.
    /// </summary>
    private static List<Line> Merge(List<Line> lines, Queue<KnownCasesLine> toInsert, ISet<KnownCasesLine> removed)
    {
        var merged = new List<Line>();
        foreach (var line in lines)
        {
            if (line.Parsed.IsEntry)
                InsertAboveFinalComments(merged, DequeueThoseBefore(line.Parsed, toInsert));
            if (!removed.Contains(line.Parsed))
            {
                merged.Add(line);
                continue;
            }

            // A comment at the end of a removed line stays, on a line of its own.
            var commentStart = KnownCasesLine.FindCommentStart(line.Text);
            if (commentStart >= 0)
                merged.Add(line with { Text = line.Text.Substring(commentStart), Parsed = new(LineKind.Comment, "") });
        }

        if (toInsert.Count > 0 && merged[merged.Count - 1].Parsed.Kind == LineKind.Version)
            merged.Add(Line.Create(new(LineKind.Blank, "")));
        merged.AddRange(toInsert.Select(Line.Create));
        return merged;
    }

    /// <summary>Takes from a sorted queue the lines that sort before an entry.</summary>
    private static List<Line> DequeueThoseBefore(KnownCasesLine entry, Queue<KnownCasesLine> sorted)
    {
        var taken = new List<Line>();
        while (sorted.Count > 0 && LineOrder.Instance.Compare(sorted.Peek(), entry) < 0)
            taken.Add(Line.Create(sorted.Dequeue()));
        return taken;
    }

    /// <summary>
    /// Adds lines to the end of a list, but above any comments that end it. Those are about the entry that comes next,
    /// and must stay with it.
    /// </summary>
    private static void InsertAboveFinalComments(List<Line> lines, List<Line> inserted)
    {
        var index = lines.Count;
        while (index > 0 && lines[index - 1].Parsed.Kind == LineKind.Comment)
            index--;
        lines.InsertRange(index, inserted);
    }

    /// <summary>One line of the file.</summary>
    /// <param name="Parsed">What the line means.</param>
    /// <param name="Text">The line as it is written, with any indentation and comment.</param>
    /// <param name="LineEnd">The line break after it, or null if it has none yet and is to get the file's.</param>
    private sealed record Line(KnownCasesLine Parsed, string Text, string? LineEnd)
    {
        public static Line Create(KnownCasesLine parsed) => new(parsed, parsed.ToString(), LineEnd: null);
    }

    /// <summary>
    /// The order of the file. The cases that any member may skip come first. Then each member has its lines together,
    /// with <c>partial</c> first.
    /// </summary>
    private sealed class LineOrder : IComparer<KnownCasesLine>
    {
        public static LineOrder Instance { get; } = new();

        public int Compare(KnownCasesLine left, KnownCasesLine right)
        {
            if (left.IsMemberLine != right.IsMemberLine)
                return left.IsMemberLine ? 1 : -1;
            if (left.Text != right.Text)
                return string.CompareOrdinal(left.Text, right.Text);
            if (left.Parameters != right.Parameters)
                return string.CompareOrdinal(left.Parameters, right.Parameters);
            return string.CompareOrdinal(left.SkippedCase, right.SkippedCase);
        }
    }
}
