using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Testing;

/// <summary>An additional file that counts how often it is read.</summary>
public sealed class TextFile(string path, SourceText text) : AdditionalText
{
    private int reads;

    public override string Path => path;

    public int Reads => reads;

    public static TextFile KnownCases(string text) => new("/KnownCases.txt", SourceText.From(text));

    public override SourceText GetText(CancellationToken cancellationToken = default)
    {
        Interlocked.Increment(ref reads);
        return text;
    }
}
