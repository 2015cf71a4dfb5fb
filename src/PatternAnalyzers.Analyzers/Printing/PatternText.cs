namespace PatternAnalyzers.Printing;

internal enum Precedence
{
    Or,
    And,
    Not,
    Primary,
}

/// <summary>C# source for a pattern, with what is needed to put it inside another.</summary>
internal sealed record PatternText(string Text, Precedence Precedence = Precedence.Primary)
{
    public static PatternText Discard { get; } = new("_");

    public static PatternText Null { get; } = new("null");

    public static PatternText NotNull { get; } = new("{ }");

    public string AsAlternative => Precedence == Precedence.Or ? Text : Within(Precedence.Primary);

    public static PatternText Or(IReadOnlyList<PatternText> parts) => Join(parts, " or ", Precedence.Or);

    public static PatternText And(IReadOnlyList<PatternText> parts) => Join(parts, " and ", Precedence.And);

    public static PatternText NoneOf(IReadOnlyList<PatternText> parts) =>
        new("not " + Or(parts).Within(Precedence.Primary), Precedence.Not);

    public override string ToString() => Text;

    // Parentheses around "and" or "not" inside "or" are not needed, but without them the pattern is easy to misread.
    private static PatternText Join(IReadOnlyList<PatternText> parts, string separator, Precedence precedence) =>
        parts.Count == 1
            ? parts[0]
            : new(
                string.Join(
                    separator,
                    parts.Select(part => precedence == Precedence.Or ? part.AsAlternative : part.Within(Precedence.And))
                ),
                precedence
            );

    private string Within(Precedence outer) => Precedence < outer ? $"({Text})" : Text;
}
