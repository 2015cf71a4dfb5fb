using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Configuration;

internal enum FileProblemKind
{
    /// <summary>A line has none of the forms that the format allows.</summary>
    UnreadableLine,

    /// <summary>A line has <c>skips</c> or a parameter list, but the file does not say <c>version 2</c>.</summary>
    MissingVersion,

    /// <summary>A <c>version</c> line names a format that is newer than this release.</summary>
    LaterVersion,

    /// <summary>The file is ignored, because it is longer than <see cref="KnownCasesFile.MaxCharacters"/>.</summary>
    TooLarge,

    /// <summary>The file is ignored, because the compiler or editor could not read it as text.</summary>
    NotText,

    /// <summary>Some bytes could not be decoded. The lines still count, but no fix edits the file.</summary>
    PartlyDecoded,
}

/// <summary>
/// Something in a <c>KnownCases.txt</c> that gets PAT011, with the text and location of its line. For a problem of the
/// whole file, those are empty.
/// </summary>
internal sealed record FileProblem(
    FileProblemKind Kind,
    string Line = "",
    TextSpan Span = default,
    LinePositionSpan Position = default
);
