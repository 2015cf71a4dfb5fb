using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Rules;

/// <summary>Fits a user's text into a message or a title.</summary>
internal static class Quotation
{
    private const int MaxCharacters = 80;

    public static string Shorten(SyntaxNode node) => Shorten(node.ToString());

    /// <summary>Puts a text on one line, and cuts it off if it is long.</summary>
    public static string Shorten(string text)
    {
        var oneLine = string.Join(" ", text.Split('\n').Select(line => line.Trim()));
        return oneLine.Length <= MaxCharacters ? oneLine : oneLine.Substring(0, MaxCharacters) + "...";
    }

    public static string ShortenAndQuote(string pattern) => Quote(Shorten(pattern));

    /// <summary>
    /// Puts a pattern in quotes that do not run into those of a character: <c>'Circle'</c>, but <c>'0'</c> with no more
    /// quotes, and <c>"'a' or 'b'"</c>.
    /// </summary>
    public static string Quote(string pattern)
    {
        if (!pattern.StartsWith("'", StringComparison.Ordinal) && !pattern.EndsWith("'", StringComparison.Ordinal))
            return $"'{pattern}'";

        var isOneCharacter = SyntaxFactory.ParseToken(pattern).Text == pattern;
        return isOneCharacter ? pattern : $"\"{pattern}\"";
    }
}
