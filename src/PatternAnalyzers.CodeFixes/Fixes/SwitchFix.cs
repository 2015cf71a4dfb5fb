using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Recording;
using PatternAnalyzers.Lowering;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>An edit that is known to compile.</summary>
internal sealed record Proposal(string Title, Draft Result);

/// <summary>
/// A reported place in a switch, in terms that hold while switches nested in its arms are edited: the clause, and the
/// span counted from the start of its pattern.
/// </summary>
internal sealed record Place(int Clause, TextSpan Span)
{
    public TextSpan SpanIn(SyntaxNode node) =>
        new(Match.PatternsOf(node).ElementAt(Clause).SpanStart + Span.Start, Span.Length);
}

/// <summary>One action of the lightbulb. Fix All knows it by its key.</summary>
internal sealed record SwitchAction(string Key, Func<Draft, Analysis, IReadOnlyList<Place>, Proposal?> Propose);

/// <summary>Connects actions on one switch to the lightbulb and to Fix All. Where a report can be recorded, that comes first.</summary>
internal sealed class SwitchFix(params SwitchAction[] actions)
{
    public FixAllProvider FixAll => new SolutionFixAll("Fix all switches", FixEachAsync);

    public async Task RegisterAsync(CodeFixContext context)
    {
        var (document, cancellation) = (context.Document, context.CancellationToken);
        foreach (var diagnostic in context.Diagnostics)
        {
            if (new Report(document.Project, diagnostic) is var report && Recorder.CanRecord(report))
                context.RegisterCodeFix(Recorder.Offer(report), diagnostic);
            if (
                DotnetFormat.IsHost
                || await SiteOfAsync(document, diagnostic, cancellation).ConfigureAwait(false) is not { } site
                || await SharedFile.OpenAsync(document, cancellation).ConfigureAwait(false) is not { } file
            )
                continue;
            var offered = new List<SourceText>();
            foreach (var action in actions)
            {
                string? title = null;
                var edited = file.Edit(site.Keyword, draft =>
                {
                    var proposal = Propose(action, draft, [site]);
                    title ??= proposal?.Title;
                    return proposal?.Result;
                });
                if (title is null || edited is null || offered.Exists(edited.Text.ContentEquals))
                    continue;
                offered.Add(edited.Text);
                context.RegisterCodeFix(
                    CodeAction.Create(
                        title,
                        _ => Task.FromResult(edited.WrittenTo(document.Project.Solution)),
                        action.Key
                    ),
                    diagnostic
                );
            }
        }
    }

    private static async Task<Site?> SiteOfAsync(
        Document document,
        Diagnostic diagnostic,
        CancellationToken cancellation
    )
    {
        var root = await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
        var span = diagnostic.Location.SourceSpan;
        if (root is null || SwitchLocator.ReportedAt(root, span.Start) is not { } node)
            return null;
        var patterns = Match.PatternsOf(node).ToList();
        var clause = patterns.FindIndex(pattern => pattern.Span.Contains(span));
        return new(
            Match.KeywordOf(node).SpanStart,
            clause < 0 ? null : new(clause, new(span.Start - patterns[clause].SpanStart, span.Length))
        );
    }

    private static Proposal? Propose(SwitchAction action, Draft draft, IEnumerable<Site> sites) =>
        draft.Analysis is { } analysis
            ? action.Propose(draft, analysis, [.. sites.Select(site => site.Place).OfType<Place>().Distinct()])
            : null;

    private async Task<Solution> FixEachAsync(
        Solution solution,
        IReadOnlyList<Report> reports,
        string? key,
        CancellationToken cancellation
    )
    {
        var toRecord = reports.ToLookup(report => key == Recorder.Key || (key is null && Recorder.CanRecord(report)));
        var action = actions.FirstOrDefault(action => action.Key == key) ?? actions[0];
        var edited = await Recorder.RecordAsync(solution, toRecord[true], cancellation).ConfigureAwait(false);
        foreach (var group in toRecord[false].GroupBy(report => (object?)report.Document?.FilePath ?? report.Document))
        {
            if (await FixFileAsync(action, [.. group], cancellation).ConfigureAwait(false) is { } file)
                edited = file.WrittenTo(edited);
        }

        return edited;
    }

    // From the last switch to the first: no edit then moves a keyword that is still to come, and a nested switch is
    // finished before the arm that holds it is copied or removed.
    private static async Task<SharedFile?> FixFileAsync(
        SwitchAction action,
        List<Report> reports,
        CancellationToken cancellation
    )
    {
        var sites = new List<Site>();
        foreach (var report in reports)
        {
            if (
                report.Document is { } copy
                && await SiteOfAsync(copy, report.Diagnostic, cancellation).ConfigureAwait(false) is { } site
            )
                sites.Add(site);
        }

        if (
            reports[0].Document is not { } document
            || await SharedFile.OpenAsync(document, cancellation).ConfigureAwait(false) is not { } original
        )
            return null;
        var file = original;
        foreach (var group in sites.GroupBy(site => site.Keyword).OrderByDescending(group => group.Key))
            file = file.Edit(group.Key, draft => Propose(action, draft, group)?.Result) ?? file;
        return file == original ? null : file;
    }

    /// <summary>Where a report stands: its switch, and its place there unless it is about the whole.</summary>
    private sealed record Site(int Keyword, Place? Place);
}
