using PatternAnalyzers.Options;

namespace PatternAnalyzers.Known;

internal enum LineKind
{
    Blank,
    Comment,
    Case,
    Partial,
    Unreadable,
}

/// <summary>One line of <c>KnownCases.txt</c>. Users store this format, so what it reads today it must always read.</summary>
/// <param name="Kind">What the line is.</param>
/// <param name="Text">The name, the words of the comment, or what cannot be read.</param>
internal readonly record struct KnownCasesLine(LineKind Kind, string Text)
{
    private const string PartialKeyword = "partial";

    public bool IsEntry => Kind is LineKind.Case or LineKind.Partial;

    public static KnownCasesLine Parse(string line)
    {
        // Joining two files leaves a byte order mark in mid-file. Zeros are what a host makes of a wider encoding than
        // it took the file to have: UTF-32, or UTF-16 with no mark.
        line = line.Replace("\uFEFF", "").Replace("\0", "");
        var comment = line.IndexOf('#');
        var content = (comment < 0 ? line : line.Substring(0, comment)).Trim();
        if (content.Length == 0)
            return comment < 0 ? new(LineKind.Blank, "") : new(LineKind.Comment, line.Substring(comment + 1).Trim());
        var isPartial =
            content.Length > PartialKeyword.Length
            && content.StartsWith(PartialKeyword, StringComparison.Ordinal)
            && char.IsWhiteSpace(content[PartialKeyword.Length]);
        return NameList.ReadName(isPartial ? content.Substring(PartialKeyword.Length).TrimStart() : content) is { } name
            ? new(isPartial ? LineKind.Partial : LineKind.Case, name)
            : new(LineKind.Unreadable, content);
    }

    public override string ToString() =>
        Kind == LineKind.Partial ? $"{PartialKeyword} {Text}"
        : Kind == LineKind.Comment ? $"# {Text}"
        : Text;
}
