using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>Connects actions on one switch to the lightbulb and to Fix All. Recording a report comes last.</summary>
/// <param name="offering">The actions on a switch, best first, given the places that are reported in it.</param>
/// <param name="locate">The switches that a report at a position is about, if it stands outside them.</param>
internal sealed class SwitchFix(
    Func<SwitchDraft, IReadOnlyList<PatternLocation>, IEnumerable<ProposedAction>> offering,
    Func<SyntaxNode, int, IEnumerable<SyntaxNode>>? locate = null
)
{
    public FixAllProvider FixAll => new SolutionFixAll("Fix all switches", FixEachAsync);

    public async Task RegisterAsync(CodeFixContext context)
    {
        var (document, cancellation) = (context.Document, context.CancellationToken);
        var registered = new List<MenuItem>();
        foreach (var diagnostic in context.Diagnostics.Where(diagnostic => !PopulateSwitch.HasId(diagnostic.Id)))
        {
            // That host takes no single action, and makes its choice in Fix All.
            if (!DotnetFormat.IsHost)
            {
                var urgent = await MoreUrgentItemsAsync(document, diagnostic, cancellation).ConfigureAwait(false);
                var own = await ItemsAsync(document, diagnostic, cancellation).ConfigureAwait(false);
                var items = MenuItem.WithoutRepeats(own, [.. urgent, .. registered]);
                registered.AddRange(items);
                foreach (var action in urgent.Count == 0 ? MenuLayout.Leading(items) : MenuLayout.Following(items))
                    context.RegisterCodeFix(action, diagnostic);
            }

            if (ReportActions.Recording(document, diagnostic) is { } recording)
                context.RegisterCodeFix(recording, diagnostic);
        }
    }

    /// <summary>The actions that edit the code for one report, best first.</summary>
    public Task<List<MenuItem>> ItemsAsync(Document document, Diagnostic diagnostic, CancellationToken cancellation)
    {
        return MenuCache.GetAsync(document, (this, diagnostic.Id, diagnostic.Location.SourceSpan), ListAsync);

        async Task<List<MenuItem>> ListAsync()
        {
            var sites = await SitesOfAsync(document, diagnostic, cancellation).ConfigureAwait(false);
            return await MenuItem.ListAsync(document, SwitchesAt(sites), cancellation).ConfigureAwait(false);
        }
    }

    private async Task<List<MenuItem>> MoreUrgentItemsAsync(
        Document document,
        Diagnostic diagnostic,
        CancellationToken cancellation
    )
    {
        if (await SitesOfAsync(document, diagnostic, cancellation).ConfigureAwait(false) is not { Count: > 0 } sites)
            return [];
        return await ReportActions
            .ItemsBeforeAsync(document, diagnostic, sites[0].Keyword, cancellation)
            .ConfigureAwait(false);
    }

    private async Task<List<Site>> SitesOfAsync(
        Document document,
        Diagnostic diagnostic,
        CancellationToken cancellation
    )
    {
        if (
            diagnostic.Id == LeftOutCaseRule.Descriptor.Id
            && diagnostic.AdditionalLocations is { Count: > 0 } listStart
        )
            return [new(listStart[0].SourceSpan.Start, Place: null)];
        var span = diagnostic.Location.SourceSpan;
        if (
            await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false) is not { } root
            || !root.FullSpan.Contains(span)
        )
            return [];
        return
        [
            .. (
                locate?.Invoke(root, span.Start)
                ?? new[] { SwitchLocator.FindReportedAt(root, span.Start) }.OfType<SyntaxNode>()
            ).Select(SiteIn),
        ];

        Site SiteIn(SyntaxNode node)
        {
            var patterns = Match.PatternsOf(node).ToList();
            var clause = patterns.FindIndex(pattern => pattern.Span.Contains(span));
            return new(
                Match.KeywordOf(node).SpanStart,
                clause < 0 ? null : new(clause, new(span.Start - patterns[clause].SpanStart, span.Length))
            );
        }
    }

    private List<OfferingSwitch> SwitchesAt(IEnumerable<Site> sites) =>
        [
            .. from site in sites
            group site.Place by site.Keyword into ofSwitch
            let places = ofSwitch.OfType<PatternLocation>().Distinct().ToList()
            select new OfferingSwitch(ofSwitch.Key, draft => offering(draft, places)),
        ];

    private async Task<Solution> FixEachAsync(
        Solution solution,
        IReadOnlyList<DiagnosticInProject> reports,
        string? key,
        CancellationToken cancellation
    )
    {
        var toRecord = reports.ToLookup(report =>
            key == RecordAction.Key || (key is null && RecordAction.CanRecord(report))
        );
        var edited = await RecordAction.RecordAsync(solution, toRecord[true], cancellation).ConfigureAwait(false);
        var toEdit = toRecord[false].Where(report => !DotnetFormat.OnlyRecords(report.Diagnostic.Id));
        foreach (var group in toEdit.GroupBy(report => (object?)report.Document?.FilePath ?? report.Document))
        {
            if (
                group.First().Document is not { } document
                || await LinkedFile.OpenAsync(document, cancellation).ConfigureAwait(false) is not { } file
            )
                continue;
            var sites = new List<Site>();
            foreach (var report in group)
            {
                if (report.Document is { } copy)
                    sites.AddRange(await SitesOfAsync(copy, report.Diagnostic, cancellation).ConfigureAwait(false));
            }

            if (file.Edited(SwitchesAt(sites).ConvertAll(ByKeyOrFirst)) is { } text)
                edited = LinkedFile.Write(text, document, edited);
        }

        return edited;

        // A switch with one missing case has no action that groups them.
        SwitchEdit ByKeyOrFirst(OfferingSwitch one) =>
            new(
                one.Keyword,
                draft =>
                    (key is null ? one.Offers(draft) : one.Offers(draft).OrderBy(offer => offer.Key != key))
                        .Select(offer => offer.Build())
                        .FirstOrDefault(result => result is not null)
            );
    }

    /// <summary>Where a report stands: its switch, and its place there unless it is about the whole.</summary>
    private sealed record Site(int Keyword, PatternLocation? Place);
}
