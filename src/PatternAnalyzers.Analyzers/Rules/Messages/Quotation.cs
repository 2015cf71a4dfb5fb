using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Rules;

/// <summary>A user's text as a message quotes it: on one line, and not too long.</summary>
internal static class Quotation
{
    private const int Longest = 80;

    public static string Of(SyntaxNode node) => Of(node.ToString());

    public static string Of(string written)
    {
        var text = string.Join(" ", written.Split('\n').Select(line => line.Trim()));
        return text.Length <= Longest ? text : text.Substring(0, Longest) + "...";
    }

    /// <summary>A pattern in quotes that do not run into its own: <c>'Circle'</c>, but <c>'0'</c> and <c>"'a' or 'b'"</c>.</summary>
    public static string InQuotes(string pattern)
    {
        if (!pattern.StartsWith("'", StringComparison.Ordinal) && !pattern.EndsWith("'", StringComparison.Ordinal))
            return $"'{pattern}'";
        var isOneCharacter = SyntaxFactory.ParseToken(pattern).Text == pattern;
        return isOneCharacter ? pattern : $"\"{pattern}\"";
    }
}
