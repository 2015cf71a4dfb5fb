using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>An action that is fit for the lightbulb: it changes something, and no earlier one has its result.</summary>
/// <remarks>
/// Only the compiler can tell whether an edit is harmless, so the edit is made before it is listed. Of a large one,
/// only a <see cref="EditSample"/> is made. If that compiles, the whole waits until it is previewed or applied.
/// </remarks>
internal sealed class MenuItem
{
    private readonly string key;
    private readonly string title;
    private readonly EditSize? extent;
    private readonly SourceText? result;
    private readonly Document document;
    private readonly IReadOnlyList<OfferingSwitch> switches;

    private MenuItem(
        ProposedAction offer,
        SourceText? result,
        Document document,
        IReadOnlyList<OfferingSwitch> switches
    )
    {
        (key, title, extent) = (offer.Key, offer.Title, offer.Extent);
        (this.result, this.document, this.switches) = (result, document, switches);
    }

    /// <summary>The actions on some switches, best first. An action edits each of them that offers it.</summary>
    public static async Task<List<MenuItem>> ListAsync(
        Document document,
        IReadOnlyList<OfferingSwitch> switches,
        CancellationToken cancellation
    )
    {
        if (await LinkedFile.OpenAsync(document, cancellation).ConfigureAwait(false) is not { } file)
            return [];
        var items = new List<MenuItem>();
        var offers = switches.SelectMany(one => file.Offers(one.Keyword, one.Offers));
        foreach (var offer in offers.GroupBy(offer => offer.Key, (_, same) => same.First()))
        {
            if (offer.Extent is { IsLarge: true } && SampleCompiles(file, switches, offer.Key))
                items.Add(new(offer, result: null, document, switches));
            else if (Edited(file, switches, offer.Key) is { } text)
                items.Add(new(offer, text, document, switches));
        }

        return WithoutRepeats(items, earlier: []);
    }

    /// <summary>The items whose results are not those of earlier items, or of each other.</summary>
    public static List<MenuItem> WithoutRepeats(IEnumerable<MenuItem> items, IReadOnlyList<MenuItem> earlier)
    {
        var kept = new List<MenuItem>();
        foreach (var item in items)
        {
            if (!earlier.Concat(kept).Any(item.HasResultOf))
                kept.Add(item);
        }

        return kept;
    }

    public CodeAction AsAction(Priority priority) => PrioritizedActions.Create(title, ApplyAsync, key, priority);

    private static SourceText? Edited(LinkedFile file, IReadOnlyList<OfferingSwitch> switches, string key) =>
        file.Edited([
            .. switches.Select(one => new SwitchEdit(one.Keyword, draft => file.Find(key, draft, one.Offers)?.Build())),
        ]);

    private static bool SampleCompiles(LinkedFile file, IReadOnlyList<OfferingSwitch> switches, string key)
    {
        var edits = switches.Select(one => new SwitchEdit(
            one.Keyword,
            draft => EditSample.CanStandForAll(draft) ? file.Find(key, draft, one.Offers)?.BuildSample?.Invoke() : null
        ));
        return file.Edited([.. edits]) is not null;
    }

    private bool HasResultOf(MenuItem other) =>
        result is not null && other.result is not null
            ? result.ContentEquals(other.result)
            : extent == other.extent && switches[0].Keyword == other.switches[0].Keyword;

    private async Task<Solution> ApplyAsync(CancellationToken cancellation)
    {
        var text = result;
        if (text is null && await LinkedFile.OpenAsync(document, cancellation).ConfigureAwait(false) is { } file)
            text = Edited(file, switches, key);
        var solution = document.Project.Solution;
        return text is null ? solution : LinkedFile.Write(text, document, solution);
    }
}

/// <param name="Keyword">Where the switch is.</param>
/// <param name="Offers">Its actions, best first.</param>
internal sealed record OfferingSwitch(int Keyword, Func<SwitchDraft, IEnumerable<ProposedAction>> Offers);
