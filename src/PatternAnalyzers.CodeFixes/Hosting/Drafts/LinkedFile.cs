using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// One source file, with all its copies. Roslyn has a separate document, here called a copy, for each project and
/// target framework that compiles the file, and each may bind it differently. An edit is made in all copies or in none.
/// </summary>
internal sealed class LinkedFile
{
    // These drafts stand for the whole file, and only serve to create those of its switches.
    private readonly IReadOnlyList<SwitchDraft> copies;
    private readonly Dictionary<int, List<SwitchDraft>> draftsByKeywordPosition = [];
    private readonly Dictionary<(SwitchDraft Draft, SwitchActions Source), List<ProposedAction>> proposedActions = [];

    private LinkedFile(IReadOnlyList<SwitchDraft> copies) => this.copies = copies;

    private SourceText Text => copies[0].Text;

    /// <summary>
    /// Binds every copy of a document. Returns null if one cannot be bound, or if their texts differ.
    /// </summary>
    public static async Task<LinkedFile?> OpenAsync(Document document, CancellationToken cancellation)
    {
        var drafts = new List<SwitchDraft>();
        foreach (var id in FindCopies(document))
        {
            if (document.Project.Solution.GetDocument(id) is not { } copy)
                return null;
            var draft = await SwitchDraft.OpenAsync(copy, keywordPosition: 0, cancellation).ConfigureAwait(false);
            if (draft is null || (drafts.Count > 0 && !draft.Text.ContentEquals(drafts[0].Text)))
                return null;
            drafts.Add(draft);
        }

        return new(drafts);
    }

    /// <summary>Returns the solution in which every copy of the document has the text.</summary>
    public static Solution WriteToAllCopies(SourceText text, Document document, Solution solution) =>
        FindCopies(document).Aggregate(solution, (current, id) => current.WithDocumentText(id, text));

    /// <summary>
    /// Returns the actions on a switch that every copy proposes, with the same key and the same size.
    /// </summary>
    public List<ProposedAction> ListCommonActions(SwitchActions source)
    {
        var actionsByCopy = new List<List<ProposedAction>>();
        foreach (var draft in GetDraftsAt(source.KeywordPosition))
        {
            var actions = WorkBudget.Collect(ProposeLazily(draft)).Items;
            proposedActions[(draft, source)] = actions;
            actionsByCopy.Add(actions);
        }

        return actionsByCopy.Count == 0 ? [] : actionsByCopy[0].FindAll(IsProposedByEveryCopy);

        // The call is put off until Collect enumerates it, so that Collect catches an exhausted budget.
        IEnumerable<ProposedAction> ProposeLazily(SwitchDraft draft)
        {
            foreach (var action in source.Propose(draft))
                yield return action;
        }

        bool IsProposedByEveryCopy(ProposedAction action) =>
            actionsByCopy.TrueForAll(actions =>
                actions.Exists(other => other.Key == action.Key && other.Size == action.Size)
            );
    }

    /// <summary>
    /// Returns the action with a key on one draft of a switch, or null. The actions are not proposed again if
    /// <see cref="ListCommonActions"/> has seen that draft.
    /// </summary>
    public ProposedAction? FindAction(string key, SwitchDraft draft, SwitchActions source)
    {
        var actions = proposedActions.TryGetValue((draft, source), out var cached) ? cached : source.Propose(draft);
        return actions.FirstOrDefault(action => action.Key == key);
    }

    /// <summary>
    /// Returns the file's text after those of the edits that all copies agree on, or null if nothing changes.
    /// </summary>
    public SourceText? TryApplyEdits(IReadOnlyList<SwitchEdit> edits)
    {
        var text =
            edits.Count == 1 ? edits[0].TryBuildForAll(GetDraftsAt(edits[0].KeywordPosition)) : EditInBatches(edits);
        return text is null || text.ContentEquals(Text) ? null : text;
    }

    private static IEnumerable<DocumentId> FindCopies(Document document) =>
        document.GetLinkedDocumentIds().Prepend(document.Id);

