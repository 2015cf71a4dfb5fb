using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Recording;
using PatternAnalyzers.Reading;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Connects actions on one switch to the lightbulb and to Fix All. Where a report can be recorded, that comes first.</summary>
/// <param name="offering">The actions on a switch, best first, given the places that are reported in it.</param>
/// <param name="locate">The switches that a report at a position is about, if it stands outside them.</param>
internal sealed class SwitchFix(
    Func<Draft, IReadOnlyList<Place>, IEnumerable<Offer>> offering,
    Func<SyntaxNode, int, IEnumerable<SyntaxNode>>? locate = null
)
{
    public FixAllProvider FixAll => new SolutionFixAll("Fix all switches", FixEachAsync);

    public async Task RegisterAsync(CodeFixContext context)
    {
        var (document, solution) = (context.Document, context.Document.Project.Solution);
        foreach (var diagnostic in context.Diagnostics)
        {
            if (new Report(document.Project, diagnostic) is var report && Recorder.CanRecord(report))
                context.RegisterCodeFix(Recorder.ActionFor(report), diagnostic);
            if (
                DotnetFormat.IsHost
                || await SharedFile.OpenAsync(document, context.CancellationToken).ConfigureAwait(false) is not { } file
            )
                continue;
            var sites = await SitesOfAsync(document, diagnostic, context.CancellationToken).ConfigureAwait(false);
            foreach (
                var offer in sites
                    .SelectMany(site => file.Offers(site.Keyword, At([site])))
                    .GroupBy(offer => offer.Key, (_, same) => same.First())
            )
                context.RegisterCodeFix(
                    CodeAction.Create(
                        offer.Title,
                        async later =>
                            (
                                await FixFileAsync(
                                        document,
                                        sites,
                                        (current, keyword, offers) => current.Apply(keyword, offers, offer.Key),
                                        later
                                    )
                                    .ConfigureAwait(false)
                            )?.WrittenTo(solution) ?? solution,
                        offer.Key
                    ),
                    diagnostic
                );
        }
    }

    private async Task<List<Site>> SitesOfAsync(
        Document document,
        Diagnostic diagnostic,
        CancellationToken cancellation
    )
    {
        if (
            diagnostic.Id == Descriptors.NewCaseFallsThrough.Id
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
                ?? new[] { SwitchLocator.ReportedAt(root, span.Start) }.OfType<SyntaxNode>()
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

    private Func<Draft, IEnumerable<Offer>> At(IEnumerable<Site> sites) =>
        draft => offering(draft, [.. sites.Select(site => site.Place).OfType<Place>().Distinct()]);

    private async Task<Solution> FixEachAsync(
        Solution solution,
        IReadOnlyList<Report> reports,
        string? key,
        CancellationToken cancellation
    )
    {
        var toRecord = reports.ToLookup(report => key == Recorder.Key || (key is null && Recorder.CanRecord(report)));
        var edited = await Recorder.RecordAsync(solution, toRecord[true], cancellation).ConfigureAwait(false);
        foreach (var group in toRecord[false].GroupBy(report => (object?)report.Document?.FilePath ?? report.Document))
        {
            var sites = new List<Site>();
            foreach (var report in group)
                sites.AddRange(
                    report.Document is { } copy
                        ? await SitesOfAsync(copy, report.Diagnostic, cancellation).ConfigureAwait(false)
                        : []
                );
            if (
                group.First().Document is { } document
                && await FixFileAsync(document, sites, ByKeyOrFirst, cancellation).ConfigureAwait(false) is { } file
            )
                edited = file.WrittenTo(edited);
        }

        return edited;

        // A switch with one missing case has no action that groups them.
        SharedFile? ByKeyOrFirst(SharedFile file, int keyword, Func<Draft, IEnumerable<Offer>> offers) =>
            file.Edit(keyword, draft =>
                (key is null ? offers(draft) : offers(draft).OrderBy(offer => offer.Key != key))
                    .Select(offer => offer.Build())
                    .FirstOrDefault(result => result is not null)
            );
    }

    // From the last switch to the first: no edit then moves a keyword that is still to come, and a nested switch is
    // finished before the arm that holds it is copied or removed.
    private async Task<SharedFile?> FixFileAsync(
        Document document,
        List<Site> sites,
        Func<SharedFile, int, Func<Draft, IEnumerable<Offer>>, SharedFile?> edit,
        CancellationToken cancellation
    )
    {
        if (await SharedFile.OpenAsync(document, cancellation).ConfigureAwait(false) is not { } original)
            return null;
        var file = original;
        foreach (var group in sites.GroupBy(site => site.Keyword).OrderByDescending(group => group.Key))
            file = edit(file, group.Key, At(group)) ?? file;
        return file == original ? null : file;
    }

    /// <summary>Where a report stands: its switch, and its place there unless it is about the whole.</summary>
    private sealed record Site(int Keyword, Place? Place);
}
