namespace PatternAnalyzers.Rules;

/// <summary>
/// Some cases as a message lists them, such as <c>'A', 'B', 'C', 'D', 'E' and 3 more</c>, with the words that refer to
/// them.
/// </summary>
/// <param name="Quoted">At least the first <see cref="MaxQuoted"/> of the cases, each already in its quotes.</param>
/// <param name="Count">How many cases were found.</param>
/// <param name="MayBeMore">Whether the search stopped before it had found them all.</param>
internal sealed record QuotedCases(IReadOnlyList<string> Quoted, int Count, bool MayBeMore)
{
    public const int MaxQuoted = 5;

    public bool IsSingular => Count == 1 && !MayBeMore;

    /// <summary>"it" or "them".</summary>
    public string Them => IsSingular ? "it" : "them";

    /// <summary>Takes the text of every case, drops duplicates, and puts each in quotes.</summary>
    public static QuotedCases FromAll(IEnumerable<string> cases)
    {
        List<string> quoted = [.. cases.Distinct().Select(text => $"'{text}'")];
        return new(quoted, quoted.Count, MayBeMore: false);
    }

    /// <summary>Turns "fall" into "it falls" or "they fall".</summary>
    public string TheyDo(string verb) => IsSingular ? $"it {verb}s" : $"they {verb}";

    public override string ToString()
    {
        var first = string.Join(", ", Quoted.Take(MaxQuoted));
        var otherCount = Count - Math.Min(Quoted.Count, MaxQuoted);
        if (otherCount == 0)
            return MayBeMore ? $"{first} and perhaps more" : first;

        var atLeast = MayBeMore ? "at least " : "";
        return FormattableString.Invariant($"{first} and {atLeast}{otherCount:N0} more");
    }
}
