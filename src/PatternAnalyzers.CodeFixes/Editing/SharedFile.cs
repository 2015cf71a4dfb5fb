using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.CodeFixes.Editing;

/// <summary>One source file as each project and target that has it binds it. An edit is made in all of them or in none.</summary>
internal sealed class SharedFile
{
    private readonly IReadOnlyList<DocumentId> documents;
    private readonly IReadOnlyList<Draft> drafts;

    private SharedFile(IReadOnlyList<DocumentId> documents, IReadOnlyList<Draft> drafts)
    {
        this.documents = documents;
        this.drafts = drafts;
    }

    public SourceText Text => drafts[0].Text;

    /// <summary>Null if some copy of the file cannot be bound, or already has another text.</summary>
    public static async Task<SharedFile?> OpenAsync(Document document, CancellationToken cancellation)
    {
        List<DocumentId> documents = [document.Id, .. document.GetLinkedDocumentIds()];
        var drafts = new List<Draft>();
        foreach (var id in documents)
        {
            if (
                document.Project.Solution.GetDocument(id) is not { } copy
                || await Draft.OpenAsync(copy, 0, cancellation).ConfigureAwait(false) is not { } draft
                || (drafts.Count > 0 && !draft.Text.ContentEquals(drafts[0].Text))
            )
                return null;
            drafts.Add(draft);
        }

        return new(documents, drafts);
    }

    /// <summary>The actions that every copy offers on a switch, under one title.</summary>
    public List<Offer> Offers(int keyword, Func<Draft, IEnumerable<Offer>> offering)
    {
        var ofEach = At(keyword).Select(draft => WorkBudget.Collect(Lazily(draft)).Items).ToList();
        return
        [
            .. ofEach
                .Take(1)
                .SelectMany(offers => offers)
                .Where(offer =>
                    ofEach.TrueForAll(others =>
                        others.Exists(other => (other.Key, other.Title) == (offer.Key, offer.Title))
                    )
                ),
        ];

        IEnumerable<Offer> Lazily(Draft draft) => new[] { draft }.SelectMany(offering);
    }

    /// <summary>The file after the action of a key; null if it cannot be made.</summary>
    public SharedFile? Apply(int keyword, Func<Draft, IEnumerable<Offer>> offering, string key) =>
        Edit(keyword, draft => offering(draft).FirstOrDefault(offer => offer.Key == key)?.Build());

    /// <summary>The file after an edit that each copy works out for itself; null unless they all come to the same.</summary>
    public SharedFile? Edit(int keyword, Func<Draft, Draft?> edit)
    {
        var results = new List<(Draft Before, Draft After)>();
        foreach (var draft in At(keyword))
        {
            if (WorkBudget.Attempt(() => edit(draft)) is not { } edited)
                return null;
            results.Add((draft, edited));
        }

        return
            results
                .Select(result => result.After.Text)
                .FirstOrDefault(candidate =>
                    results.TrueForAll(result => ServesAs(candidate, result.After, result.Before))
                )
                is { } text
            ? new(documents, [.. drafts.Select(draft => draft.With(text))])
            : null;
    }

    public Solution WrittenTo(Solution solution) =>
        documents.Aggregate(solution, (current, id) => current.WithDocumentText(id, Text));

    /// <summary>The switch whose keyword is at a position, in each copy that does not leave it out by <c>#if</c>.</summary>
    private IEnumerable<Draft> At(int keyword) =>
        drafts.Select(draft => draft.At(keyword)).Where(draft => draft.IsActive);

    // Targets differ in their usings and language versions, so one may need a longer spelling that serves the others too.
    private static bool ServesAs(SourceText candidate, Draft own, Draft original) =>
        candidate.ContentEquals(own.Text)
        || (
            original.Analysis is not null
            && original.With(candidate) is var trial
            && Meaning(trial.Node, trial).SequenceEqual(Meaning(own.Node, own))
            && !trial.HasMoreOf(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error, original)
        );

    /// <summary>The tokens of a switch, with each name of a type or a constant in full and without discard designations.</summary>
    private static IEnumerable<string> Meaning(SyntaxNode node, Draft draft) =>
        node.DescendantNodesAndTokens(inner => inner is not DiscardDesignationSyntax && FullName(inner, draft) is null)
            .Select(part => part.AsNode() is { } inner ? FullName(inner, draft) : part.AsToken().Text)
            .OfType<string>();

    private static string? FullName(SyntaxNode node, Draft draft) =>
        node is not (NameSyntax or MemberAccessExpressionSyntax) ? null
        : draft.Model.GetSymbolInfo(node, draft.Cancellation).Symbol is var symbol && symbol is ITypeSymbol type
            ? Verification.Signature(type)
        : symbol is IFieldSymbol { IsConst: true } constant
            ? $"{Verification.Signature(constant.ContainingType)}.{constant.Name}"
        : null;
}
