using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// One switch in one version of a file, bound. Edits are made to text, so that nothing else in the file moves, and each
/// result is a new draft that can be analysed and compiled before it is handed over.
/// </summary>
/// <remarks>
/// A switch is known by the position of its keyword, and any other list of cases by that of its first token. Every edit
/// comes after it, and stays in the member that holds it. In Fix All the other members change too (see
/// <see cref="SharedCompilation"/>), so a position means something only in its own draft.
/// </remarks>
internal sealed class SwitchDraft
{
    private readonly AnalyzerOptions options;
    private readonly int keyword;
    private readonly Excerpt? excerpt;
    private readonly Lazy<SwitchAnalysis?> analysis;
    private readonly Lazy<IReadOnlyList<Diagnostic>> diagnostics;

    private SwitchDraft(
        SemanticModel model,
        AnalyzerOptions options,
        int keyword,
        Excerpt? excerpt,
        CancellationToken cancellation
    )
    {
        Model = model;
        Cancellation = cancellation;
        this.options = options;
        this.keyword = keyword;
        this.excerpt = excerpt;
        Text = model.SyntaxTree.GetText(cancellation);
        var root = model.SyntaxTree.GetRoot(cancellation);
        Node = root.FindToken(keyword, findInsideTrivia: true).Parent ?? root;
        analysis = new(() =>
            SwitchAnalysis.Create(
                Node,
                model,
                TypeCatalogs.For(model.Compilation, Settings.For(Match.KeywordOf(Node), options)),
                cancellation
            )
        );

        // Some errors that an edit can cause, such as a path with no return, are reported on the member; an
        // unclosed directive, at the end of the file.
        diagnostics = new(() => [.. root.GetDiagnostics(), .. model.GetDiagnostics(Member.Span, cancellation)]);
    }

    public SemanticModel Model { get; }

    public SourceText Text { get; }

    public SyntaxNode Node { get; }

    /// <summary>The member that holds the switch; for top-level code, the whole file.</summary>
    public SyntaxNode Member =>
        Node.AncestorsAndSelf()
            .First(outer => outer is (MemberDeclarationSyntax and not GlobalStatementSyntax) or { Parent: null });

    /// <summary>The part of the text that this draft's edits are in.</summary>
    public SourceText OwnText => excerpt is null ? Text : SourceText.From(Text.ToString(excerpt.Current));

    public CancellationToken Cancellation { get; }

    public KnownCases KnownCases => KnownCases.For(options, Cancellation);

    public ListContext ListContext => ListContext.For(Model, options, Cancellation);

    /// <summary>False where <c>#if</c> leaves the switch out.</summary>
    public bool IsActive => Node.ChildTokens().Any(token => token.SpanStart == keyword);

    /// <summary>Null if the switch does not bind.</summary>
    public SwitchAnalysis? Analysis => analysis.Value;

    /// <summary>Null if the switch does not bind.</summary>
    public SwitchCoverage? Coverage => field ??= Analysis is null ? null : SwitchCoverage.Create(Analysis);

    /// <summary>What the compiler reports on the member that holds the switch.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics.Value;

    public static async Task<SwitchDraft?> OpenAsync(Document document, int keyword, CancellationToken cancellation) =>
        document is not SourceGeneratedDocument
        && await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is { } model
            ? new(model, document.Project.AnalyzerOptions, keyword, excerpt: null, cancellation)
            : null;

    /// <summary>Another switch, whose keyword stands before every edit made so far.</summary>
    public SwitchDraft At(int otherKeyword) => Of(Model, otherKeyword, otherExcerpt: null);

    /// <summary>A switch in another version of this file.</summary>
    public SwitchDraft Of(SemanticModel version, int otherKeyword, Excerpt? otherExcerpt) =>
        new(version, options, otherKeyword, otherExcerpt, Cancellation);

    public SwitchDraft With(IEnumerable<TextChange> changes)
    {
        var start = excerpt?.Current.Start ?? 0;
        var inOwnText = Merged(changes)
            .Select(change => new TextChange(new(change.Span.Start - start, change.Span.Length), change.NewText ?? ""));
        return With(OwnText.WithChanges(inOwnText));
    }

    /// <summary>The draft with another <see cref="OwnText"/>.</summary>
    public SwitchDraft With(SourceText text)
    {
        if (excerpt is not null)
            return excerpt.Binding.Version(excerpt, keyword, text.ToString());
        var tree = Model.SyntaxTree.WithChangedText(text);
        var model = Model.Compilation.ReplaceSyntaxTree(Model.SyntaxTree, tree).GetSemanticModel(tree);
        return Of(model, keyword, otherExcerpt: null);
    }

    public bool HasMoreOf(Func<Diagnostic, bool> kind, SwitchDraft earlier) =>
        Diagnostics
            .Where(kind)
            .GroupBy(diagnostic => diagnostic.Id)
            .Any(group => group.Count() > earlier.Diagnostics.Count(diagnostic => diagnostic.Id == group.Key));

    // Neighbouring deletions may each claim the text between them.
    private static List<TextChange> Merged(IEnumerable<TextChange> changes)
    {
        var merged = new List<TextChange>();
        foreach (var change in changes.OrderBy(change => change.Span.Start).ThenBy(change => change.Span.Length))
        {
            var last = merged.Count - 1;
            if (last >= 0 && change.Span.Start <= merged[last].Span.End)
                merged[last] = new(
                    TextSpan.FromBounds(merged[last].Span.Start, Math.Max(merged[last].Span.End, change.Span.End)),
                    merged[last].NewText + change.NewText
                );
            else
                merged.Add(change);
        }

        return merged;
    }
}
