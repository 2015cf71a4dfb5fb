namespace PatternAnalyzers.Witnesses;

/// <summary>
/// The outermost operator of a pattern, from the one that binds loosest to the one that binds tightest.
/// </summary>
internal enum Precedence
{
    Or,
    And,
    Not,

    /// <summary>The pattern has no <c>or</c>, <c>and</c> or <c>not</c> outside brackets.</summary>
    Primary,
}

/// <summary>The source text of a pattern, and its precedence, which says where it needs parentheses.</summary>
internal sealed record PatternText(string Text, Precedence Precedence = Precedence.Primary)
{
    public static PatternText Discard { get; } = new("_");

    public static PatternText Null { get; } = new("null");

    /// <summary>
    /// The text as an operand of <c>or</c>. An <c>and</c> or a <c>not</c> gets parentheses there. C# does not need
    /// them, but <c>not A or B</c> is easy to misread.
    /// </summary>
    public string AsAlternative => Precedence == Precedence.Or ? Text : ParenthesizeIfBelow(Precedence.Primary);

    public static PatternText Or(IReadOnlyList<PatternText> parts) =>
        Join(parts, " or ", Precedence.Or, part => part.AsAlternative);

    public static PatternText And(IReadOnlyList<PatternText> parts) =>
        Join(parts, " and ", Precedence.And, part => part.ParenthesizeIfBelow(Precedence.And));

    public static PatternText Not(PatternText operand) =>
        new("not " + operand.ParenthesizeIfBelow(Precedence.Primary), Precedence.Not);

    public override string ToString() => Text;

    /// <summary>Joins patterns with an operator. A single pattern is returned as it is.</summary>
    private static PatternText Join(
        IReadOnlyList<PatternText> parts,
        string separator,
        Precedence precedence,
        Func<PatternText, string> printOperand
    )
    {
        if (parts.Count == 1)
            return parts[0];
        var operands = parts.Select(
            (part, i) => i > 0 && part.MayParseAsArithmeticAfter(parts[i - 1]) ? $"({part})" : printOperand(part)
        );
        return new(string.Join(separator, operands), precedence);
    }

    /// <summary>
    /// Whether this operand starts with a sign and the previous one may be a type, so that it needs parentheses. In
    /// <c>Circle or -1</c>, the parser takes <c>or</c> for a variable, from which 1 is subtracted.
    /// </summary>
    private bool MayParseAsArithmeticAfter(PatternText previous)
    {
        if (Text[0] is not ('-' or '+'))
            return false;
        var previousStartsAsNumber = previous.Text[0] is '-' or '<' or '>' || char.IsDigit(previous.Text[0]);
        return !previousStartsAsNumber;
    }

    /// <summary>Returns the text, in parentheses if it binds more loosely than a given precedence.</summary>
    private string ParenthesizeIfBelow(Precedence required) => Precedence < required ? $"({Text})" : Text;
}
