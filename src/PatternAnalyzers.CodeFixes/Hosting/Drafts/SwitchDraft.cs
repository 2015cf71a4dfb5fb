using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// One switch in one version of its file, with the semantic model and the analysis of that version. A draft never
/// changes. Editing it gives a new draft, which can be analysed and compiled before the user sees it.
/// </summary>
/// <remarks>
/// <para>This is how an action gets into the menu. Suppose that PAT007 is reported on the last arm here:</para>
/// <code>
/// var score = answer switch { Yes => 1, No => 0, _ => 0.5 };
/// </code>
/// <list type="number">
/// <item>
/// Propose. <see cref="SwitchFix"/> finds the switch, and hands a draft of it to the provider. That reads the draft's
/// <see cref="Analysis"/>, and returns a <see cref="ProposedAction"/>: the title "Remove the unreachable catch-all",
/// and a function that builds the edit. Nothing has been edited yet.
/// </item>
/// <item>
/// Build. The function passes text changes to <see cref="WithChanges"/>, and gets a second draft, of
/// <c>answer switch { Yes => 1, No => 0 }</c>. Edits are made to text, and not to syntax nodes, so that the rest of the
/// file keeps its layout.
/// </item>
/// <item>
/// Verify. The function ends with <see cref="EditVerification.VerifyAgainst"/>, which compares the two drafts. Here the
/// switch has turned from a <c>double</c> into an <c>int</c>, so the result is a third draft, with
/// <c>Yes => (double)1</c>. If no version kept the type and compiled, the result would be null, and the action would
/// be dropped.
/// </item>
/// <item>
/// List. <see cref="LinkedFile"/> runs those steps for each project and target that compiles the file. If they agree,
/// the new text becomes a <see cref="MenuItem"/>, unless an earlier item has the same text. Choosing the item writes
/// that text to the file.
/// </item>
/// </list>
/// <para>
/// A draft identifies its switch by the position of the keyword, and any other list of cases by that of its first
/// token. Every edit must come after that position, and stay inside the member. In Fix All the other members change too
/// (see <see cref="SharedCompilation"/>), so a position means something only in its own draft.
/// </para>
/// </remarks>
internal sealed class SwitchDraft
{
    private readonly AnalyzerOptions options;
    private readonly int keywordPosition;

    // This is null unless the draft shares its compilation with the edits of other members.
    private readonly EditableMember? editableMember;
    private readonly Lazy<SwitchAnalysis?> analysis;
    private readonly Lazy<IReadOnlyList<Diagnostic>> diagnostics;

    private SwitchDraft(
        SemanticModel model,
        AnalyzerOptions options,
        int keywordPosition,
        EditableMember? editableMember,
        CancellationToken cancellation
    )
    {
        Model = model;
        Cancellation = cancellation;
        this.options = options;
        this.keywordPosition = keywordPosition;
        this.editableMember = editableMember;
        Text = model.SyntaxTree.GetText(cancellation);
        var root = model.SyntaxTree.GetRoot(cancellation);
        Node = root.FindToken(keywordPosition, findInsideTrivia: true).Parent ?? root;
        analysis = new(() =>
        {
            var catalog = TypeCatalogs.For(model.Compilation, Settings.For(Match.KeywordOf(Node), options));
            return SwitchAnalysis.Create(Node, model, catalog, cancellation);
        });

        // An edit can cause errors outside the switch. A path with no return is reported on the member's name, and an
        // unclosed directive at the end of the file.
        diagnostics = new(() => [.. root.GetDiagnostics(), .. model.GetDiagnostics(Member.Span, cancellation)]);
    }

    public SemanticModel Model { get; }

    /// <summary>The text of the whole file.</summary>
    public SourceText Text { get; }

    /// <summary>The switch or <c>is</c> expression. For another list of cases, the parent of its first token.</summary>
    public SyntaxNode Node { get; }

    /// <summary>The member that holds the switch. For top-level code, this is the whole file.</summary>
    public SyntaxNode Member =>
        Node.AncestorsAndSelf()
            .First(ancestor => ancestor is (MemberDeclarationSyntax and not GlobalStatementSyntax) or { Parent: null });

    /// <summary>
    /// The text that this draft's edits may change: the whole file or, in a <see cref="SharedCompilation"/>, only the
    /// member.
    /// </summary>
    public SourceText EditableText =>
        editableMember is null ? Text : SourceText.From(Text.ToString(editableMember.CurrentSpan));

    public CancellationToken Cancellation { get; }

    /// <summary>What the project's <c>KnownCases.txt</c> allows to be left out.</summary>
    public KnownCases KnownCases => KnownCases.For(options, Cancellation);