    /// <summary>Returns a draft of a switch for each copy in which <c>#if</c> does not leave it out.</summary>
    private List<SwitchDraft> GetDraftsAt(int keywordPosition)
    {
        if (!draftsByKeywordPosition.TryGetValue(keywordPosition, out var drafts))
        {
            drafts = [.. copies.Select(copy => copy.ForSwitchAt(keywordPosition)).Where(draft => draft.IsActive)];
            draftsByKeywordPosition.Add(keywordPosition, drafts);
        }

        return drafts;
    }

    /// <summary>
    /// Returns the file's text after edits of many switches. Each batch edits the last waiting switch of every member.
    /// </summary>
    /// <remarks>
    /// A nested switch is thus finished before the arm that holds it is copied or removed, and only edits in other
    /// members move the keyword of a switch that is still waiting.
    /// </remarks>
    private SourceText EditInBatches(IReadOnlyList<SwitchEdit> edits)
    {
        var file = this;
        var waiting = edits
            .Where(edit => GetDraftsAt(edit.KeywordPosition).Count > 0)
            .OrderByDescending(edit => edit.KeywordPosition)
            .ToList();
        while (waiting.Count > 0)
        {
            var batch = new List<(SwitchEdit, TextSpan)>();
            var postponed = new List<SwitchEdit>();
            var startOfSeenMembers = int.MaxValue;
            foreach (var edit in waiting)
            {
                var memberSpan = file.FindMemberSpan(edit.KeywordPosition);
                if (memberSpan.End <= startOfSeenMembers)
                    batch.Add((edit, memberSpan));
                else
                    postponed.Add(edit);
                startOfSeenMembers = Math.Min(startOfSeenMembers, memberSpan.Start);
            }

            var changes = file.BuildBatch(batch);
            var text = file.Text.WithChanges(changes);
            file = new([.. file.copies.Select(copy => copy.WithEditableText(text))]);
            waiting = postponed.ConvertAll(edit =>
                edit with
                {
                    KeywordPosition = TextChanges.PositionAfterChanges(edit.KeywordPosition, changes),
                }
            );
        }

        return file.Text;
    }

    /// <summary>
    /// Returns a span that covers the member around a switch in every copy. With <c>#if</c>, the member can begin or
    /// end elsewhere in each.
    /// </summary>
    private TextSpan FindMemberSpan(int keywordPosition)
    {
        var spans = GetDraftsAt(keywordPosition).ConvertAll(draft => draft.Member.FullSpan);
        return TextSpan.FromBounds(spans.Min(span => span.Start), spans.Max(span => span.End));
    }

    /// <summary>
    /// Builds edits that are all in different members, in the rounds that <see cref="SharedCompilation"/> describes.
    /// Returns the changes of those that succeed, in the order of the text.
    /// </summary>
    private List<TextChange> BuildBatch(List<(SwitchEdit Edit, TextSpan MemberSpan)> batch)
    {
        var compilations = copies.ToDictionary(copy => copy.Model, copy => new SharedCompilation(copy));
        var unfinished = batch.ConvertAll(entry =>
            (entry.Edit, entry.MemberSpan, Drafts: OpenDrafts(entry.Edit.KeywordPosition, entry.MemberSpan))
        );
        var changes = new List<TextChange>();
        while (unfinished.Count > 0)
        {
            unfinished.RemoveAll(entry => TryFinish(entry.Edit, entry.MemberSpan, entry.Drafts));
            foreach (var compilation in compilations.Values)
                compilation.BindRequestedVersions();
        }

        return [.. changes.OrderBy(change => change.Span.Start)];

        List<SwitchDraft> OpenDrafts(int keywordPosition, TextSpan memberSpan) =>
            GetDraftsAt(keywordPosition)
                .ConvertAll(draft => compilations[draft.Model].Open(keywordPosition, memberSpan));

        // Returns false if the edit must run again in the next round. One that fails is finished too.
        bool TryFinish(SwitchEdit edit, TextSpan memberSpan, List<SwitchDraft> drafts)
        {
            try
            {
                if (edit.TryBuildForAll(drafts) is { } memberText)
                    changes.Add(TextChanges.CreateSmallestChange(Text, memberSpan, memberText.ToString()));
                return true;
            }
            catch (NotYetBoundException)
            {
                return false;
            }
        }
    }
}
