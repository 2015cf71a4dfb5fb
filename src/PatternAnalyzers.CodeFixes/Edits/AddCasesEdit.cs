using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>Adds a clause for each of some cases, whether or not the switch has a catch-all.</summary>
internal static class AddCasesEdit
{
    public static IEnumerable<ProposedAction> Offer(SwitchDraft draft, MissingCases missing, string key, string title)
    {
        if (missing.Coverage.CatchAllSyntax is null)
            return new AddClausesEdit(draft, missing, completes: false) is { Count: > 0 } clauses
                ? [clauses.AsOffer(key, title)]
                : [];
        return new NameCasesEdit(draft, missing)
            .Offers()
            .OrderBy(offer => offer.Key != NameCasesEdit.OneByOne)
            .Take(1)
            .Select(offer => offer with { Key = key, Title = title });
    }
}
