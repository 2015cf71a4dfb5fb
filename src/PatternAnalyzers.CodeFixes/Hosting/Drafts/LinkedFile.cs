using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <param name="Keyword">Where the switch is.</param>
/// <param name="Make">The edit, which each copy of the file works out for itself. It gives null to decline.</param>
internal sealed record SwitchEdit(int Keyword, Func<SwitchDraft, SwitchDraft?> Make);

/// <summary>
/// One source file as each project and target that has it binds it. An edit is made in all of them or in none.
/// </summary>
internal sealed class LinkedFile
{
    private readonly IReadOnlyList<SwitchDraft> copies;
    private readonly Dictionary<int, List<SwitchDraft>> switches = [];
    private readonly Dictionary<(SwitchDraft Draft, Delegate Offering), List<ProposedAction>> offered = [];

    private LinkedFile(IReadOnlyList<SwitchDraft> copies) => this.copies = copies;

    private SourceText Text => copies[0].Text;

    /// <summary>Null if some copy of the file cannot be bound, or already has another text.</summary>
    public static async Task<LinkedFile?> OpenAsync(Document document, CancellationToken cancellation)
    {
        var drafts = new List<SwitchDraft>();
        foreach (var id in CopiesOf(document))
        {
            if (
                document.Project.Solution.GetDocument(id) is not { } copy
                || await SwitchDraft.OpenAsync(copy, 0, cancellation).ConfigureAwait(false) is not { } draft
                || (drafts.Count > 0 && !draft.Text.ContentEquals(drafts[0].Text))
            )
                return null;
            drafts.Add(draft);
        }

        return new(drafts);
    }

    /// <summary>Gives every copy of a document one text.</summary>
    public static Solution Write(SourceText text, Document document, Solution solution) =>
        CopiesOf(document).Aggregate(solution, (current, id) => current.WithDocumentText(id, text));

    /// <summary>The actions that every copy offers on a switch, for as many cases.</summary>
    public List<ProposedAction> Offers(int keyword, Func<SwitchDraft, IEnumerable<ProposedAction>> offering)
    {
        var ofEach = At(keyword)
            .ConvertAll(draft => offered[(draft, offering)] = WorkBudget.Collect(Lazily(draft)).Items);
        return
        [
            .. ofEach
                .Take(1)
                .SelectMany(offers => offers)
                .Where(offer =>
                    ofEach.TrueForAll(others =>
                        others.Exists(other => (other.Key, other.Extent) == (offer.Key, offer.Extent))
                    )
                ),
        ];

        IEnumerable<ProposedAction> Lazily(SwitchDraft draft) => new[] { draft }.SelectMany(offering);
    }

    /// <summary>One action on one copy of a switch. What <see cref="Offers"/> has worked out is used again.</summary>
    public ProposedAction? Find(
        string key,
        SwitchDraft draft,
        Func<SwitchDraft, IEnumerable<ProposedAction>> offering
    ) =>
        (offered.TryGetValue((draft, offering), out var known) ? known : offering(draft)).FirstOrDefault(offer =>
            offer.Key == key
        );

    /// <summary>The text after each of the edits that all copies agree on; null if there is none.</summary>
    public SourceText? Edited(IReadOnlyList<SwitchEdit> edits)
    {
        var text = edits.Count == 1 ? Agreed(At(edits[0].Keyword), edits[0]) : EditedInWaves(edits);
        return text is null || text.ContentEquals(Text) ? null : text;
    }

    private static IEnumerable<DocumentId> CopiesOf(Document document) =>
        document.GetLinkedDocumentIds().Prepend(document.Id);

    /// <summary>The <see cref="SwitchDraft.OwnText"/> after an edit; null unless all copies come to the same.</summary>
    private static SourceText? Agreed(List<SwitchDraft> drafts, SwitchEdit edit)
    {
        var results = new List<(SwitchDraft Before, SwitchDraft After)>();
        foreach (var draft in drafts)
        {
            if (WorkBudget.Attempt(() => edit.Make(draft)) is not { } edited)
                return null;
            results.Add((draft, edited));
        }

        return results
            .Select(result => result.After.OwnText)
            .FirstOrDefault(text => results.TrueForAll(result => ServesAs(text, result.After, result.Before)));
    }

    /// <summary>
    /// The switch whose keyword is at a position, in each copy that does not leave it out by <c>#if</c>.
    /// </summary>
    private List<SwitchDraft> At(int keyword)
    {
        if (!switches.TryGetValue(keyword, out var drafts))
            switches[keyword] = drafts = [.. copies.Select(copy => copy.At(keyword)).Where(draft => draft.IsActive)];
        return drafts;
    }

