using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Adds lines to the text of a <c>KnownCases.txt</c> in their sorted places, and removes others. It keeps the comments,
/// the line ends and the encoding.
/// </summary>
internal static class KnownCasesEditor
{
    public static SourceText Edit(SourceText text, IReadOnlyList<KnownCaseEntry> added, ISet<KnownCasesLine> removed)
    {
        var file = new KnownCasesFile(text, default);
        if (!file.CanBeEdited || MisreadEncoding.TryRecoverText(text) is not { } whole)
            return text;
        if (file.Format == FileFormat.First)
            return FirstFormatSections.Add(whole, added);

        var newLine = new TextLayout(whole, 0).NewLine;
        var lines = Read(whole);
        var pending = new Queue<KnownCasesLine>(
            added
                .Select(entry => entry.Line)
                .Except(lines.Select(line => line.Content))
                .OrderBy(line => line, LineOrder.Instance)
        );
        if (pending.Count == 0 && !lines.Exists(line => removed.Contains(line.Content)))
            return text;

        AddVersion(lines, newLine);
        var result = new List<Line>();
        foreach (var line in lines)
        {
            if (line.Content.IsEntry)
                InsertAboveComments(result, TakeBefore(line.Content, pending).Select(NewLine));
            if (!removed.Contains(line.Content))
                result.Add(line);
            else if (line.Text.IndexOf('#') is >= 0 and var comment)
                result.Add(line with { Text = line.Text.Substring(comment), Content = KnownCasesLine.Parse("#") });
        }

        if (pending.Count > 0 && result[result.Count - 1].Content.Kind == LineKind.Version)
            result.Add(NewLine(new(LineKind.Blank, "")));
        result.AddRange(pending.Select(NewLine));
        var edited = string.Concat(result.Select(line => line.Text + (line.End.Length > 0 ? line.End : newLine)));
        return SourceText.From(edited, whole.Encoding, whole.ChecksumAlgorithm);

        Line NewLine(KnownCasesLine content) => new(content, content.ToString(), newLine);
    }

    /// <summary>Without the empty line that follows the last line end.</summary>
    private static List<Line> Read(SourceText text) =>
        [
            .. from line in text.Lines
            where !line.SpanIncludingLineBreak.IsEmpty
            select new Line(
                KnownCasesLine.Parse(line.ToString()),
                line.ToString(),
                text.ToString(TextSpan.FromBounds(line.End, line.EndIncludingLineBreak))
            ),
        ];

    /// <summary>The version goes below a file that has only comments, and else at the top.</summary>
    private static void AddVersion(List<Line> lines, string newLine)
    {
        if (lines.Exists(line => line.Content.Kind == LineKind.Version))
            return;
        var version = new Line(KnownCasesLine.CurrentVersion, KnownCasesLine.CurrentVersion.ToString(), newLine);
        var hasOnlyComments = lines.TrueForAll(line => line.Content.Kind is LineKind.Comment or LineKind.Blank);
        lines.Insert(hasOnlyComments ? lines.Count : 0, version);
    }

    private static List<KnownCasesLine> TakeBefore(KnownCasesLine line, Queue<KnownCasesLine> sorted)
    {
        var taken = new List<KnownCasesLine>();
        while (sorted.Count > 0 && LineOrder.Instance.Compare(sorted.Peek(), line) < 0)
            taken.Add(sorted.Dequeue());
        return taken;
    }

    /// <summary>The comments directly above a line speak of that line, so nothing goes between.</summary>
    private static void InsertAboveComments(List<Line> lines, IEnumerable<Line> inserted)
    {
        var place = lines.Count;
        while (place > 0 && lines[place - 1].Content.Kind == LineKind.Comment)
            place--;
        lines.InsertRange(place, inserted);
    }

    private sealed record Line(KnownCasesLine Content, string Text, string End);

    /// <summary>
    /// The cases that go anywhere come first. Then each member has its lines together, with <c>partial</c> first.
    /// </summary>
    private sealed class LineOrder : IComparer<KnownCasesLine>
    {
        public static LineOrder Instance { get; } = new();

        public int Compare(KnownCasesLine left, KnownCasesLine right)
        {
            var order = left.IsMemberLine.CompareTo(right.IsMemberLine);
            order = order != 0 ? order : string.CompareOrdinal(left.Text, right.Text);
            order = order != 0 ? order : string.CompareOrdinal(left.Parameters, right.Parameters);
            return order != 0 ? order : string.CompareOrdinal(left.SkippedCase, right.SkippedCase);
        }
    }
}
