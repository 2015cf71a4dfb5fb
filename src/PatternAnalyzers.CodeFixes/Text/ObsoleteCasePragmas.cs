using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>
/// Turns off the compiler's warning around new clauses that name an obsolete or experimental case:
/// <code>
/// #pragma warning disable CS0618
///     Cheque => 0,
/// #pragma warning restore CS0618
/// </code>
/// </summary>
/// <remarks>
/// Such a case has to be named like any other. An arm for its base type would avoid the warning, but would also hide
/// the next case that is added.
/// </remarks>
internal sealed class ObsoleteCasePragmas(SwitchDraft edited)
{
    private const string Obsolete = "CS0612";
    private const string ObsoleteWithMessage = "CS0618";

    private readonly TextLayout layout = new(edited.Text, edited.Node.SpanStart);
    private readonly int keywordPosition = Match.KeywordOf(edited.Node).SpanStart;

    /// <summary>
    /// Returns the edited draft with pragmas around each new pattern that names an obsolete or experimental symbol. A
    /// pattern is new if no clause of <paramref name="original"/> has the same pattern text.
    /// </summary>
    public SwitchDraft AddAroundNewPatterns(SwitchDraft original)
    {
        var oldPatterns = new HashSet<string>(Match.PatternsOf(original.Node).Select(pattern => pattern.ToString()));
        var newPatterns = Match
            .PatternsOf(edited.Node)
            .Where(pattern => !oldPatterns.Contains(pattern.ToString()))
            .ToList();
        var suppressions =
            from warning in edited.Diagnostics.Where(IsAboutObsoleteName)
            let nameSpan = warning.Location.SourceSpan
            from pattern in newPatterns
            where pattern.Span.Contains(nameSpan)
            orderby nameSpan.Start
            select new Suppression(FindSpanToSurround(nameSpan, pattern), [warning.Id]);
        var changes = MergeAdjacent(suppressions).SelectMany(InsertDirectives).ToList();
        return changes.Count == 0 ? edited : edited.WithChanges(changes);
    }

    /// <summary>
    /// Whether a diagnostic comes from <c>[Obsolete]</c> or <c>[Experimental]</c>. An attribute can choose its own ID,
    /// and the diagnostic is then recognized by its tag.
    /// </summary>
    private static bool IsAboutObsoleteName(Diagnostic diagnostic) =>
        diagnostic.Id is Obsolete or ObsoleteWithMessage
        || diagnostic.Descriptor.CustomTags.Contains(WellKnownDiagnosticTags.CustomObsolete);

    /// <summary>Returns the code to put between the directives, which is usually the whole line of the name.</summary>
    private TextSpan FindSpanToSurround(TextSpan nameSpan, SyntaxNode pattern)
    {
        var root = edited.Model.SyntaxTree.GetRoot(edited.Cancellation);
        var lines = MultilineText.WholeLinesAt(edited.Text, nameSpan.Start, root);
        if (lines.Start > keywordPosition)
            return lines;

        // A draft finds its switch by the position of the keyword, so nothing may be inserted before that. A clause on
        // the keyword's line is therefore surrounded alone, with its comma, which moves it to a line of its own.
        var clause = pattern.AncestorsAndSelf().First(node => node is SwitchExpressionArmSyntax or SwitchLabelSyntax);
        var nextToken = clause.GetLastToken().GetNextToken();
        var end = nextToken.IsKind(SyntaxKind.CommaToken) ? nextToken.Span.End : clause.Span.End;
        return TextSpan.FromBounds(clause.SpanStart, end);
    }

    /// <summary>
    /// Merges the suppressions that overlap or have only whitespace between them, so that they share one pair of
    /// directives. They must be given in the order of the text.
    /// </summary>
    private List<Suppression> MergeAdjacent(IEnumerable<Suppression> suppressions)
    {
        var merged = new List<Suppression>();
        foreach (var suppression in suppressions)
        {
            var previous = merged.LastOrDefault();
            if (previous is not null && AreAdjacent(previous.Span, suppression.Span))
            {
                var span = TextSpan.FromBounds(previous.Span.Start, Math.Max(previous.Span.End, suppression.Span.End));
                merged[merged.Count - 1] = new(span, [.. previous.WarningIds.Union(suppression.WarningIds)]);
            }
            else
                merged.Add(suppression);
        }

        return merged;
    }

    private bool AreAdjacent(TextSpan first, TextSpan second) =>
        second.Start <= first.End || string.IsNullOrWhiteSpace(layout.TextBetween(first.End, second.Start));

    /// <summary>
    /// Inserts the <c>disable</c> and <c>restore</c> directives. Each needs a line of its own, so where the span starts
    /// or ends inside a line, that line is broken, and a space at the break is dropped.
    /// </summary>
    private IEnumerable<TextChange> InsertDirectives(Suppression suppression)
    {
        var ids = string.Join(", ", suppression.WarningIds);
        var newLine = layout.NewLine;
        var indentedNewLine = newLine + layout.IndentInside(keywordPosition);

        var start = suppression.Span.Start;
        var disable = $"#pragma warning disable {ids}";
        yield return layout.LineStart(start) == start
            ? TextLayout.Insert(start, disable + newLine)
            : new(FindSpaceAt(start - 1) ?? new TextSpan(start, 0), newLine + disable + indentedNewLine);

        var end = suppression.Span.End;
        var restore = $"#pragma warning restore {ids}";
        yield return edited.Text.Lines.GetLineFromPosition(end).End == end
            ? TextLayout.Insert(end, newLine + restore)
            : new(FindSpaceAt(end) ?? new TextSpan(end, 0), newLine + restore + indentedNewLine);
    }

    /// <summary>Returns the span of the character at a position if it is a space, or else null.</summary>
    private TextSpan? FindSpaceAt(int position) => edited.Text[position] == ' ' ? new TextSpan(position, 1) : null;

    /// <summary>A span of code, and the warnings to turn off in it.</summary>
    private sealed record Suppression(TextSpan Span, IReadOnlyList<string> WarningIds);
}