    /// <summary>What <see cref="CaseLists"/> needs in order to find the lists in this file.</summary>
    public ListContext ListContext => ListContext.For(Model, options, Cancellation);

    /// <summary>Whether this project compiles the switch, rather than leaving it out by <c>#if</c>.</summary>
    public bool IsActive => Node.ChildTokens().Any(token => token.SpanStart == keywordPosition);

    /// <summary>The analysis of the switch as written, or null if the node is no switch or does not bind.</summary>
    public SwitchAnalysis? Analysis => analysis.Value;

    /// <summary>What the switch misses, or null if there is no <see cref="Analysis"/>.</summary>
    public SwitchCoverage? Coverage => field ??= Analysis is null ? null : SwitchCoverage.Create(Analysis);

    /// <summary>
    /// The compiler's diagnostics for the <see cref="Member"/>, and the syntax errors of the whole file.
    /// </summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics.Value;

    /// <summary>
    /// Returns the draft of an unedited switch, or null if the document is generated or has no semantic model.
    /// </summary>
    public static async Task<SwitchDraft?> OpenAsync(
        Document document,
        int keywordPosition,
        CancellationToken cancellation
    )
    {
        if (document is SourceGeneratedDocument)
            return null;
        if (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model)
            return null;
        return new(model, document.Project.AnalyzerOptions, keywordPosition, editableMember: null, cancellation);
    }

    /// <summary>Returns a draft of another switch, whose keyword is at a position in this draft's text.</summary>
    public SwitchDraft ForSwitchAt(int position) => ForVersion(Model, position, member: null);

    /// <summary>Returns a draft of the switch whose keyword is at a position in another version of this file.</summary>
    public SwitchDraft ForVersion(SemanticModel model, int position, EditableMember? member) =>
        new(model, options, position, member, Cancellation);

    /// <summary>
    /// Returns the draft after some changes, whose spans are those of this draft's <see cref="Text"/>. They may come in
    /// any order, and may overlap.
    /// </summary>
    public SwitchDraft WithChanges(IEnumerable<TextChange> changes)
    {
        var start = editableMember?.CurrentSpan.Start ?? 0;
        var relativeChanges = SortAndMerge(changes)
            .Select(change => new TextChange(new(change.Span.Start - start, change.Span.Length), change.NewText ?? ""));
        return WithEditableText(EditableText.WithChanges(relativeChanges));
    }

    /// <summary>Returns the draft in which the <see cref="EditableText"/> is replaced.</summary>
    public SwitchDraft WithEditableText(SourceText text)
    {
        if (editableMember is not null)
            return editableMember.Compilation.GetOrRequestVersion(editableMember, keywordPosition, text.ToString());

        var tree = Model.SyntaxTree.WithChangedText(text);
        var model = Model.Compilation.ReplaceSyntaxTree(Model.SyntaxTree, tree).GetSemanticModel(tree);
        return ForVersion(model, keywordPosition, member: null);
    }

    /// <summary>
    /// Whether, among the <see cref="Diagnostics"/> that pass a filter, some ID occurs more often than it does in an
    /// earlier draft. They are compared by count because an edit moves them.
    /// </summary>
    public bool HasMoreDiagnostics(Func<Diagnostic, bool> filter, SwitchDraft earlier) =>
        Diagnostics
            .Where(filter)
            .GroupBy(diagnostic => diagnostic.Id)
            .Any(group => group.Count() > earlier.Diagnostics.Count(diagnostic => diagnostic.Id == group.Key));

    /// <summary>
    /// Whether some compiler error occurs more often than in an earlier draft. A warning that the project treats as an
    /// error does not count.
    /// </summary>
    public bool HasMoreErrorsThan(SwitchDraft earlier) =>
        HasMoreDiagnostics(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error, earlier);

    /// <summary>
    /// Sorts changes, and joins those that touch or overlap. The deletions of two neighbouring arms may both include
    /// the text between them, which Roslyn would reject.
    /// </summary>
    private static List<TextChange> SortAndMerge(IEnumerable<TextChange> changes)
    {
        var merged = new List<TextChange>();
        foreach (var change in changes.OrderBy(change => change.Span.Start).ThenBy(change => change.Span.Length))
        {
            if (merged.Count == 0 || change.Span.Start > merged[merged.Count - 1].Span.End)
            {
                merged.Add(change);
                continue;
            }

            var previous = merged[merged.Count - 1];
            var span = TextSpan.FromBounds(previous.Span.Start, Math.Max(previous.Span.End, change.Span.End));
            merged[merged.Count - 1] = new(span, previous.NewText + change.NewText);
        }

        return merged;
    }
}
