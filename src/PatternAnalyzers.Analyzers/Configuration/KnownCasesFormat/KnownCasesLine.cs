using System.Globalization;

namespace PatternAnalyzers.Configuration;

internal enum LineKind
{
    Blank,
    Comment,
    Version,
    Case,
    Partial,
    Skips,
    Unreadable,
}

/// <summary>One line of <c>KnownCases.txt</c>. Users store this format, so what it reads today it must always read.</summary>
/// <param name="Kind">What the line is.</param>
/// <param name="Text">The name of the case or the member, the version, the words of the comment, or what cannot be read.</param>
/// <param name="Parameters">The member's parameter list, with its parentheses; empty for all overloads.</param>
/// <param name="SkippedCase">The name after <c>skips</c>.</param>
internal readonly record struct KnownCasesLine(
    LineKind Kind,
    string Text,
    string Parameters = "",
    string SkippedCase = ""
)
{
    private const string PartialKeyword = "partial";
    private const string VersionKeyword = "version";
    private const string SkipsKeyword = "skips";

    public static KnownCasesLine CurrentVersion { get; } =
        new(LineKind.Version, FileFormat.Current.Version.ToString(CultureInfo.InvariantCulture));

    public bool IsEntry => Kind is LineKind.Case or LineKind.Partial or LineKind.Skips;

    public bool IsOfMember => Kind is LineKind.Partial or LineKind.Skips;

    /// <summary>All but the last part of the name.</summary>
    public string TypeName => Text.Substring(0, Math.Max(0, Text.LastIndexOf('.')));

    /// <summary>Whether the first format has no such line.</summary>
    public bool NeedsVersion => Kind == LineKind.Skips || Parameters.Length > 0;

    public static KnownCasesLine Parse(string line)
    {
        // Joining two files leaves a byte order mark in mid-file. Zeros are what a host makes of a wider encoding than
        // it took the file to have: UTF-32, or UTF-16 with no mark.
        line = line.Replace("\uFEFF", "").Replace("\0", "");
        var comment = line.IndexOf('#');
        var content = (comment < 0 ? line : line.Substring(0, comment)).Trim();
        if (content.Length == 0)
            return comment < 0 ? new(LineKind.Blank, "") : new(LineKind.Comment, line.Substring(comment + 1).Trim());
        return ParseContent(content) ?? new(LineKind.Unreadable, content);
    }

    public override string ToString() =>
        Kind switch
        {
            LineKind.Comment => $"# {Text}",
            LineKind.Version => $"{VersionKeyword} {Text}",
            LineKind.Partial => $"{PartialKeyword} {Text}{Parameters}",
            LineKind.Skips => $"{Text}{Parameters} {SkipsKeyword} {SkippedCase}",
            LineKind.Blank or LineKind.Case or LineKind.Unreadable => Text,
            _ => throw new ArgumentOutOfRangeException(nameof(Kind)),
        };

    private static KnownCasesLine? ParseContent(string content)
    {
        // A parameter list may have spaces in it and a case may not, so the line is read from its end.
        var lastWord = StartOfWordBefore(content, content.Length);
        if (lastWord == 0)
            return NameList.ReadName(content) is { } name ? new(LineKind.Case, name) : null;

        var keyword = StartOfWordBefore(content, lastWord);
        if (keyword > 0 && HasWordAt(content, keyword, SkipsKeyword))
            return NameList.ReadName(content.Substring(lastWord)) is { } skipped
                ? OfMember(LineKind.Skips, content.Substring(0, keyword - 1).TrimEnd(), skipped)
                : null;
        if (HasWordAt(content, 0, PartialKeyword))
            return OfMember(LineKind.Partial, content.Substring(PartialKeyword.Length).TrimStart(), skippedCase: "");

        var number = content.Substring(lastWord);
        return keyword == 0 && HasWordAt(content, 0, VersionKeyword) && number.All(digit => digit is >= '0' and <= '9')
            ? new(LineKind.Version, number)
            : null;
    }

    private static KnownCasesLine? OfMember(LineKind kind, string member, string skippedCase)
    {
        var open = member.IndexOf('(');
        if (open >= 0 && member[member.Length - 1] != ')')
            return null;
        var (written, parameters) =
            open < 0 ? (member, "") : (member.Substring(0, open).TrimEnd(), member.Substring(open));
        return NameList.ReadName(written) is { } name ? new(kind, name, parameters, skippedCase) : null;
    }

    private static int StartOfWordBefore(string content, int end)
    {
        while (end > 0 && char.IsWhiteSpace(content[end - 1]))
            end--;
        while (end > 0 && !char.IsWhiteSpace(content[end - 1]))
            end--;
        return end;
    }

    private static bool HasWordAt(string content, int start, string word) =>
        content.Length > start + word.Length
        && string.CompareOrdinal(content, start, word, 0, word.Length) == 0
        && char.IsWhiteSpace(content[start + word.Length]);
}
