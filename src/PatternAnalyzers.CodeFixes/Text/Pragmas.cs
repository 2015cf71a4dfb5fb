using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>Puts a <c>#pragma</c> around new clauses that name an obsolete or experimental case.</summary>
/// <remarks>Such a case has to be named like any other, or an arm for its base would hide the next new case.</remarks>
internal sealed class Pragmas(SwitchDraft edited)
{
    private readonly TextLayout layout = new(edited.Text, edited.Node.SpanStart);
    private readonly int keyword = Match.KeywordOf(edited.Node).SpanStart;

    /// <summary>The edited draft, with a pragma around each such pattern that the original lacks.</summary>
    public SwitchDraft AroundPatternsNotIn(SwitchDraft original)
    {
        var existing = new HashSet<string>(Match.PatternsOf(original.Node).Select(pattern => pattern.ToString()));
        var added = Match.PatternsOf(edited.Node).Where(pattern => !existing.Contains(pattern.ToString())).ToList();
        var fences =
            from warning in edited.Diagnostics.Where(IsAboutObsoleteName)
            let name = warning.Location.SourceSpan
            from pattern in added
            where pattern.Span.Contains(name)
            orderby name.Start
            select new Fence(CodeToFence(name, pattern), [warning.Id]);
        var changes = Joined(fences).SelectMany(Written).ToList();
        return changes.Count == 0 ? edited : edited.With(changes);
    }

    private static bool IsAboutObsoleteName(Diagnostic diagnostic) =>
        diagnostic.Id is "CS0612" or "CS0618"
        || diagnostic.Descriptor.CustomTags.Contains(WellKnownDiagnosticTags.CustomObsolete);

    // Nothing before the keyword may move, so a clause on its line is taken off that line.
    private TextSpan CodeToFence(TextSpan name, SyntaxNode pattern)
    {
        var lines = layout.WholeLinesAt(name.Start, edited.Model.SyntaxTree.GetRoot(edited.Cancellation));
        if (lines.Start > keyword)
            return lines;
        var clause = pattern.AncestorsAndSelf().First(outer => outer is SwitchExpressionArmSyntax or SwitchLabelSyntax);
        var next = clause.GetLastToken().GetNextToken();
        return TextSpan.FromBounds(
            clause.SpanStart,
            next.IsKind(SyntaxKind.CommaToken) ? next.Span.End : clause.Span.End
        );
    }

    /// <summary>Neighbours share one pair of directives.</summary>
    private List<Fence> Joined(IEnumerable<Fence> fences)
    {
        var joined = new List<Fence>();
        foreach (var fence in fences)
        {
            if (joined.LastOrDefault() is { } last && AreNeighbours(last.Code, fence.Code))
            {
                var code = TextSpan.FromBounds(last.Code.Start, Math.Max(last.Code.End, fence.Code.End));
                joined[joined.Count - 1] = new(code, [.. last.Ids.Union(fence.Ids)]);
            }
            else
                joined.Add(fence);
        }

        return joined;
    }

    private bool AreNeighbours(TextSpan first, TextSpan second) =>
        second.Start <= first.End || string.IsNullOrWhiteSpace(layout.Between(first.End, second.Start));

    private IEnumerable<TextChange> Written(Fence fence)
    {
        var (ids, newLine) = (string.Join(", ", fence.Ids), layout.NewLine);
        var (disable, restore) = ($"#pragma warning disable {ids}", $"#pragma warning restore {ids}");
        var (start, end) = (fence.Code.Start, fence.Code.End);
        var nextLine = newLine + layout.IndentInside(keyword);
        yield return layout.LineStart(start) == start
            ? TextLayout.Insert(start, disable + newLine)
            : new(SpaceAt(start - 1) ?? new(start, 0), newLine + disable + nextLine);
        yield return edited.Text.Lines.GetLineFromPosition(end).End == end
            ? TextLayout.Insert(end, newLine + restore)
            : new(SpaceAt(end) ?? new(end, 0), newLine + restore + nextLine);
    }

    private TextSpan? SpaceAt(int position) => edited.Text[position] == ' ' ? new TextSpan(position, 1) : null;

    /// <summary>Some code, and the warnings that are to be off in it.</summary>
    private sealed record Fence(TextSpan Code, IReadOnlyList<string> Ids);
}
