using System.Globalization;

namespace PatternAnalyzers.Configuration;

internal enum LineKind
{
    Blank,

    /// <summary>
    /// A line with nothing but a <c>#</c> comment. Parsing ignores a comment at the end of another line.
    /// </summary>
    Comment,

    /// <summary><c>version 2</c>: the format of the file.</summary>
    Version,

    /// <summary><c>Shop.OrderState.Draft</c>: any member may leave out this case.</summary>
    Case,

    /// <summary><c>partial Shop.Billing.Charge</c>: PAT003 ignores this member's throwing catch-alls.</summary>
    Partial,

    /// <summary><c>Shop.Billing.Charge skips OrderState.Draft</c>: this member may leave out this case.</summary>
    Skips,

    Unreadable,
}

/// <summary>
/// One line of <c>KnownCases.txt</c>. Users keep these files, so a line that is read today must be read the same way by
/// every later release.
/// </summary>
/// <param name="Kind">Which form the line has.</param>
/// <param name="Text">
/// The main part, which depends on the kind: the name of the case or the member, the version number, the words of the
/// comment, or the text that cannot be read.
/// </param>
/// <param name="Parameters">The member's parameter list with its parentheses, or empty to mean all overloads.</param>
/// <param name="SkippedCase">The name after <c>skips</c>, or empty in any other kind of line.</param>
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

    /// <summary>The <c>version</c> line of <see cref="FileFormat.Current"/>.</summary>
    public static KnownCasesLine CurrentVersion { get; } =
        new(LineKind.Version, FileFormat.Current.Version.ToString(CultureInfo.InvariantCulture));

    /// <summary>Whether the line allows something to be left out, by naming a case or a member.</summary>
    public bool IsEntry => Kind is LineKind.Case or LineKind.Partial or LineKind.Skips;

    /// <summary>Whether <see cref="Text"/> is the name of a member.</summary>
    public bool IsMemberLine => Kind is LineKind.Partial or LineKind.Skips;

    /// <summary>The name without its last part: <c>Shop.Billing</c> for <c>Shop.Billing.Charge</c>.</summary>
    public string TypeName => Text.Substring(0, Math.Max(0, Text.LastIndexOf('.')));

    /// <summary>Whether the line is valid only in a file that says <c>version 2</c> or later.</summary>
    public bool NeedsVersion => Kind == LineKind.Skips || Parameters.Length > 0;

    /// <summary>Returns the index at which a line's comment starts, or -1 if it has none.</summary>
    public static int FindCommentStart(string line) => line.IndexOf('#');

    /// <summary>Parses a line. One that has no valid form is returned as <see cref="LineKind.Unreadable"/>.</summary>
    public static KnownCasesLine Parse(string line)
    {
        // Joining two files leaves a byte order mark in the middle. Zeros appear between the characters if the compiler
        // or editor mistook the encoding, as it does for UTF-32 and for UTF-16 without a byte order mark.
        line = line.Replace("\uFEFF", "").Replace("\0", "");
        var commentStart = FindCommentStart(line);
        var content = (commentStart < 0 ? line : line.Substring(0, commentStart)).Trim();
        if (content.Length > 0)
            return TryParseContent(content) ?? new(LineKind.Unreadable, content);
        if (commentStart < 0)
            return new(LineKind.Blank, "");
        return new(LineKind.Comment, line.Substring(commentStart + 1).Trim());
    }

    /// <summary>Returns the line as it is written to the file.</summary>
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

    /// <summary>Parses a trimmed, non-empty line without its comment. Returns null if it is invalid.</summary>
    private static KnownCasesLine? TryParseContent(string content)
    {
        // A parameter list may contain spaces and the name of a case may not, so the line is read from its end.
        var lastWordStart = FindStartOfWordBefore(content, content.Length);
        var lastWord = content.Substring(lastWordStart);

        // CASE
        if (lastWordStart == 0)
            return NameList.TryParseName(lastWord) is { } name ? new(LineKind.Case, name) : null;

        // MEMBER skips CASE
        var previousWordStart = FindStartOfWordBefore(content, lastWordStart);
        if (previousWordStart > 0 && HasKeywordAt(content, previousWordStart, SkipsKeyword))
        {
            if (NameList.TryParseName(lastWord) is not { } skippedCase)
                return null;
            var member = content.Substring(0, previousWordStart - 1).TrimEnd();
            return TryParseMemberLine(LineKind.Skips, member, skippedCase);
        }

        // partial MEMBER
        if (HasKeywordAt(content, 0, PartialKeyword))
        {
            var member = content.Substring(PartialKeyword.Length).TrimStart();
            return TryParseMemberLine(LineKind.Partial, member, skippedCase: "");
        }

        // version NUMBER
        var hasTwoWords = previousWordStart == 0;
        if (hasTwoWords && HasKeywordAt(content, 0, VersionKeyword) && lastWord.All(IsAsciiDigit))
            return new(LineKind.Version, lastWord);
        return null;

        static bool IsAsciiDigit(char character) => character is >= '0' and <= '9';
    }

    /// <summary>
    /// Returns the line for a member such as <c>Shop.Printer.Visit</c> or <c>Shop.Printer.Visit(Order)</c>, or null if
    /// the member is written wrongly. What is between the parentheses is not checked.
    /// </summary>
    private static KnownCasesLine? TryParseMemberLine(LineKind kind, string member, string skippedCase)
    {
        var writtenName = member;
        var parameters = "";
        var openParenthesis = member.IndexOf('(');
        if (openParenthesis >= 0)
        {
            if (member[member.Length - 1] != ')')
                return null;
            writtenName = member.Substring(0, openParenthesis).TrimEnd();
            parameters = member.Substring(openParenthesis);
        }

        return NameList.TryParseName(writtenName) is { } name ? new(kind, name, parameters, skippedCase) : null;
    }

    /// <summary>Returns where the last word before an index starts. Only white space separates words.</summary>
    private static int FindStartOfWordBefore(string content, int end)
    {
        while (end > 0 && char.IsWhiteSpace(content[end - 1]))
            end--;
        while (end > 0 && !char.IsWhiteSpace(content[end - 1]))
            end--;
        return end;
    }

    /// <summary>Whether the keyword is at the index, and is followed by white space.</summary>
    private static bool HasKeywordAt(string content, int start, string keyword) =>
        content.Length > start + keyword.Length
        && string.CompareOrdinal(content, start, keyword, 0, keyword.Length) == 0
        && char.IsWhiteSpace(content[start + keyword.Length]);
}
