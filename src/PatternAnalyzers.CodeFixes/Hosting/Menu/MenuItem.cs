using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>An action that is ready for the lightbulb: its edit has been verified, and changes the file.</summary>
/// <remarks>
/// Only the compiler can tell whether an edit is harmless, so the edit is built before it is listed. Of a large edit,
/// only an <see cref="EditSample"/> is built. If that compiles, the whole waits until it is previewed or applied.
/// </remarks>
internal sealed class MenuItem
{
    private readonly string key;
    private readonly string title;
    private readonly EditSize? size;

    // The text of the file after the edit, or null if only a sample has been built.
    private readonly SourceText? editedText;
    private readonly Document document;
    private readonly IReadOnlyList<SwitchActions> switches;

    private MenuItem(
        ProposedAction action,
        SourceText? editedText,
        Document document,
        IReadOnlyList<SwitchActions> switches
    )
    {
        key = action.Key;
        title = action.Title;
        size = action.Size;
        this.editedText = editedText;
        this.document = document;
        this.switches = switches;
    }

    /// <summary>
    /// Builds the actions that are proposed on some switches, and returns those that succeed, best first and without
    /// repeats. Actions with the same key become one item, which edits each switch that proposes it.
    /// </summary>
    public static async Task<List<MenuItem>> ListAsync(
        Document document,
        IReadOnlyList<SwitchActions> switches,
        CancellationToken cancellation
    )
    {
        if (await LinkedFile.OpenAsync(document, cancellation).ConfigureAwait(false) is not { } file)
            return [];

        var items = new List<MenuItem>();
        var firstActionOfEachKey = switches
            .SelectMany(file.ListCommonActions)
            .GroupBy(action => action.Key, (_, actions) => actions.First());
        foreach (var action in firstActionOfEachKey)
        {
            if (action.Size is { IsLarge: true } && SampleCompiles(file, switches, action.Key))
                items.Add(new(action, editedText: null, document, switches));
            else if (TryBuild(file, switches, action.Key) is { } text)
                items.Add(new(action, text, document, switches));
        }

        return WithoutRepeats(items, earlier: []);
    }

    /// <summary>
    /// Returns the items without each that has the same result as one before it, or as one of
    /// <paramref name="earlier"/>.
    /// </summary>
    public static List<MenuItem> WithoutRepeats(IEnumerable<MenuItem> items, IReadOnlyList<MenuItem> earlier)
    {
        var kept = new List<MenuItem>();
        foreach (var item in items)
        {
            if (!earlier.Concat(kept).Any(item.HasSameResultAs))
                kept.Add(item);
        }

        return kept;
    }

    public CodeAction ToCodeAction(Priority priority) => PrioritizedActions.Create(title, ApplyAsync, key, priority);

    /// <summary>
    /// Returns the file's text after the action with a key on each switch, or null if nothing changes.
    /// </summary>
    private static SourceText? TryBuild(LinkedFile file, IReadOnlyList<SwitchActions> switches, string key)
    {
        var edits = switches.Select(source => new SwitchEdit(
            source.KeywordPosition,
            draft => file.FindAction(key, draft, source)?.Build()
        ));
        return file.TryApplyEdits([.. edits]);
    }

    /// <summary>Whether a sample of the action with a key can be built, and is representative of the whole.</summary>
    private static bool SampleCompiles(LinkedFile file, IReadOnlyList<SwitchActions> switches, string key)
    {
        var edits = switches.Select(source => new SwitchEdit(
            source.KeywordPosition,
            draft => BuildSample(draft, source)
        ));
        return file.TryApplyEdits([.. edits]) is not null;

        SwitchDraft? BuildSample(SwitchDraft draft, SwitchActions source) =>
            EditSample.IsRepresentativeFor(draft) ? file.FindAction(key, draft, source)?.BuildSample?.Invoke() : null;
    }

    /// <summary>
    /// Whether two items give the same text. If one has not been built, they are taken to do so if they write as many
    /// cases, in the same layout, into the same switch.
    /// </summary>
    private bool HasSameResultAs(MenuItem other)
    {
        if (editedText is not null && other.editedText is not null)
            return editedText.ContentEquals(other.editedText);
        return size == other.size && switches[0].KeywordPosition == other.switches[0].KeywordPosition;
    }

    /// <summary>
    /// Returns the solution after the edit. A large edit is built now, and changes nothing if that fails.
    /// </summary>
    private async Task<Solution> ApplyAsync(CancellationToken cancellation)
    {
        var text = editedText;
        if (text is null && await LinkedFile.OpenAsync(document, cancellation).ConfigureAwait(false) is { } file)
            text = TryBuild(file, switches, key);
        var solution = document.Project.Solution;
        return text is null ? solution : LinkedFile.WriteToAllCopies(text, document, solution);
    }
}
