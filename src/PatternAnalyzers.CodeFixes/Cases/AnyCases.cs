using PatternAnalyzers.CodeFixes.Editing;

namespace PatternAnalyzers.CodeFixes.Cases;

/// <summary>Adds a clause for each of some cases, whether or not the switch has a catch-all.</summary>
internal static class AnyCases
{
    public static IEnumerable<Offer> Offer(Draft draft, MissingCases missing, string key, string title)
    {
        if (missing.Coverage.CatchAllSyntax is null)
            return new NewClauses(draft, missing, completes: false) is { Count: > 0 } clauses
                ? [clauses.AsOffer(key, title)]
                : [];
        return new NamedCases(draft, missing)
            .Offers()
            .OrderBy(offer => offer.Key != NamedCases.OneByOne)
            .Take(1)
            .Select(offer => offer with { Key = key, Title = title });
    }
}
