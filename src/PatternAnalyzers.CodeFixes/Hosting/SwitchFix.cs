using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Connects the actions that edit a reported switch to the lightbulb and to Fix All. A code fix provider holds one of
/// these, and has only to say which actions it proposes. It must also be listed in <see cref="FixTable"/>.
/// </summary>
/// <param name="proposeActions">
/// Returns the actions on a switch, best first, given the parts of its patterns that are reported.
/// </param>
/// <param name="findSites">
/// Returns the switches that a diagnostic is about, given the root of its file. The default is
/// <see cref="ReportSite.FindInSwitch"/>.
/// </param>
internal sealed class SwitchFix(
    Func<SwitchDraft, IReadOnlyList<PatternLocation>, IEnumerable<ProposedAction>> proposeActions,
    Func<SyntaxNode, Diagnostic, IEnumerable<ReportSite>>? findSites = null
)
{
    public const string FixAllTitle = "Fix all switches";

    public FixAllProvider FixAllProvider => new SolutionFixAll(FixAllTitle, FixReportsAsync);

    /// <summary>
    /// Puts the actions for each diagnostic of the context into the menu. After the edits for a diagnostic comes the
    /// action that <paramref name="createLastAction"/> returns for it, if there is one.
    /// </summary>
    public async Task RegisterAsync(
        CodeFixContext context,
        Func<Document, Diagnostic, CodeAction?>? createLastAction = null
    )
    {
        var document = context.Document;
        var cancellation = context.CancellationToken;
        var registered = new List<MenuItem>();
        foreach (var diagnostic in context.Diagnostics.Where(diagnostic => !PopulateSwitch.IsRoslynId(diagnostic.Id)))
        {
            // "dotnet format" applies only Fix All, so building the edits of a menu would be wasted on it.
            if (!DotnetFormat.IsHost)
            {
                var moreUrgent = await ListMoreUrgentItemsAsync(document, diagnostic, cancellation)
                    .ConfigureAwait(false);
                var allItems = await ListItemsAsync(document, diagnostic, cancellation).ConfigureAwait(false);
                var newItems = MenuItem.WithoutRepeats(allItems, [.. moreUrgent, .. registered]);
                registered.AddRange(newItems);
                var actions =
                    moreUrgent.Count == 0 ? MenuLayout.BestOnTop(newItems) : MenuLayout.AllInSubmenu(newItems);
                foreach (var action in actions)
                    context.RegisterCodeFix(action, diagnostic);
            }

            if (createLastAction?.Invoke(document, diagnostic) is { } lastAction)
                context.RegisterCodeFix(lastAction, diagnostic);
        }
    }

    /// <summary>
    /// Returns the menu items that edit the code for one diagnostic, best first. They are cached, because other
    /// providers ask for them too in order not to repeat them.
    /// </summary>
    public Task<List<MenuItem>> ListItemsAsync(Document document, Diagnostic diagnostic, CancellationToken cancellation)
    {
        return MenuCache.GetOrComputeAsync(
            document,
            (this, diagnostic.Id, diagnostic.Location.SourceSpan),
            ComputeAsync
        );

        async Task<List<MenuItem>> ComputeAsync()
        {
            var sites = await FindSitesAsync(document, diagnostic, cancellation).ConfigureAwait(false);
            return await MenuItem.ListAsync(document, GroupBySwitch(sites), cancellation).ConfigureAwait(false);
        }
    }

    /// <summary>
    /// Does the work of Fix All: edits every reported switch, and writes the changed files into the solution. Each
    /// switch gets the action with the key, or else its first action that can be built.
    /// </summary>
    public async Task<Solution> FixReportsAsync(
        Solution solution,
        IReadOnlyList<DiagnosticInProject> reports,
        string? key,
        CancellationToken cancellation
    )
    {
        // Grouping by path brings together the reports of all projects and targets that compile one file.
        foreach (var reportsInFile in reports.GroupBy(report => (object?)report.Document?.FilePath ?? report.Document))
        {
            if (reportsInFile.First().Document is not { } document)
                continue;
            if (await LinkedFile.OpenAsync(document, cancellation).ConfigureAwait(false) is not { } file)
                continue;

            var sites = new List<ReportSite>();
            foreach (var report in reportsInFile)
            {
                if (report.Document is { } copy)
                    sites.AddRange(await FindSitesAsync(copy, report.Diagnostic, cancellation).ConfigureAwait(false));
            }

            var edits = GroupBySwitch(sites)
                .ConvertAll(target => new SwitchEdit(
                    target.KeywordPosition,
                    draft => BuildBest(target.Propose(draft), key)
                ));
            if (file.TryApplyEdits(edits) is { } text)
                solution = LinkedFile.WriteToAllCopies(text, document, solution);
        }

        return solution;
    }

    /// <summary>
    /// Builds the action with the key, or else the first that can be built. Not every switch has the chosen action: one
    /// with a single missing case has none that groups the cases.
    /// </summary>
    private static SwitchDraft? BuildBest(IEnumerable<ProposedAction> actions, string? key)
    {
        var chosenFirst = key is null ? actions : actions.OrderByDescending(action => action.Key == key);
        return chosenFirst.Select(action => action.Build()).FirstOrDefault(edited => edited is not null);
    }

    /// <summary>Returns the items of other rules' reports that must come before those of this diagnostic.</summary>
    private async Task<List<MenuItem>> ListMoreUrgentItemsAsync(
        Document document,
        Diagnostic diagnostic,
        CancellationToken cancellation
    )
    {
        var sites = await FindSitesAsync(document, diagnostic, cancellation).ConfigureAwait(false);
        if (sites.Count == 0)
            return [];
        return await ReportActions
            .ListMoreUrgentItemsAsync(document, diagnostic, sites[0].KeywordPosition, cancellation)
            .ConfigureAwait(false);
    }

    private async Task<List<ReportSite>> FindSitesAsync(
        Document document,
        Diagnostic diagnostic,
        CancellationToken cancellation
    )
    {
        var root = await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
        if (root is null || !root.FullSpan.Contains(diagnostic.Location.SourceSpan))
            return [];
        return [.. findSites?.Invoke(root, diagnostic) ?? ReportSite.FindInSwitch(root, diagnostic)];
    }

    /// <summary>Returns each switch of the sites once, with actions that deal with all its reported patterns.</summary>
    private List<SwitchActions> GroupBySwitch(IEnumerable<ReportSite> sites) =>
        [
            .. from site in sites
            group site.Pattern by site.KeywordPosition into patternsOfSwitch
            let reported = patternsOfSwitch.OfType<PatternLocation>().Distinct().ToList()
            select new SwitchActions(patternsOfSwitch.Key, draft => proposeActions(draft, reported)),
        ];
}
