namespace PatternAnalyzers.Rules;

/// <summary>
/// Some cases as a message lists them, such as <c>'A', 'B', 'C', 'D', 'E' and 3 more</c>, with the words that refer to
/// them.
/// </summary>
internal sealed class QuotedCases
{
    public const int MaxQuoted = 5;

    private readonly IReadOnlyList<string> quoted;
    private readonly int count;

    /// <summary>
    /// Takes every case, not yet in quotes, and drops duplicates. Only the first <see cref="MaxQuoted"/> are printed.
    /// </summary>
    public QuotedCases(IEnumerable<string> cases)
    {
        quoted = [.. cases.Select(text => $"'{text}'").Distinct()];
        count = quoted.Count;
    }

    /// <summary>Lists a number of cases, of which only the first few are given, already in their quotes.</summary>
    public QuotedCases(IReadOnlyList<string> firstQuoted, int count)
    {
        quoted = firstQuoted;
        this.count = count;
    }

    /// <summary>Whether the search stopped before it had found all the cases.</summary>
    public bool MayBeMore { get; init; }

    public bool IsSingular => count == 1 && !MayBeMore;

    /// <summary>"it" or "them".</summary>
    public string Them => IsSingular ? "it" : "them";

    /// <summary>Turns "fall" into "it falls" or "they fall".</summary>
    public string TheyDo(string verb) => IsSingular ? $"it {verb}s" : $"they {verb}";

    public override string ToString()
    {
        var first = string.Join(", ", quoted.Take(MaxQuoted));
        var otherCount = count - Math.Min(quoted.Count, MaxQuoted);
        if (otherCount == 0)
            return MayBeMore ? $"{first} and perhaps more" : first;

        var atLeast = MayBeMore ? "at least " : "";
        return FormattableString.Invariant($"{first} and {atLeast}{otherCount:N0} more");
    }
}
