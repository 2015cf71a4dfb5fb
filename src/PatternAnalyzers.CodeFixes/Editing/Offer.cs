namespace PatternAnalyzers.CodeFixes.Editing;

/// <summary>An action of the lightbulb. It is offered from the analysis alone, which is quick.</summary>
/// <param name="Key">What Fix All knows it by.</param>
/// <param name="Title">What the user reads.</param>
/// <param name="Build">Makes the edit and compiles it, once it is previewed or applied. Null if it would do harm.</param>
internal sealed record Offer(string Key, string Title, Func<Draft?> Build)
{
    public static string Counted(long count, string noun) =>
        count == 1 ? $"1 {noun}" : FormattableString.Invariant($"{count:N0} {noun}s");
}
