namespace PatternAnalyzers.Witnesses;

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

    public string AsAlternative => Precedence == Precedence.Or ? Text : Within(Precedence.Primary);

    public static PatternText Or(IReadOnlyList<PatternText> parts) => Join(parts, " or ", Precedence.Or);

    public static PatternText And(IReadOnlyList<PatternText> parts) => Join(parts, " and ", Precedence.And);

    public static PatternText Not(PatternText operand) =>
        new("not " + operand.Within(Precedence.Primary), Precedence.Not);

    public override string ToString() => Text;

    // Parentheses around "and" or "not" inside "or" are not needed, but without them the pattern is easy to misread.
    private static PatternText Join(IReadOnlyList<PatternText> parts, string separator, Precedence precedence) =>
        parts.Count == 1
            ? parts[0]
            : new(
                string.Join(
                    separator,
                    parts.Select(
                        (part, i) =>
                            i > 0 && part.WouldBeSubtractedFrom(parts[i - 1]) ? $"({part})"
                            : precedence == Precedence.Or ? part.AsAlternative
                            : part.Within(Precedence.And)
                    )
                ),
                precedence
            );

    // In "Circle or -1" the parser takes "or" for a variable, less one.
    private bool WouldBeSubtractedFrom(PatternText previous) =>
        Text[0] is '-' or '+' && !(previous.Text[0] is '-' or '<' or '>' || char.IsDigit(previous.Text[0]));

    private string Within(Precedence outer) => Precedence < outer ? $"({Text})" : Text;
}
