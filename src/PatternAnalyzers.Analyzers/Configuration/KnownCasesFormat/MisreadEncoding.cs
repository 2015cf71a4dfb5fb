using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Configuration;

/// <summary>
/// Recovers the text of a file whose encoding the compiler or editor mistook. They read UTF-32 as UTF-16, and read
/// either as UTF-8 if it has no byte order mark. The text then has zeros between its characters.
/// </summary>
internal static class MisreadEncoding
{
    // What a decoder puts in place of bytes that are not valid in its encoding.
    private const char ReplacementCharacter = '\uFFFD';

    private static readonly Encoding[] EncodingsWithoutByteOrderMark =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: false),
        new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: false),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: false),
    ];

    /// <summary>
    /// Returns the text decoded with the encoding that the file really has, which usually means unchanged. Returns null
    /// if that cannot be done, in which case saving the text would lose some of the file's bytes.
    /// </summary>
    public static SourceText? TryRecoverText(SourceText text)
    {
        var characters = text.ToString();
        if (characters.IndexOf(ReplacementCharacter) >= 0)
            return null;
        if (characters.IndexOf('\0') < 0)
            return text;

        // The byte order mark of little-endian UTF-32 reads as that of UTF-16, followed by a zero character.
        if (text.Encoding is UnicodeEncoding utf16)
            return characters[0] == '\0' ? TryDecode(utf16.GetBytes(characters.Substring(1)), Encoding.UTF32) : null;
        var bytes = (text.Encoding ?? Encoding.UTF8).GetBytes(characters);
        return EncodingsWithoutByteOrderMark
            .Select(encoding => TryDecode(bytes, encoding))
            .FirstOrDefault(decoded => decoded is not null);
    }

    /// <summary>Decodes the bytes, or returns null if the result shows that the encoding is the wrong one.</summary>
    private static SourceText? TryDecode(byte[] bytes, Encoding encoding)
    {
        var characters = encoding.GetString(bytes);
        if (characters.IndexOfAny(['\0', ReplacementCharacter]) >= 0)
            return null;

        // Names and line ends are mostly ASCII, which the wrong width or byte order turns into other characters.
        var asciiCount = characters.Count(character => character <= sbyte.MaxValue);
        return asciiCount * 2 >= characters.Length ? SourceText.From(characters, encoding) : null;
    }
}
