using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Configuration;

/// <summary>Hosts take UTF-32 for UTF-16, and either for UTF-8 if it has no byte order mark. The text is then full of zeros.</summary>
internal static class WideText
{
    private static readonly Encoding[] Unmarked =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: false),
        new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: false),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: false),
    ];

    /// <summary>The text in the encoding that the file has; null if saving it would lose what the host could not read.</summary>
    public static SourceText? Decoded(SourceText text)
    {
        var read = text.ToString();
        if (read.IndexOf('\uFFFD') >= 0)
            return null;
        if (read.IndexOf('\0') < 0)
            return text;

        // UTF-32's mark is UTF-16's and a zero.
        if (text.Encoding is UnicodeEncoding misread)
            return read[0] == '\0' ? Reread(misread.GetBytes(read.Substring(1)), Encoding.UTF32) : null;
        var bytes = (text.Encoding ?? Encoding.UTF8).GetBytes(read);
        return Unmarked.Select(encoding => Reread(bytes, encoding)).FirstOrDefault(whole => whole is not null);
    }

    // Names and line ends are mostly ASCII, which the wrong width or byte order turns into rare characters.
    private static SourceText? Reread(byte[] bytes, Encoding encoding) =>
        encoding.GetString(bytes) is var whole
        && whole.IndexOfAny(['\0', '\uFFFD']) < 0
        && whole.Count(character => character <= sbyte.MaxValue) * 2 >= whole.Length
            ? SourceText.From(whole, encoding)
            : null;
}
