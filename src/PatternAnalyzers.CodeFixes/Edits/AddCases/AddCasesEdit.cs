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
        var offers = new NameCasesEdit(draft, missing).Offers().ToList();
        if (offers.Find(offer => offer.Key == NameCasesEdit.OneByOne) is { } apart)
            return [apart with { Key = key, Title = title }];

        // The cases must share a body, as in "A or B or _", and only that offer's own title says so.
        return offers.Select(shared => shared with { Key = key });
    }
}