    /// <summary>
    /// Each wave edits the last waiting switch of every member. A nested switch is thus finished before the arm that
    /// holds it is copied or removed, and only edits in other members move a keyword that is still to come.
    /// </summary>
    private SourceText EditedInWaves(IReadOnlyList<SwitchEdit> edits)
    {
        var file = this;
        var waiting = edits.Where(edit => At(edit.Keyword).Count > 0).OrderByDescending(edit => edit.Keyword).ToList();
        while (waiting.Count > 0)
        {
            var (wave, later) = (new List<(SwitchEdit, TextSpan)>(), new List<SwitchEdit>());
            var untouchedEnd = int.MaxValue;
            foreach (var edit in waiting)
            {
                var member = file.MemberAround(edit.Keyword);
                if (member.End <= untouchedEnd)
                    wave.Add((edit, member));
                else
                    later.Add(edit);
                untouchedEnd = Math.Min(untouchedEnd, member.Start);
            }

            var changes = file.ChangesOf(wave);
            var text = file.Text.WithChanges(changes);
            file = new([.. file.copies.Select(copy => copy.With(text))]);
            waiting = later.ConvertAll(edit => edit with { Keyword = TextChanges.Moved(edit.Keyword, changes) });
        }

        return file.Text;
    }

    /// <summary><c>#if</c> can make the member begin or end elsewhere in each copy.</summary>
    private TextSpan MemberAround(int keyword)
    {
        var spans = At(keyword).ConvertAll(draft => draft.Member.FullSpan);
        return TextSpan.FromBounds(spans.Min(span => span.Start), spans.Max(span => span.End));
    }

    /// <summary>The changes of some edits in different members, in the order of the text.</summary>
    private List<TextChange> ChangesOf(List<(SwitchEdit Edit, TextSpan Member)> wave)
    {
        var bindings = copies.ToDictionary(copy => copy.Model, copy => new SharedCompilation(copy));
        var unfinished = wave.ConvertAll(one => (one.Edit, one.Member, Drafts: Open(one.Edit.Keyword, one.Member)));
        var changes = new List<TextChange>();
        while (unfinished.Count > 0)
        {
            unfinished.RemoveAll(one => TryFinish(one.Edit, one.Member, one.Drafts));
            foreach (var binding in bindings.Values)
                binding.BindWanted();
        }

        return [.. changes.OrderBy(change => change.Span.Start)];

        List<SwitchDraft> Open(int keyword, TextSpan member) =>
            At(keyword).ConvertAll(draft => bindings[draft.Model].Open(keyword, member));

        bool TryFinish(SwitchEdit edit, TextSpan member, List<SwitchDraft> drafts)
        {
            try
            {
                if (Agreed(drafts, edit) is { } edited)
                    changes.Add(TextChanges.Smallest(Text, member, edited.ToString()));
                return true;
            }
            catch (NotYetBoundException)
            {
                return false;
            }
        }
    }

    // Targets differ in their usings and language versions, so one may need a longer spelling that serves the others
    // too.
    private static bool ServesAs(SourceText candidate, SwitchDraft own, SwitchDraft original) =>
        candidate.ContentEquals(own.OwnText)
        || (
            original.Analysis is not null
            && original.With(candidate) is var trial
            && Meaning(trial.Node, trial).SequenceEqual(Meaning(own.Node, own))
            && !trial.HasMoreOf(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error, original)
        );

    /// <summary>
    /// The tokens of a switch, with each name of a type or a constant in full and without discard designations.
    /// </summary>
    private static IEnumerable<string> Meaning(SyntaxNode node, SwitchDraft draft) =>
        node.DescendantNodesAndTokens(inner => inner is not DiscardDesignationSyntax && FullName(inner, draft) is null)
            .Select(part => part.AsNode() is { } inner ? FullName(inner, draft) : part.AsToken().Text)
            .OfType<string>();

    private static string? FullName(SyntaxNode node, SwitchDraft draft) =>
        node is not (NameSyntax or MemberAccessExpressionSyntax) ? null
        : draft.Model.GetSymbolInfo(node, draft.Cancellation).Symbol is var symbol && symbol is ITypeSymbol type
            ? EditVerification.Signature(type)
        : symbol is IFieldSymbol { IsConst: true } constant
            ? $"{EditVerification.Signature(constant.ContainingType)}.{constant.Name}"
        : null;
}
