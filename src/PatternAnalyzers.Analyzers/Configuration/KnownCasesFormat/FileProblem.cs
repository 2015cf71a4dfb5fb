using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Configuration;

internal enum FileProblemKind
{
    UnreadableLine,
    MissingVersion,
    LaterVersion,
    TooLarge,
    NotText,
    PartlyDecoded,
}

/// <summary>Something in a <c>KnownCases.txt</c> that gets PAT011. A problem of the whole file has no line.</summary>
internal sealed record FileProblem(
    FileProblemKind Kind,
    string Line = "",
    TextSpan Span = default,
    LinePositionSpan Position = default
);
